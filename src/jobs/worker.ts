import { parentPort, workerData } from 'node:worker_threads';
import { runAnalysis, type Request } from '../analysis/run.js';
import type { Solved } from '../control/optimise.js';
import type { Options } from '../report/options.js';
import type { Progress } from '../report/progress.js';
import type { Environment } from '../runtime/executor.js';
import { Refusal } from '../runtime/refusal.js';
import { createContext } from './context.js';
import { createExecutor } from './executor.js';
import { CANCEL_ASKED, CANCEL_SEEN, RUNNING, type FromWorker, type ToWorker } from './messages.js';

const flag = workerData as Int32Array;
let last: { request: Request; solved?: Solved } | undefined;

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function isCancelled(): boolean {
  return Atomics.compareExchange(flag, 0, CANCEL_ASKED, CANCEL_SEEN) !== RUNNING;
}

async function withEnvironment<T>(
  id: number,
  subject: { options: Options },
  work: (environment: Environment) => T,
): Promise<Awaited<T>> {
  const onProgress = (progress: Progress) => post({ kind: 'progress', id, progress });
  const context = await createContext(subject.options, { isCancelled, onProgress });
  const executor = await createExecutor(subject, context);
  try {
    return await work({ ...context, executor });
  } finally {
    await executor.close();
  }
}

async function serve(call: ToWorker): Promise<unknown> {
  if (call.kind === 'run') {
    const { request } = call;
    last = undefined;
    const { report, solved } = await withEnvironment(call.id, request, (environment) =>
      runAnalysis(request, environment),
    );
    last = { request, solved };
    return report;
  }
  if (call.kind === 'study') {
    last = undefined;
    const { runStudy } = await import('./run-study.js');
    return withEnvironment(call.id, call.study, (environment) => runStudy(call.study, environment));
  }
  if (!last) throw Refusal.because('no-result', 'There is no result to ask about. Run the analysis again.');
  const { request, solved } = last;
  const { answer } = await import('../analysis/questions.js');
  const here = { options: { ...request.options, queue: undefined } };
  return withEnvironment(call.id, here, (environment) => answer(call.question, request, solved, environment));
}

parentPort?.on('message', (call: ToWorker) => {
  serve(call).then(
    (value) => post({ kind: 'done', id: call.id, value }),
    (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      post({ kind: 'refused', id: call.id, diagnostics: error.diagnostics });
    },
  );
});
