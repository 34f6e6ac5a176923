import { describe, expect, test } from 'vitest';
import { findMonitors } from '../../src/analysis/monitors.js';
import { withMonitors } from '../../src/language/monitor-lines.js';
import { exportModel } from '../../src/library/exchange.js';
import { explore } from '../../src/logic/explore.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { buildPlant } from '../../src/plant/plant.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { CARRIED_REWORK, CROSSED_FEEDERS, validPlants } from '../export/plant-models.js';
import { HOSTILE_MODELS } from '../formats/support.js';
import { plantText } from '../plants/random-plants.js';
import { ras } from '../support/command.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { CORRIDOR, SIDING, TWO_WAY } from './texts.js';

async function statesOf(text, isSupervised) {
  const [plant, limits, states] = [buildPlant(systemOf(text)), await environmentFor(), new Set()];
  const supervisor = isSupervised ? optimalSupervisor(plant, limits) : undefined;
  explore(plant, limits, { supervisor, visit: (jobs) => void states.add(jobs.join()) });
  return states;
}

/** Exports the monitors, and holds the model that has them to what the report says. */
async function checked(text, mayBeHopeless = false) {
  const report = await analyse('export', text, { to: 'monitors' });
  if (mayBeHopeless && report.diagnostics[0]?.code === 'no-monitors') return report;
  expect(report.diagnostics.map(({ code }) => code)).toEqual(report.isExact ? [] : ['monitors-not-exact']);
  const written = withMonitors(text, report);
  const { supervisor, states } = await analyse('states', written);
  expect([supervisor, states.safe]).toEqual(['none', states.reachable]);
  if (text.includes('trip')) return report;
  const [safe, admitted] = [await statesOf(text, true), await statesOf(written, false)];
  expect([...admitted].filter((state) => !safe.has(state))).toEqual([]);
  expect(report.states).toEqual({ safe: safe.size, admitted: admitted.size, share: admitted.size / safe.size });
  expect(report.isExact).toBe(admitted.size === safe.size);
  return report;
}

test.each([
  ['uzam-cell', 2, 205],
  ['ezpeleta-cell', 5, 21_581],
])('%s gets the published least number', async (name, monitors, safe) => {
  const report = await checked(model(name));
  expect(report).toMatchObject({ isExact: true, isLeast: true, atLeast: monitors, states: { safe } });
  expect(report.monitors).toHaveLength(monitors);
});

describe('they admit exactly the safe states, or say that they do not and are free of deadlock', () => {
  test('in random systems', () =>
    forAll(randomSystems({ mostStages: 9 }), 60, async (own) => void (await checked(textOf(own)))));

  test('with chance, scrap and forks', () =>
    forAll(validPlants({ hasSettings: false }), 40, async (plant) => {
      const text = plantText(plant);
      await checked(text, text.includes('&'));
    }));

  test.each([
    ['carried rework', CARRIED_REWORK],
    ['crossed feeders', CROSSED_FEEDERS],
    ['two arms', model('dual-arm')],
    ['trips', TWO_WAY],
  ])('with %s', async (_, text) => void (await checked(text)));
});

test('an unsafe state that lies between two safe ones proves that none are exact', async () => {
  const text = `resource A, B capacity 2
    process P { stage a uses A time 1 stage b uses 2 * B time 1 route a -> b }
    process Q { stage c uses B time 1 stage d uses 2 * A time 1 route c -> d }`;
  const report = await checked(text);
  expect(report).toMatchObject({ isExact: false, isLeast: false });
  expect(report.inseparable).toEqual([
    { process: 'P', stage: 'a', jobs: 1 },
    { process: 'Q', stage: 'c', jobs: 1 },
  ]);
  expect(report.diagnostics[0].message).toMatch(/^No linear constraints admit exactly the safe states/);
});

test('no constraint can make one part of a job wait for the other to pass', async () => {
  const text = `resource A, B, C process P {
    stage a uses A time 1 stage a2 uses B time 1 stage b uses A time 1 stage fit uses C time 1
    route a -> a2 route (a2 & b) -> fit }`;
  const [{ code, message }] = (await analyse('export', text, { to: 'monitors' })).diagnostics;
  expect([code, message]).toEqual(['no-monitors', expect.stringContaining('with only 1 at `P.b` must be refused')]);
});

describe('the text', () => {
  test('keeps its comments and line ends, and exporting it again changes nothing', async () => {
    const own = (supervisor) =>
      `\uFEFF// A corridor.\n${CORRIDOR}supervisor ${supervisor} // ours\n`.replaceAll('\n', '\r\n');
    const { text, monitors } = await exportModel(own('banker | run'), { to: 'monitors' });
    const terms = [
      { process: 'East', stage: 'e1', weight: 1 },
      { process: 'West', stage: 'w1', weight: 1 },
    ];
    expect(monitors).toEqual([{ terms, most: 1 }]);
    expect(text.startsWith(own('none'))).toBe(true);
    expect(text.endsWith('\r\nrequire East.e1 + West.w1 <= 1\r\n')).toBe(true);
    expect(await exportModel(text, { to: 'monitors' })).toMatchObject({ text, monitors: [], isLeast: true });
  });

  test('takes any names', async () => {
    for (const text of HOSTILE_MODELS) await checked(text);
  });

  test('has the parameters that were set', async () => {
    const text = `param n = 1 param t = 4 min param r = 2/h ${CORRIDOR.replace('Right', '$& capacity n')
      .replace(/time 1/g, 'time t')
      .replace('time t', 'rate r')}`;
    const set = { n: 2, t: 5, r: 3 };
    const written = withMonitors(text, await analyse('export', text, { to: 'monitors', set }), set);
    expect(written).toMatch(/^param n = 2 param t = 5 min param r = 3\/h /);
    expect((await analyse('states', written)).constraints).toMatchObject({ preventDeadlock: true, share: 1 });
  });

  test('drops what a thinning leaves out', () => {
    const { stdout } = ras(['export', '-', '--to', 'monitors', '--thin'], { input: SIDING });
    expect(stdout).toContain('drop e3');
    expect(stdout).toContain('require East.e1 + West.w1 <= 1');
  });
});

test('a cancelled search is refused', async () => {
  const { diagnostics } = await analyse(
    'export',
    model('ezpeleta-cell'),
    { to: 'monitors' },
    { isCancelled: () => true },
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(['cancelled']);
});

test('a time limit leaves more monitors, which are still exact', async () => {
  const environment = await environmentFor();
  let programs = 0;
  const solveProgram = (...args) => (programs++, environment.solveProgram(...args));
  const monitor = new Monitor({ clock: () => programs, deadline: 300 });
  const plant = buildPlant(systemOf(model('ezpeleta-cell')));
  const { found, isCutShort } = findMonitors(plant, { ...environment, solveProgram, monitor });
  expect([isCutShort, found.isExact, found.isLeast]).toEqual([true, true, false]);
  expect(found.monitors.length).toBeGreaterThan(5);
});
