import { describe, expect, test } from 'vitest';
import { bestSchedule } from '../../src/cyclic/schedule.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { analyse, model, systemOf } from '../support/models.js';
import * as brute from './priced-problems.js';

const RUNS = Number(process.env.RUNS ?? 10);
const MOST_SELECTIONS = 60;
const FIXED = { head: ['times fixed'] };
const thin = (text, options = {}) => analyse('thin', text, { rules: 0, threads: 1, ...options });
const scheduled = (plant, context) =>
  bestSchedule(plant, buildSupervisor(plant, { kind: 'optimal' }, context), context, {}).lower;

/** The first problems from a seed on that are small enough for brute force. */
function problems(count, firstSeed, textOf) {
  const found = [];
  for (let seed = firstSeed; found.length < count; seed++) {
    const text = textOf(seed);
    const { length } = text ? brute.selectionsOf(systemOf(text)) : [];
    if (length > 2 && length <= MOST_SELECTIONS) found.push([seed, text]);
  }
  return found;
}

const budgeted = (seed, options) => brute.withBudgets(brute.pricedText(seed, options), seed);
const TAILS = ['', 'mix P = 1, Q = 2', 'supervisor banker', 'mix P = 1, Q = 0'];

async function expectCheapestOfBest(text, all, methods) {
  const best = Math.max(...all.map(({ total }) => total));
  const tied = all.filter(({ total }) => total >= best * (1 - 1e-7));
  for (const method of methods) {
    const report = await thin(text, { method });
    const result = all.find(({ name }) => name === brute.nameOfKept(report.kept));
    const context = `${method}\n${text}`;
    expect(result, context).toBeDefined();
    expect(report.throughput.total / result.total, context).toBeCloseTo(1, 5);
    const isWithin = ({ selection }) =>
      selection.every((part, process) => brute.contains(result.selection[process], part));
    const leaner = all.filter((other) => isWithin(other) && (other.cost < result.cost || other.paths < result.paths));
    expect(
      leaner.filter(({ total }) => total >= result.total * (1 - 1e-7)),
      context,
    ).toEqual([]);
    if (method === 'tabu' || method === 'genetic') continue;
    expect([report.status, result.cost], context).toEqual(['optimal', Math.min(...tied.map(({ cost }) => cost))]);
    expect(result.total / best, context).toBeCloseTo(1, 5);
  }
}

describe('every search obeys, and keeps nothing dear that adds nothing; those that prove find the cheapest of the best', () => {
  const random = (seed) => budgeted(seed)?.concat(`\n${TAILS[(seed >> 2) % TAILS.length]}`);
  test.each(problems(RUNS, 0, random))('under random times, seed %i', async (seed, text) => {
    const others = [['tabu', 'genetic'][seed % 2], ...(text.includes('chance') ? [] : ['mip'])];
    await expectCheapestOfBest(text, await brute.solvedSelections(text), ['exact', 'exhaustive', ...others]);
  });

  test.each(problems(RUNS / 5, 100, (seed) => budgeted(seed, FIXED)))('under fixed times, seed %i', async (_, text) => {
    await expectCheapestOfBest(text, await brute.solvedSelections(text, scheduled), ['auto', 'exhaustive']);
  });
});

test.each([1, 2, 4, 5, 6, 9])('with every cost 1, a budget equals one on stages, seed %i', async (seed) => {
  const text = `${brute.pricedText(seed, { hasLayout: false, hasCosts: false })}\nmix P = 1, Q = 1`;
  const most = 4 + (seed % 2);
  const counted = await thin(`${text}\nkeep ${most} stages`);
  const priced = await thin(`${text.replace(/^stage .*/gm, '$& cost 1')}\nbudget ${most}`);
  expect([priced.status, counted.status]).toEqual(['optimal', 'optimal']);
  expect(priced.throughput.total / counted.throughput.total).toBeCloseTo(1, 5);
  expect(Object.values(priced.kept).flatMap(({ stages }) => stages).length).toBeLessThanOrEqual(most);
});

test.each([
  [1e10, 0.01],
  [1e15, 1],
])('a budget of %d is not exceeded by %d', async (budget, extra) => {
  const stages = `stage a uses M time 2 cost ${budget} stage b uses N time 3 cost ${extra}`;
  expect(await thin(`resource M, N process P { ${stages} } budget ${budget}`)).toMatchObject({ cost: budget });
});

