import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simpleRules } from '../../src/analysis/exporting/candidates.js';
import { planOf } from '../../src/cyclic/plan.js';
import { controllerModule } from '../../src/export/controller/module.js';
import { scheduleData } from '../../src/export/controller/schedule-data.js';
import { compile } from '../../src/language/compile.js';
import { producingPlant } from '../../src/plant/plant.js';
import { schedulePolicy } from '../../src/policy/schedule/schedule-policy.js';
import { Random } from '../../src/simulation/random.js';
import { replicate } from '../../src/simulation/replication.js';
import { loadModule, unratedModuleOf } from '../export/drive.js';
import { setupOf } from '../simulation/setups.js';
import { ras } from '../support/command.js';
import { analyse, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { cellText, randomAssemblies, randomCells, randomOvertakings } from './cells.js';
import { runCell } from './real-cell.js';
import { scheduled } from './support.js';

const example = (name) => readFileSync(`examples/${name}.ras`, 'utf8');
const textsOf = (cells) => cells.map((cell) => cellText(cell)).filter((text) => compile(text).system !== undefined);
const texts = textsOf(randomCells());

function forEachSchedule(cells, runs, check) {
  return forAll(textsOf(cells), runs, async (text) => {
    const found = await scheduled(text).catch((error) => fc.pre(error.diagnostics?.[0].code !== 'no-schedule'));
    await check({ text, ...found, plan: planOf(found.timetable) });
  });
}

describe.each([
  { title: 'cells', cells: randomCells(), runs: 60 },
  { title: 'assemblies', cells: randomAssemblies(), runs: 40 },
  { title: 'assemblies whose parts overtake', cells: randomOvertakings(), runs: 15 },
])('on random $title', ({ cells, runs }) => {
  test('the simulated schedule makes the proved throughput, and keeps every wait from the empty plant on', () =>
    forEachSchedule(cells, runs, async ({ text, lower, plan }) => {
      const { trials, plant } = await setupOf(text);
      const run = (warmUp) =>
        replicate(trials.start(schedulePolicy(plant, plan), [1]), { warmUp, length: 300, mostEvents: 1e5 });
      const { departures, length, waits = [] } = run(50);
      expect(departures.reduce((sum, own) => sum + own) / length, text).toBeCloseTo(lower, 2);
      expect(
        waits.filter(({ overstayed }) => overstayed > 0),
        text,
      ).toEqual([]);
    }));

  test('the exported schedule does too, and has no deadlock when operations run late or it is started again', () =>
    forEachSchedule(cells, runs, async ({ text, timetable, plan }) => {
      const { plant, period, journeys } = timetable;
      const module = await loadModule(
        controllerModule(scheduleData(plant, plan, { processes: plant.system.processes }), ''),
      );
      const { made, overstay } = runCell(module, plant.system, { jobs: 25 * journeys.length });
      expect(overstay, text).toBeLessThan(1e-9);
      expect(made.at(-1) - made.at(-1 - 12 * journeys.length), text).toBeCloseTo(12 * period, 9);
      const random = new Random([2]);
      runCell(module, plant.system, { jobs: 60, stretch: () => 3 * random.exponential(), restartAt: 20 });
    }));
});

describe('on random cells', () => {
  test('a simple rule changes over as it must, in the simulator and exported alike, and never beats the optimum', () =>
    forAll(texts, 40, async (written) => {
      const text = written.replace(/ wait \d+/g, '');
      const { trials, plant } = await setupOf(text);
      const { departures, length } = trials.replicate(trials.policyOf(trials.baseline('fifo')), [1], {
        warmUp: 100,
        length: 2000,
        mostEvents: 1e5,
      });
      const { upper } = await scheduled(text);
      expect(departures.reduce((sum, own) => sum + own) / length, text).toBeLessThan(upper + 5 / length);
      const { made } = runCell(
        await unratedModuleOf(text, simpleRules('fifo', producingPlant(systemOf(text)))),
        plant.system,
        { jobs: 200 },
      );
      expect(190 / made.at(-1), text).toBeLessThan(upper);
    }));
});

test('a plan begins with a round, although its timetable opens with the last load of the round before', async () => {
  const text = `times fixed resource M resource Oven capacity 2 changeover M time 3
    process A { stage m uses M(a) time 0 stage bake uses Oven time 2 route m -> bake }
    process B { stage m uses M(b) time 0 stage bake uses Oven time 2 route m -> bake }
    mix A = 1, B = 1 round 2`;
  const { throughput } = await analyse('simulate', text, { compare: false });
  expect(throughput.total).toBeCloseTo(4 / 6, 2);
});

describe('simulate', () => {
  test('follows the schedule, and shows that the simple rules overstay', async () => {
    const { throughput, exact, waits, comparison, diagnostics } = await analyse('simulate', example('hoist-line'));
    expect(throughput.total).toBeCloseTo(exact.lower, 6);
    expect(waits.every(({ overstayed, longest, limit }) => overstayed === 0 && longest <= limit)).toBe(true);
    expect(comparison.map(({ policy, overstayed }) => [policy, overstayed > 0])).toContainEqual(['fifo', true]);
    expect(diagnostics).toEqual([]);
  });

  test('with a spread has the closed form of a job that waits for the later of two operations', async () => {
    const text = `times fixed resource A, B
      process P { stage a uses A time 10 wait 0 stage b uses B time 10 route a -> b }`;
    const { throughput, waits, diagnostics, spread } = await analyse('simulate', text, {
      spread: 0.1,
      compare: false,
      precision: 0.002,
    });
    expect(spread).toBe(0.1);
    expect(waits).toMatchObject([{ process: 'P', stage: 'a', limit: 0 }]);
    // Each job ends before the one ahead of it half of the time, and the later of two draws from 9 to 11 has the mean 10⅓.
    expect(waits[0].overstayed).toBeCloseTo(0.5, 1);
    expect(waits[0].longest).toBeCloseTo(2, 0);
    expect(throughput.total).toBeCloseTo(3 / 31, 3);
    expect(diagnostics).toMatchObject([{ code: 'wait-exceeded', line: 2 }]);
  });

  test('under random times counts the overstays of a wait, and the time of changeovers', async () => {
    const waiting = 'resource A, B process P { stage a uses A time 1 wait 1 stage b uses B time 1 route a -> b }';
    const [{ overstayed }] = (await analyse('simulate', waiting, { compare: false, precision: 0.003 })).waits;
    expect(overstayed).toBeCloseTo(Math.exp(-1) / 2, 2);
    const changing = `resource M changeover M time 3
      process A { stage a uses M(a) time 1 } process B { stage b uses M(b) time 1 } mix A = 1, B = 1 round 2`;
    const { throughput, performance, trace } = await analyse('simulate', changing, {
      policy: 'fifo',
      compare: false,
      trace: 10,
    });
    expect(throughput.total).toBeCloseTo(1 / 4, 2);
    expect(performance.resources[0].changeover).toBeCloseTo(3 / 4, 1);
    expect(trace.changeovers[0]).toMatchObject({ resource: 'M', isTravel: false });
  });

  test('refuses a sequence that does not fit the round, and says if a spread changes nothing', async () => {
    const text =
      'resource M process A { stage a uses M time 1 } process B { stage b uses M time 1 } mix A = 1, B = 1 round 2';
    const policy = { rules: [{ kind: 'sequence', processes: ['A', 'A', 'B', 'B'] }] };
    expect((await analyse('simulate', text, { policy })).diagnostics).toMatchObject([
      { code: 'bad-rules', severity: 'error' },
    ]);
    expect(
      (await analyse('simulate', text, { policy: 'fifo', compare: false, spread: 0.05 })).diagnostics,
    ).toMatchObject([{ code: 'left-out' }]);
  });

  test('takes the spread as a percentage, and prints the waits', () => {
    const { stdout } = ras(['simulate', 'examples/timed-assay.ras', '--spread', '5%', '--no-compare']);
    expect(stdout).toContain('Every fixed time varies evenly within 5% of itself.');
    expect(stdout).toMatch(/Waits:\n +allowed +longest +exceeded\n/);
  });
});

test("a carrier's controller speaks in the user's names", async () => {
  const { createController, data } = await loadModule(
    (await analyse('export', example('cluster-tool'), { to: 'js' })).text,
  );
  expect(data).toMatchObject({ version: 3, kind: 'schedule', status: 'optimal' });
  let now = 0;
  const controller = createController({ clock: () => now });
  const [orders, { processes }] = [controller.start(), systemOf(example('cluster-tool'))];
  for (const { kind, job, resource, finished, after } of orders) {
    if (orders.length > 400) break;
    now += after ?? 0;
    if (kind === 'timer') orders.push(...controller.timerEnded());
    else if (!finished) orders.push(...(kind === 'move' ? controller.finished(job) : controller.changedOver(resource)));
  }
  const moves = orders.filter(({ kind }) => kind === 'move');
  expect(
    moves
      .filter(({ job }) => job === 1)
      .slice(1, 5)
      .map(({ carried }) => carried.step),
  ).toEqual(['pick', 'hold', 'place', 'arrive']);
  expect(new Set(moves.map(({ to }) => to))).toEqual(new Set([null, ...processes[0].stages.map(({ name }) => name)]));
});
