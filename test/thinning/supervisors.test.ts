import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/analysis/run.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { buildPlant } from '../../src/plant/plant.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { selectionsOf } from './oracle.js';
import { textOf as problemText, randomProblems } from './problems.js';

const anyGraphs = randomProblems({ mostStages: 5 })
  .filter((problem) => selectionsOf(problem).length > 0)
  .map(problemText);
const texts = fc.oneof(anyGraphs, fc.noBias(randomSystems({ mostStages: 9 })).map(textOf));
const choices = fc.oneof(
  fc.constantFrom({ kind: 'optimal' }, { kind: 'banker' }, { kind: 'run' }),
  fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }).map((ranks) => ({ kind: 'run', ranks })),
);

const freeIn = ({ capacities, stages }, jobs) =>
  Array.from(capacities, (capacity, resource) =>
    stages.reduce((left, { holds }, stage) => left - jobs[stage] * amountOf(holds, resource), capacity),
  );
const amountOf = (needs, resource) => needs.find((need) => need.resource === resource)?.amount ?? 0;

/** The states one feasible event away, by the paper's Equation 3. */
function after(plant, jobs, { loads }) {
  const moved = (from, to) => jobs.map((count, stage) => count - (stage === from) + (stage === to));
  return plant.stages
    .flatMap(({ isSource, isSink, successors }, stage) => [
      ...(loads && isSource ? [moved(-1, stage)] : []),
      ...(jobs[stage] > 0 ? (isSink ? [-1] : successors).map((next) => moved(stage, next)) : []),
    ])
    .filter((next) => freeIn(plant, next).every((left) => left >= 0));
}

function reachable(plant, admits) {
  const empty = plant.stages.map(() => 0);
  const found = new Map([[empty.join(), empty]]);
  for (const jobs of found.values()) {
    fc.pre(found.size < 1500);
    for (const next of after(plant, jobs, { loads: true })) if (admits(next)) found.set(next.join(), next);
  }
  return [...found.values()];
}

/** Whether the system can be emptied through states that `admits` accepts. */
function emptier(plant, admits) {
  const known = new Map();
  return function canEmpty(jobs) {
    const isOnward = (next) => admits(next) && canEmpty(next);
    if (!known.has(jobs.join()))
      known.set(jobs.join(), jobs.every((count) => count === 0) || after(plant, jobs, { loads: false }).some(isOnward));
    return known.get(jobs.join());
  };
}

async function supervised(text, choice) {
  const plant = buildPlant(systemOf(text));
  const ranks = choice.ranks?.slice(0, plant.system.resources.length);
  const supervisor = buildSupervisor(plant, { ...choice, ranks }, await environmentFor());
  return { plant, admits: (jobs) => supervisor.admits(Int32Array.from(jobs)) };
}

test('every supervisor admits only states that it lets the system empty from, and lets a lone job go anywhere', () =>
  forAll(fc.tuple(texts, choices), 150, async ([text, choice]) => {
    const { plant, admits } = await supervised(text, choice);
    const canEmpty = emptier(plant, admits);
    const admitted = reachable(plant, admits);
    expect(
      admitted.filter((jobs) => !canEmpty(jobs)),
      text,
    ).toEqual([]);
    const alone = admitted.filter((jobs) => jobs.reduce((sum, count) => sum + count) === 1);
    expect(alone.length, text).toBe(plant.stages.length);
  }));

test('the optimal supervisor admits exactly the safe states', () =>
  forAll(texts, 60, async (text) => {
    const { plant, admits } = await supervised(text, { kind: 'optimal' });
    const isSafe = emptier(plant, () => true);
    expect(
      reachable(plant, () => true).filter((jobs) => admits(jobs) !== isSafe(jobs)),
      text,
    ).toEqual([]);
  }));