describe('the smallest selection that meets a demand', () => {
  async function expectSmallest(seed, open, method, throughputOf) {
    const all = await brute.solvedSelections(
      open.replaceAll('demand 1', '').concat('\nmix P = 1, Q = 1'),
      throughputOf,
    );
    const best = Math.max(...all.map(({ total }) => total));
    const demand = best * [0.6, 0.85, 0.97, 1.1, 0.9][seed % 5];
    const text = open.replaceAll('demand 1', `demand ${demand / 2}`);
    const report = await thin(text, { method, meetDemand: true });
    const { measure, size, met, proved } = report.meetDemand;
    const result = all.find(({ name }) => name === brute.nameOfKept(report.kept));
    const enough = all.filter(({ total }) => total >= demand);
    expect([met, size], text).toEqual([enough.length > 0, result[measure]]);
    expect(report.headroom >= 1, text).toBe(met);
    expect(report.diagnostics.some(({ code }) => code === 'demand-not-met')).toBe(!met);
    const least = Math.min(...enough.map((own) => own[measure]));
    if (proved && met) expect(size, text).toBe(least);
    if (method === 'tabu' || method === 'genetic') return;
    const rivals = met ? enough.filter((own) => own[measure] === least) : all;
    expect([report.status, proved], text).toEqual(['optimal', true]);
    expect(result.total / Math.max(...rivals.map(({ total }) => total)), text).toBeCloseTo(1, 5);
  }
  const inside = ['demand 1'];

  test.each(problems(RUNS, 200, (seed) => budgeted(seed, { inside })))('under random times, seed %i', (seed, text) =>
    expectSmallest(seed, text, ['auto', 'exact', 'tabu', 'exhaustive', 'exact', 'genetic', 'auto'][seed % 7]),
  );

  const fixed = (seed) => budgeted(seed, { ...FIXED, inside })?.concat('\nround 2');
  test.each(problems(RUNS / 5, 300, fixed))('under fixed times, seed %i', (seed, text) =>
    expectSmallest(seed, text, 'auto', scheduled),
  );

  const MACHINES = (demand, tail = '') => `resource Slow, Quick, Spare
    process P {
      stage slow uses Slow time 4
      stage quick uses Quick time 2
      stage spare uses Spare time 10
      demand ${demand}
    }
    ${tail}`;

  test('has the fewest stages if nothing has a cost or a budget, and a headroom of just 1 is enough', async () => {
    expect(await thin(MACHINES(0.75), { meetDemand: true })).toMatchObject({
      kept: { P: { stages: ['slow', 'quick'] } },
      meetDemand: { measure: 'stages', size: 2, met: true, proved: true },
      diagnostics: [],
    });
  });

  test('stays within the budgets, and says how far the best falls short', async () => {
    const { kept, diagnostics } = await thin(MACHINES(0.625, 'keep 1 stage'), { meetDemand: true });
    expect(kept.P.stages).toEqual(['quick']);
    expect(diagnostics).toMatchObject([{ code: 'demand-not-met', severity: 'warning' }]);
    expect(diagnostics[0].message).toMatch(/falls 20\.0% short\. All routes together meet it/);
  });

  test('needs a demand', async () => {
    const { diagnostics } = await thin(model('paper'), { meetDemand: true });
    expect(diagnostics).toMatchObject([{ code: 'bad-option', message: expect.stringContaining('no demand') }]);
  });
});

describe('the runners-up', () => {
  const runnersUp = async (text, method) => {
    const { proved, selections } = (await thin(text, { method })).runnersUp;
    expect(proved).toBe(true);
    return selections.map(({ throughput }) => Number(throughput.total.toFixed(5)));
  };

  // Under `none` every subset counts. Stages on the one machine M add nothing to the quickest of them, except cost.
  const oneMachine = (stages) => `resource M
    process P { ${stages.map((time) => `stage s${time} uses M time ${time} cost 1`).join(' ')} }
    supervisor none`;

  test.each(['exhaustive', 'exact'])('of %s move up when those before them turn out to be padded', async (method) => {
    for (const times of [
      [1, 2, 4, 5, 8],
      [8, 5, 4, 2, 1],
      [4, 8, 1, 5, 2],
    ])
      expect(await runnersUp(oneMachine(times), method)).toEqual([0.5, 0.25, 0.2]);
  });

  test.each(['exhaustive', 'exact'])('of %s differ in more than a process that is not made', async (method) => {
    const text = `resource M, N
      process P { stage a uses M time 1  stage b uses M time 2  stage c uses M time 4  keep 1 stage }
      process Q { stage a uses N time 1 cost 1  stage b uses N time 1 cost 1  stage c uses N time 1 cost 2  keep 1 stage }
      mix P = 1, Q = 0
      budget 5
      supervisor none`;
    const { selections } = (await thin(text, { method })).runnersUp;
    expect(selections.map(({ kept }) => kept.P.stages)).toEqual([['b'], ['c']]);
  });

  test('do not list the winner again with a dearer path for a process that is not made', async () => {
    const text = `resource M1, M2, M3  resource AGV capacity 2
      zone A, D  zone B, C cost 0.1
      lane A <-> B time 1  oneway B <-> C time 3 cost 3  lane C <-> D time 3
      lane D <-> A time 3 uses M1  lane A <-> C time 3 cost 3
      process P {
        stage a uses M3 time 1  stage b uses M2 time 2 cost 0.1  trip go from B to C uses AGV paths 3
        route a -> (go | b)
        pin b
      }
      process Q { trip go from B to A uses AGV paths 3 }
      budget 11
      mix P = 1, Q = 0`;
    expect(await runnersUp(text, 'exact')).toEqual([]);
  });
});
