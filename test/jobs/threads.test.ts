import { steppingClock } from '../support/clock.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { POINT } from '../../src/analysis/point.js';
import { createContext } from '../../src/jobs/context.js';
import { executorOn } from '../../src/jobs/dispatch.js';
import { localExecutor } from '../../src/jobs/threads/local.js';
import { WorkerThread } from '../../src/jobs/threads/worker-thread.js';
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
const { call } = WorkerThread.prototype;
const SMALL = [0, 1, 2, 3, 4].map((a) => point(FORK, { a }));
const LINE = `param n = 1\n${model('line-3').replace('M3', 'M3 capacity n')}`;

async function threaded(patience, options = {}, watch = {}) {
  const executor = localExecutor(2, await createContext(options, watch), patience);
  onTestFinished(() => executor.close());
  return executor;
}

function watchThreads() {
  const spy = vi.spyOn(WorkerThread.prototype, 'call');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.each([0, 3])('threads give what one thread gives, each result once (patience %d ms)', async (patience) => {
  const [done, tasks] = [[], watchThreads()];
  const outputs = await (
    await threaded(patience, {}, { clock: steppingClock(1) })
  ).map(POINT, SMALL, (_, index) => done.push(index));
  expect(outputs).toEqual(await inlineExecutor(await createContext({})).map(POINT, SMALL));
  expect(done.sort()).toEqual([0, 1, 2, 3, 4]);
  expect(tasks).toHaveBeenCalled();
});

test('small work starts no thread', async () => {
  const tasks = watchThreads();
  expect(await (await threaded(1, {}, { clock: () => 0 })).map(POINT, SMALL)).toHaveLength(5);
  expect(tasks).not.toHaveBeenCalled();
});

test('a task that outgrows its share is run again with more, not refused or estimated', async () => {
  const tasks = watchThreads();
  // The first attempt gets next to nothing, which spares the test a large model.
  tasks.mockImplementationOnce(function (task, ...rest) {
    return call.call(this, { ...task, share: 1000 }, ...rest);
  });
  const inputs = [point(LINE, { n: 6 }), point(LINE, { n: 2000 }, { estimate: false })];
  const outputs = await (await threaded(0, { maxMemory: '400MB' })).map(POINT, inputs);
  expect(outputs).toEqual(await inlineExecutor(await createContext({ maxMemory: '400MB' })).map(POINT, inputs));
  expect(outputs.map(({ status }) => status)).toEqual(['optimal', 'too-large']);
  expect(tasks.mock.calls.filter(([{ input }]) => input === inputs[0]).length).toBeGreaterThan(1);
});

test.each([
  ['cancelled', (isTime) => ({ isCancelled: isTime })],
  ['time-limit', (isTime) => ({ clock: () => (isTime() ? Infinity : 0), deadline: Number.MAX_SAFE_INTEGER })],
])('endless tasks are stopped once they are under way: %s', async (reason, watch) => {
  const tasks = watchThreads();
  const executor = await threaded(
    0,
    {},
    watch(() => tasks.mock.calls.length >= 2),
  );
  const endless = [1, 2, 3].map((a) => point(ENDLESS, { a }, ENDLESS_OPTIONS));
  await expect(executor.map(POINT, endless)).rejects.toEqual(new Interrupted(reason));
});

test('a thread that crashes refuses its call, and the next call gets a new one', async () => {
  const thread = new WorkerThread('task-worker.js');
  onTestFinished(() => thread.stop());
  const task = { kind: 'point', input: SMALL[1], deadline: Infinity, maxMemory: 2 ** 30, share: Infinity };
  await expect(thread.call({ ...task, input: null }, {})).rejects.toMatchObject({ diagnostics: [{ code: 'crashed' }] });
  expect((await thread.call(task, {})).answer.output.status).toBe('optimal');
});

test('the refusal is that of the first task, whichever ends first, unless it is recovered from', async () => {
  async function run(_, reason) {
    if (reason === 'slow') await new Promise(setImmediate);
    return { kind: 'too-large', reason };
  }
  const executor = executorOn({ window: 2, run }, new Monitor());
  await expect(executor.map(POINT, ['slow', 'quick'])).rejects.toEqual(new TooLarge('slow'));
  expect(await executor.map(POINT, ['slow', 'quick'], undefined, ({ reason }) => reason)).toEqual(['slow', 'quick']);
});