test('the banker admits exactly the states whose jobs can leave one at a time', () =>
  forAll(texts, 60, async (text) => {
    const { plant, admits } = await supervised(text, { kind: 'banker' });
    const canLeaveInTurn = (jobs) => {
      const mover = jobs.findIndex((count, stage) => {
        const free = count > 0 && freeIn(plant, jobs.with(stage, count - 1));
        const getsOut = ({ needs, isSink, successors }) =>
          needs.every(({ resource, amount }) => amount <= free[resource]) &&
          (isSink || successors.some((next) => getsOut(plant.stages[next])));
        return free && getsOut(plant.stages[stage]);
      });
      return mover < 0 ? jobs.every((count) => count === 0) : canLeaveInTurn(jobs.with(mover, jobs[mover] - 1));
    };
    expect(
      reachable(plant, () => true).filter((jobs) => admits(jobs) !== canLeaveInTurn(jobs)),
      text,
    ).toEqual([]);
  }));

test.each([
  ['uzam-cell', 'banker', 174],
  ['cell-run', undefined, 2480],
  // The most that any order of the resources admits.
  ['uzam-cell', 'run', 168],
  ['cell-small', 'run', 665],
  ['reentrant', 'run', 57],
])('%s under %s has %i states', async (name, supervisor, admitted) => {
  expect((await analyse('states', model(name), { supervisor })).states.admitted).toBe(admitted);
});

test('the ranking that a bare `run` reports gives the same result when it is written out', async () => {
  const found = await analyse('solve', model('uzam-cell'), { supervisor: 'run', rules: 0 });
  const supervisor = `run(${found.ranking.map((group) => group.join(', ')).join(' < ')})`;
  const written = await analyse('solve', model('uzam-cell'), { supervisor, rules: 0 });
  expect(written.throughput).toEqual(found.throughput);
  expect(written.ranking).toEqual(found.ranking);
});

test('a report says what share of the safe states a supervisor admits, and what that costs', async () => {
  const { states } = await analyse('states', model('uzam-cell'));
  const best = await analyse('solve', model('uzam-cell'), { rules: 0 });
  const { supervisors, throughput } = await analyse('solve', model('uzam-cell'), { supervisor: 'banker', rules: 0 });
  expect(supervisors[0].shareOfSafe).toBe(174 / states.safe);
  expect(supervisors[0].cost).toBeCloseTo(1 - throughput.total / best.throughput.total, 5);
});

test.each(['banker', 'run'])('%s decides about a system far too large to explore', async (kind) => {
  const machines = Array.from({ length: 60 }, (_, index) => `M${index}`);
  const line = (name, order) =>
    `process ${name} { ${order.map((own) => `stage ${own} uses ${own}`).join(' ')} route ${order.join(' -> ')} }`;
  const text = `resource ${machines} capacity 2 ${line('Up', machines)} ${line('Down', machines.toReversed())}`;
  const { plant, admits } = await supervised(text, { kind });
  const jobsAt = (counts) => plant.stages.map((_, stage) => counts[stage] ?? 0);
  expect(admits(jobsAt({ 0: 1, 60: 1 }))).toBe(true);
  // Two full machines whose jobs wait for each other.
  expect(admits(jobsAt({ 29: 2, 89: 2 }))).toBe(false);
});

test('a solve that is cut short at any moment calls no supervisor the best unless it is', async () => {
  const system = systemOf(model('cell-small'), { supervisor: 'run | optimal' });
  const cancelledAfter = async (mostPolls) => {
    let polls = 0;
    const environment = await environmentFor({ threads: 1 }, { isCancelled: () => polls++ >= mostPolls });
    const { report } = await runAnalysis({ analysis: 'solve', system, options: {} }, { ...environment, brief: true });
    return { report, polls };
  };
  const { report: whole, polls } = await cancelledAfter(Infinity);
  expect(whole).toMatchObject({ status: 'optimal', supervisor: 'optimal' });
  const codes = [];
  for (let moment = 1; moment < polls; moment += Math.ceil(polls / 25)) {
    const { report } = await cancelledAfter(moment);
    if (!report.status) continue;
    expect(report.bound).toBeGreaterThanOrEqual(whole.throughput.lower);
    if (report.status === 'optimal') expect(report.throughput.total / whole.throughput.total).toBeCloseTo(1, 5);
    codes.push(...report.diagnostics.map(({ code }) => code));
  }
  expect(codes).toContain('search-incomplete');
});
