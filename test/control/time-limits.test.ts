import { describe, expect, test } from 'vitest';
import { runAnalysis } from '../../src/analysis/run.js';
import { Timekeeper } from '../../src/control/iteration/timekeeper.js';
import { createContext } from '../../src/jobs/context.js';
import { explore } from '../../src/logic/explore.js';
import { buildPlant } from '../../src/plant/plant.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { lineText } from '../support/solver.js';

/** A job shop in which each product visits ten machines in an order of its own. */
function wideShop(products) {
  const machines = Array.from({ length: 10 }, (_, machine) => `M${machine}`);
  const processes = Array.from({ length: products }, (_, product) => {
    const stages = machines.map((_, step) => `stage s${step} uses M${(product + 3 * step) % 10} time ${1 + step}`);
    return `process P${product} { ${stages.join('\n')} route ${machines.map((_, step) => `s${step}`).join(' -> ')} }`;
  });
  return `resource ${machines.join(', ')}\n${processes.join('\n')}`;
}

/** A clock that moves slowly until the solver has made its first pass, and then leaps at each reading. */
function lateAfterFirstPass(milliseconds) {
  let [now, step] = [0, 0];
  const onProgress = ({ message }) => message.startsWith('Solving') && (step = milliseconds);
  return { clock: () => (now += step || 100), onProgress };
}

test.each([
  ['states', {}, lineText(9, 2)],
  ['solve', {}, model('cell')],
  ['solve', { method: 'lp' }, model('corridor')],
  ...['exact', 'exhaustive', 'tabu', 'genetic'].map((method) => ['thin', { method }, model('shop-wide')]),
  ['simulate', { precision: 1e-6 }, lineText(3)],
  ['export', { to: 'interlocks' }, lineText(9, 2)],
])('%s %j ends within a second of its time limit', async (analysis, options, text) => {
  const clock = steppingClock(10);
  const { diagnostics } = await analyse(analysis, text, { ...options, timeLimit: 0.1 }, { clock });
  expect(clock()).toBeLessThan(1100);
  for (const { code } of diagnostics.filter(({ severity }) => severity === 'error')) expect(code).toBe('time-limit');
});

test('the time spent on reading the model counts, but leaves the analysis half of the limit', async () => {
  const deadlineAfter = async (spent) =>
    (await createContext({ timeLimit: 4 }, { startedAt: 0, clock: () => spent })).monitor.deadline;
  expect(await deadlineAfter(1000)).toBe(4000);
  expect(await deadlineAfter(3000)).toBe(5000);
});

describe('a model with many nodes', () => {
  test('is not built if that alone would outlast the time limit', async () => {
    const options = { timeLimit: 0.4, estimate: false };
    const { diagnostics } = await analyse('solve', lineText(14), options, { clock: () => 0 });
    expect(diagnostics).toMatchObject([{ code: 'time-limit', message: expect.stringContaining('3,188,646 nodes') }]);
  });

  test('is estimated if its policy cannot be worked out in time', async () => {
    const report = await analyse('solve', lineText(12), { timeLimit: 7.8 }, lateAfterFirstPass(10_000));
    expect(report).toMatchObject({ status: 'estimated', stopped: 'time-limit' });
    expect(report.estimate.reason).toContain('before the solver had worked out a policy');
    expect(report.throughput.total).toBeGreaterThan(0.3);
  });

  test('has its search ended early enough to work out the policy', () => {
    let now = 0;
    const timekeeper = new Timekeeper(new Monitor({ clock: () => now, deadline: 60_000 }));
    timekeeper.timeExtraction(() => (now += 5000));
    now = 40_000;
    expect(timekeeper.isPressed(0)).toBe(false);
    now = 50_000;
    expect(timekeeper.isPressed(0)).toBe(true);
  });
});

describe('a model with many stages', () => {
  test('is explored for only a few states after the time is up', async () => {
    let visited = 0;
    const environment = await environmentFor({}, { clock: () => visited, deadline: 1 });
    const visit = () => void visited++;
    expect(() => explore(buildPlant(systemOf(wideShop(150))), environment, { visit })).toThrow(/time limit/);
    expect(visited).toBeLessThan(200);
  });

  test('is simulated in runs that are short enough for the time limit', async () => {
    const options = { policy: 'fifo', supervisor: 'banker', compare: false, timeLimit: 4 };
    const { status, runs } = await analyse('simulate', wideShop(25), options, { clock: steppingClock(50) });
    expect(status).toBe('estimated');
    expect(runs.events / runs.replications).toBeLessThan(2500);
  });
});

test('an export stops the solver early enough to write the table', async () => {
  const clock = steppingClock(50);
  const { text, diagnostics } = await analyse(
    'export',
    lineText(3, 12),
    { to: 'policy', timeLimit: 2, tolerance: 1e-14 },
    { clock },
  );
  expect(diagnostics).toMatchObject([{ code: 'not-converged', message: expect.stringContaining('time limit') }]);
  expect(text.split('\n').length).toBeGreaterThan(100);
  expect(clock()).toBeLessThan(2000);
});

test('a linear program that runs out of time is not called inaccurate', async () => {
  const environment = await environmentFor({ timeLimit: 1 }, { clock: () => 0 });
  const solveProgram = (program) => ({ ...environment.solveProgram(program), status: 'unknown', isOutOfTime: true });
  const request = { analysis: 'solve', system: systemOf(lineText(2)), options: { method: 'lp' } };
  const { report } = await runAnalysis(request, { ...environment, solveProgram });
  expect(report.diagnostics).toMatchObject([{ code: 'time-limit' }]);
});
