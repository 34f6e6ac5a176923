// The script of an `AnalysisThread`.
import { runAnalysis, type Request } from '../analysis/run.js';
import type { Solved } from '../control/optimise.js';
import { loadSolver } from '../lp/glpk.js';
import type { Options } from '../report/options.js';
import type { Environment } from '../runtime/executor.js';
import type { MonitorOptions } from '../runtime/monitor.js';
import { Refusal } from '../runtime/refusal.js';
import type { AnalysisCall } from './analysis-thread.js';
import { createContext } from './context.js';
import { createExecutor } from './executor.js';
import { serveCalls } from './threads/serve-calls.js';

let last: { request: Request; solved?: Solved } | undefined;

async function withEnvironment<T>(
  watch: MonitorOptions & { startedAt?: number },
  subject: { options: Options },
  work: (environment: Environment) => T,
): Promise<Awaited<T>> {
  const context = await createContext(subject.options, watch);
  const executor = await createExecutor(subject, context);
  try {
    return await work({ ...context, executor });
  } finally {
    await executor.close();
  }
}

async function serve(call: AnalysisCall, watch: MonitorOptions): Promise<unknown> {
  if (call.kind === 'run') {
    const { request, startedAt } = call;
    last = undefined;
    const { report, solved } = await withEnvironment({ ...watch, startedAt }, request, (environment) =>
      runAnalysis(request, environment),
    );
    last = { request, solved };
    return report;
  }
  if (call.kind === 'study') {
    last = undefined;
    const { runStudy } = await import('./run-study.js');
    return withEnvironment(watch, call.study, (environment) => runStudy(call.study, environment));
  }
  if (call.about) last = { request: call.about };
  if (!last) throw Refusal.because('no-result', 'There is no result to ask about. Run the analysis again.');
  const { request, solved } = last;
  const { answer } = await import('../analysis/questions.js');
  const here = { options: { ...request.options, queue: undefined } };
  return withEnvironment(watch, here, (environment) => answer(call.question, request, solved, environment));
}

serveCalls(serve);
// Nearly every analysis needs these, and the caller is still compiling the model.
void Promise.all([loadSolver(), import('../analysis/solve.js')]);
