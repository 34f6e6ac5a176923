import { expect, onTestFinished, test, vi } from 'vitest';
import { POINT } from '../../src/analysis/point.js';
import { createContext } from '../../src/jobs/context.js';
import { executorOn } from '../../src/jobs/dispatch.js';
import { localExecutor } from '../../src/jobs/threads/local.js';
import { TaskThread } from '../../src/jobs/threads/thread.js';
import { inlineExecutor } from '../../src/runtime/executor.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { Interrupted, TooLarge } from '../../src/runtime/refusal.js';
import { pointSettings } from '../../src/studies/point.js';
import { model } from '../support/models.js';
import { ENDLESS, ENDLESS_OPTIONS, FORK } from '../support/studies.js';

const point = (text, set, options = {}) => ({
  model: { text, set },
  settings: pointSettings(options, options.analysis ?? 'solve'),
});
const { perform } = TaskThread.prototype;
const SMALL = [0, 1, 2, 3, 4].map((a) => point(FORK, { a }));
const LINE = `param n = 1\n${model('line-3').replace('M3', 'M3 capacity n')}`;

async function threaded(patience, options = {}, watch = {}) {
  const executor = localExecutor(2, await createContext(options, watch), patience);
  onTestFinished(() => executor.close());
  return executor;
}

function watchThreads() {
  const spy = vi.spyOn(TaskThread.prototype, 'perform');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.each([0, 1])('threads give what one thread gives, each result once (patience %d ms)', async (patience) => {
  const [done, tasks] = [[], watchThreads()];
  const outputs = await (await threaded(patience)).map(POINT, SMALL, (_, index) => done.push(index));
  expect(outputs).toEqual(await inlineExecutor(await createContext({})).map(POINT, SMALL));
  expect(done.sort()).toEqual([0, 1, 2, 3, 4]);
  expect(tasks).toHaveBeenCalled();
});

test('small work starts no thread', async () => {
  const tasks = watchThreads();
  expect(await (await threaded(60_000)).map(POINT, SMALL)).toHaveLength(5);
  expect(tasks).not.toHaveBeenCalled();
});

test('a task that outgrows its share is run again with more, not refused or estimated', async () => {
  const tasks = watchThreads();
  // The first attempt gets next to nothing, which spares the test a large model.
  tasks.mockImplementationOnce(function (task, signal) {
    return perform.call(this, { ...task, share: 1000 }, signal);
  });
  const inputs = [point(LINE, { n: 6 }), point(LINE, { n: 2000 }, { estimate: false })];
  const outputs = await (await threaded(0, { maxMemory: '400MB' })).map(POINT, inputs);
  expect(outputs).toEqual(await inlineExecutor(await createContext({ maxMemory: '400MB' })).map(POINT, inputs));
  expect(outputs.map(({ status }) => status)).toEqual(['optimal', 'too-large']);
  expect(tasks.mock.calls.filter(([{ input }]) => input === inputs[0]).length).toBeGreaterThan(1);
});

test.each([
  ['cancelled', (at) => ({ isCancelled: () => Date.now() > at })],
  ['time-limit', (at) => ({ deadline: at })],
])('endless tasks are stopped: %s', async (reason, watch) => {
  const executor = await threaded(0, {}, watch(Date.now() + 1000));
  const endless = [1, 2, 3].map((a) => point(ENDLESS, { a }, ENDLESS_OPTIONS));
  await expect(executor.map(POINT, endless)).rejects.toEqual(new Interrupted(reason));
});

test('the refusal is that of the first task, whichever ends first, unless it is recovered from', async () => {
  const run = (_, delay) =>
    new Promise((resolve) => setTimeout(resolve, delay, { kind: 'too-large', reason: `${delay}` }));
  const executor = executorOn({ window: 2, run }, new Monitor());
  await expect(executor.map(POINT, [30, 0])).rejects.toEqual(new TooLarge('30'));
  expect(await executor.map(POINT, [30, 0], undefined, ({ reason }) => reason)).toEqual(['30', '0']);
});
