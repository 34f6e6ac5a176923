import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findHazard } from '../../src/logic/hazard.js';
import { outlineOf } from '../../src/page/outline.js';
import { applyMove, isFeasible } from '../../src/plant/moves.js';
import { buildPlant, computeFree } from '../../src/plant/plant.js';
import { variantsOf } from '../../src/studies/changes.js';
import { unratedModuleOf } from '../export/drive.js';
import { validPlants } from '../export/plant-models.js';
import { runWorks } from '../export/real-works.js';
import { exported } from '../formats/support.js';
import { plantText } from '../plants/random-plants.js';
import { analyse, environmentFor, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { CORRIDOR, crowdedRow, LIVELOCK, SIDING } from './texts.js';

const EXACT = `${CORRIDOR} require East.e1 + West.w1 <= 1 supervisor none`;
const ONE_JOB = `${CORRIDOR} require East.e1 + East.e2 + West.w1 + West.w2 <= 1 supervisor none`;
const codesOf = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

test('a `require` equals the resource written by hand', async () => {
  const weights = fc.array(fc.constantFrom(0, 1, 1, 2), { minLength: 6, maxLength: 6 });
  const cases = fc.tuple(randomSystems({ mostStages: 6, exponentialOnly: true }), weights, fc.constantFrom(2, 3));
  await forAll(cases, 12, async ([description, [first, ...others], most]) => {
    const [left, terms] = [[first || 1, ...others], []];
    let process;
    const byHand = textOf(description).replace(/process (\w+)|stage (\w+) uses/g, (whole, name, stage) => {
      process = name ?? process;
      const weight = stage ? left.shift() : 0;
      if (weight > 0) terms.push(`${weight} * ${process}.${stage}`);
      return weight > 0 ? `${whole} ${weight} * Extra +` : whole;
    });
    const texts = [
      `${byHand} resource Extra capacity ${most}`,
      `${textOf(description)} require ${terms.join(' + ')} <= ${most}`,
    ];
    const [states, solved] = [[], []];
    for (const text of texts) {
      states.push((await analyse('states', text)).states);
      solved.push((await analyse('solve', text, { rules: 0 })).throughput.total);
    }
    expect(states[1]).toEqual(states[0]);
    expect(solved[1] / solved[0]).toBeCloseTo(1, 5);
  });
});

test('a constraint is no resource to the user', async () => {
  const text = ONE_JOB.replace('none', 'run');
  const { performance, ranking } = await analyse('solve', text);
  const system = systemOf(text);
  const names = [
    performance.resources.map(({ name }) => name),
    ranking.flat().sort(),
    variantsOf(system).flatMap(({ change }) => change.resource ?? []),
    outlineOf(system).resources.map(({ name }) => name),
  ];
  expect(names).toEqual(Array(4).fill(['Left', 'Right']));
  const { trace } = await analyse('simulate', text, { policy: 'fifo', precision: 0.1, trace: 20 });
  expect(JSON.stringify(trace)).toMatch(/^(?!.*<=).*Left/);
  const { schedule } = await analyse('solve', `${text} times fixed`);
  expect(JSON.stringify(schedule)).not.toContain('<=');
});

describe('constraints that prevent deadlock', () => {
  test('are set against the plant without them', async () => {
    expect(await analyse('states', ONE_JOB)).toMatchObject({
      supervisor: 'none',
      states: { reachable: 5, safe: 5, admitted: 5 },
      constraints: { preventDeadlock: true, safeWithout: 7, admitted: 5, share: 5 / 7 },
    });
    const [own] = (await analyse('solve', ONE_JOB)).supervisors;
    const best = (await analyse('solve', CORRIDOR)).throughput.total;
    expect(own).toMatchObject({ shareOfSafe: 5 / 7, isAgainstUnconstrained: true });
    expect(own.cost).toBeCloseTo(1 - 0.5 / best, 5);
  });

  test('run in a simulation, in a controller, in a net and in interlocks', async () => {
    const { throughput } = await analyse('simulate', ONE_JOB, { policy: 'fifo', precision: 0.05 });
    expect(throughput.total).toBeCloseTo(0.5, 1);
    const module = await unratedModuleOf(ONE_JOB);
    expect(runWorks(module, systemOf(ONE_JOB), { jobs: 1000 }).total).toBeCloseTo(0.5, 1);
    expect(await exported(EXACT, 'pnml')).toMatch(/<place id="\w+">\s+<name><text>East.e1 \+ West.w1 &#60;= 1/);
    expect(await exported(EXACT, 'interlocks')).toContain('IF jobs[1] + jobs[3] > 1 THEN');
  });
});

describe('a system that can deadlock', () => {
  const text = `${CORRIDOR} supervisor none`;

  test.each([
    ['solve', '', {}],
    ['solve', 'times fixed', {}],
    ['thin', '', {}],
    ['simulate', '', {}],
    ['batch', 'times fixed', { jobs: { East: 1, West: 1 } }],
    ...['js', 'interlocks', 'lp', 'mip'].map((to) => ['export', '', { to }]),
  ])('is refused by %s %s %o', async (analysis, more, options) => {
    const report = await analyse(analysis, `${text} ${more}`, options);
    expect(codesOf(report)).toEqual(['error can-deadlock']);
    expect(report.diagnostics[0].message).toContain('2 steps: load East into e1, load West into w1.');
  });

  test('is counted, and written as a net', async () => {
    expect((await analyse('states', text)).states).toEqual({ reachable: 8, safe: 7, boundary: 1, admitted: 8 });
    expect(await exported(text, 'pnml')).toContain('<supervisor kind="none"/>');
  });

  test('runs under the others of a list', async () => {
    const report = await analyse('solve', `${text} | banker`);
    expect([report.supervisor, ...codesOf(report)]).toEqual(['banker', 'warning can-deadlock']);
    expect((await analyse('states', `${text} | banker`)).supervisor).toBe('banker');
  });

  test('may owe that to a constraint', async () => {
    const own = 'resource A, B process P { stage a uses A time 1 stage b uses B time 1 route a -> b }';
    const { diagnostics } = await analyse(
      'solve',
      `${own.replace('A, B', 'A, B capacity 2')} require P.a + 2 * P.b <= 2 supervisor none`,
    );
    expect(diagnostics[0].message).toContain('holds A and waits for room under "P.a + 2 * P.b <= 2"');
  });

  test('is told by the same verdict as `states`, with chance and forks too', async () => {
    const limits = await environmentFor();
    await forAll(validPlants({ hasSettings: false }), 40, async (plant) => {
      const { states } = await analyse('states', plantText(plant));
      expect(findHazard(buildPlant(systemOf(plantText(plant))), limits) === 'none').toBe(
        states.safe === states.reachable,
      );
    });
    expect(codesOf(await analyse('solve', LIVELOCK))).toEqual(['error can-deadlock']);
  });
});

describe('with too many states to explore', () => {
  test('a deadlock is found by walks, with a way that can be taken', async () => {
    const plant = buildPlant(systemOf(crowdedRow(true)));
    const found = findHazard(plant, await environmentFor(), 0.01);
    const [jobs, free] = [new Int32Array(plant.stages.length), new Int32Array(plant.capacities.length)];
    for (const move of found.way) {
      computeFree(plant, jobs, free);
      expect(isFeasible(move, jobs, free)).toBe(true);
      applyMove(jobs, move);
    }
    expect(jobs).toEqual(found.jobs);
    computeFree(plant, jobs, free);
    expect(plant.moves.filter((move) => move.from >= 0 && isFeasible(move, jobs, free))).toEqual([]);
  });

  test('one order of the resources proves that there is none', async () => {
    expect(findHazard(buildPlant(systemOf(crowdedRow(false))), await environmentFor(), 0)).toBe('none');
  });

  test('otherwise the question stays open', async () => {
    const text = `${crowdedRow(true).replace(/route s7.*s0/, '$& limit 8')}`;
    expect(findHazard(buildPlant(systemOf(text)), await environmentFor(), 0.01)).toBe('open');
  });
});

describe('thinning', () => {
  test.each([
    ['exact', ''],
    ['exhaustive', ''],
    ['mip', ''],
    ['auto', 'times fixed round 2'],
  ])('passes over a selection that can deadlock: %s %s', async (method, more) => {
    expect((await analyse('thin', SIDING + more, { method })).kept.East.stages).toEqual(['e1', 'e3']);
    const best = await analyse('thin', SIDING + more, { method, supervisor: 'optimal' });
    expect(best.kept.East.stages).toEqual(['e1', 'e2']);
  });

  test.each(['', 'times fixed'])('is refused if every selection can: %s', async (more) => {
    const report = await analyse('thin', SIDING.replace('keep 1 route', '$& pin e2') + more);
    expect(codesOf(report)).toEqual(['error can-deadlock']);
    expect(report.diagnostics[0].message).toContain('no selection within the budgets');
  });
});
