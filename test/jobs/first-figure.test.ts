import { describe, expect, onTestFinished, test } from 'vitest';
import { firstFigures } from '../../src/analysis/first-figure.js';
import { AnalysisThread, TO_HAND_OVER_THE_BEST } from '../../src/jobs/analysis-thread.js';
import { FigureTally } from '../../src/jobs/first-figure/tally.js';
import { Interrupted } from '../../src/runtime/refusal.js';
import { reportOf } from '../../src/report/report.js';
import { figuresText } from '../../src/wording/progress.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';

async function firstOf(analysis, text) {
  const figures = firstFigures({ analysis, system: systemOf(text), options: {} }, await environmentFor());
  const { bound, report } = figures.next().value;
  expect(report).toBeUndefined();
  return { bound, report: figures.next().value.report };
}

test.each([
  ['solve', 'one-machine-mix'],
  ['solve', 'rework'],
  ['solve', 'fork-join'],
  ['solve', 'set-ups'],
  ['solve', 'require'],
  ['solve', 'cell-small-run'],
  ['solve', 'corridor'],
  ['thin', 'shop-2'],
  ['thin', 'ladder'],
])('the first figure of %s on %s and its bound enclose the optimum', async (analysis, name) => {
  const { bound, report } = await firstOf(analysis, model(name));
  const { total } = (await analyse(analysis, model(name), { rules: 0 })).throughput;
  expect(report).toMatchObject({ analysis, status: 'estimated', bound });
  expect(bound).toBeGreaterThan(total * (1 - 1e-9));
  expect(report.throughput.lower).toBeLessThan(1.01 * total);
  expect(report.throughput.total).toBeGreaterThan(total / 2);
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

describe('beside the progress of an analysis', () => {
  const throughput = { total: 5, lower: 4.75, upper: 5.25 };
  const tallied = () => {
    const tally = new FigureTally('h');
    tally.first = { bound: 10, report: { analysis: 'solve', throughput, bound: 10, diagnostics: [] } };
    return tally;
  };
  const stoppedAt = (total, stopped) => ({
    analysis: 'solve',
    stopped,
    throughput: { total },
    bound: 8,
    approximated: [],
  });

  test('the better figure and the tighter bound are shown, each as what it is', () => {
    const tally = tallied();
    const after = (progress) => (tally.note({ message: 'Solving', ...progress }), figuresText(tally.progress()));
    expect(after({})).toBe('Estimated 5 ± 0.25 per hour, at most 10, gap 50.0%');
    expect(after({ best: 3, bound: 8 })).toBe('Estimated 5 ± 0.25 per hour, at most 8, gap 37.5%');
    expect(after({ best: 6, bound: 7.5 })).toBe('Best so far 6 per hour, at most 7.5, gap 20.0%');
    expect(after({})).toBe('Best so far 6 per hour, at most 7.5, gap 20.0%');
  });

  test("an estimate of the analysis's own, with an interval, replaces it", () => {
    const tally = tallied();
    tally.note({ message: 'Simulating', best: 4.8, isEstimated: true, margin: 0.05 });
    expect(figuresText(tally.progress())).toBe('Estimated 4.8 ± 0.05 per hour, at most 10, gap 52.0%');
  });

  test('it stands in only for a stopped analysis that has nothing as good', () => {
    const tally = tallied();
    expect(tally.standIn(stoppedAt(3, 'time-limit'))).toMatchObject({ throughput, stopped: 'time-limit', bound: 8 });
    expect(tally.standIn(stoppedAt(4.9, 'cancelled'))).toBeUndefined();
    expect(tally.standIn(stoppedAt(3, 'converged'))).toBeUndefined();
    expect(tally.standIn(reportOf([{ severity: 'error', code: 'can-deadlock' }]))).toBeUndefined();
  });

  test('a stopped search keeps its schedule, and is told of a rule that makes more', () => {
    const [tally, scheduled] = [tallied(), { ...stoppedAt(3, 'time-limit'), schedule: {}, diagnostics: [] }];
    expect(tally.standIn(scheduled)).toBeUndefined();
    expect(tally.withRemark(scheduled).diagnostics[0].message).toContain('more than this schedule: 5 ± 0.25');
    expect(tally.withRemark({ ...scheduled, stopped: 'converged' }).diagnostics).toEqual([]);
  });

  test.each([
    [false, 7],
    [true, 10],
  ])("it keeps the analysis's bound unless that is for fitted times: %s", (isFitted, bound) => {
    const tally = tallied();
    tally.note({ message: 'Solving', best: 1, bound: 7, isFitted });
    expect(tally.standIn(reportOf(new Interrupted('cancelled').diagnostics))).toMatchObject({ bound });
  });
});

test('with several supervisors, no bound is shown that holds only for one of them', async () => {
  const shown = [];
  const watch = { onProgress: (progress) => shown.push(progress), clock: steppingClock(100) };
  const text = `${model('cell-small-run').replace(/^supervisor.*/m, '')}\nsupervisor run | optimal`;
  const { throughput, supervisors } = await analyse('solve', text, { rules: 0 }, watch);
  const bounds = shown.flatMap(({ bound }) => bound ?? []);
  expect(supervisors[0].throughput).toBeLessThan(0.99 * throughput.total);
  expect(bounds).not.toEqual([]);
  expect(Math.min(...bounds)).toBeGreaterThanOrEqual(throughput.lower);
});

describe('an analysis that is stopped once it shows a first figure', () => {
  // The paper's LP reports no figure of its own, and takes minutes for this cell. A much larger model would not do,
  // since its analysis soon has an estimate of its own.
  const system = systemOf(model('cell'));
  const stopped = async (job) => {
    onTestFinished(() => job.stop());
    const cancellation = new AbortController();
    const shown = [];
    const onProgress = (progress) => progress.isEstimated && shown.push(progress) && cancellation.abort();
    const request = { analysis: 'solve', system, options: { method: 'lp', threads: 1 } };
    return { report: await job.run(request, { onProgress, signal: cancellation.signal }), shown };
  };

  test('keeps it, and still answers questions', async () => {
    const job = new AnalysisThread(TO_HAND_OVER_THE_BEST);
    const { report, shown } = await stopped(job);
    const { best, bound } = shown.at(-1);
    expect(report).toMatchObject({ status: 'estimated', stopped: 'cancelled', throughput: { total: best }, bound });
    expect((await job.ask({ kind: 'deadlock' })).deadlock).not.toBeNull();
  });

  test("is refused where nothing is waited for, as in the library's `solve`", async () => {
    expect((await stopped(new AnalysisThread())).report.diagnostics).toMatchObject([{ code: 'cancelled' }]);
  });
});

test('the progress of an analysis without a first figure names the unit too', async () => {
  const [thread, shown] = [new AnalysisThread(), []];
  onTestFinished(() => thread.stop());
  const request = { analysis: 'solve', system: systemOf(model('lab-three-assays')), options: {} };
  const stopping = new AbortController();
  const onProgress = (progress) => progress.best && shown.push(figuresText(progress)) && stopping.abort();
  await thread.run(request, { onProgress, signal: stopping.signal });
  expect(shown[0]).toMatch(/^Best so far [\d.]+ per hour/);
});
