import type { System } from '../model/system.js';
import type { Diagnostic } from '../report/report.js';
import type { Actual, Operation } from '../report/solve.js';
import type { Finding, ParameterValue } from '../report/studies.js';
import type { ThinReport } from '../report/thin.js';
import { inlineExecutor, type Environment, type Task } from '../runtime/executor.js';
import { criticalIn } from '../studies/critical.js';
import { failedFinding, type PointSettings } from '../studies/point.js';
import { joinDiagnostics } from './reporting/diagnostics.js';
import { runAnalysis, type Request } from './run.js';

export interface PointInput {
  model: { text: string; set: Record<string, ParameterValue> } | { system: System };
  settings: PointSettings;
}

/** One analysis of a study. A refusal is recorded in the finding instead of being thrown. */
export const POINT: Task<PointInput, Finding> = { name: 'point', perform };

async function perform({ model, settings }: PointInput, environment: Environment): Promise<Finding> {
  const { analysis, pointTimeLimit: timeLimit, ...options } = settings;
  const { system, diagnostics } = await compiled(model, options.supervisor);
  if (!system) return failedFinding(diagnostics);
  // The point is not told the study's deadline, because a search that planned for it would give a different result.
  const monitor = environment.monitor.with({
    deadline: timeLimit === undefined ? undefined : environment.monitor.now() + 1000 * timeLimit,
    isCancelled: () => environment.monitor.interruption() !== undefined,
    discardsCancelled: true,
  });
  const context = { ...environment, monitor, brief: true };
  const request = { analysis, system, options: { ...options, timeLimit } } as Request;
  const { report } = await runAnalysis(request, { ...context, executor: inlineExecutor(context) });
  environment.monitor.throwIfInterrupted();
  const all = joinDiagnostics(diagnostics, report.diagnostics);
  return report.analysis ? findingOf(report as Partial<ThinReport> as Result, all) : failedFinding(all);
}

type Result = Pick<Operation, 'status' | 'throughput' | 'unit' | 'supervisor' | 'ranking' | 'schedule'> &
  Partial<Pick<ThinReport, 'approximated' | 'actual' | 'bound' | 'headroom' | 'kept' | 'cost' | 'meetDemand'>> &
  Pick<Finding, 'leadTime'>;

function findingOf(result: Result, diagnostics: Diagnostic[]): Finding {
  const { status, throughput, unit, supervisor, ranking, approximated, actual, bound, headroom, kept } = result;
  return {
    status,
    throughput,
    unit,
    supervisor,
    ...(ranking && { ranking }),
    ...(Number.isFinite(bound) && { bound }),
    ...(headroom !== undefined && { headroom }),
    ...(result.leadTime && { leadTime: result.leadTime }),
    ...(approximated?.length && { fitted: true }),
    ...(actual && { actual: figuresOf(actual) }),
    ...(kept && { kept }),
    ...(result.cost !== undefined && { cost: result.cost }),
    ...(result.meetDemand && { meetDemand: result.meetDemand }),
    ...(result.schedule && { critical: criticalIn(result.schedule) }),
    diagnostics,
  };
}

function figuresOf({ total, lower, upper, byProcess, policy, headroom }: Actual): Actual {
  return { total, lower, upper, byProcess, policy, ...(headroom !== undefined && { headroom }) };
}

async function compiled(
  model: PointInput['model'],
  supervisor?: string,
): Promise<{ system?: System; diagnostics: Diagnostic[] }> {
  if ('system' in model) return { system: model.system, diagnostics: [] };
  const { compile } = await import('../language/compile.js');
  return compile(model.text, { set: model.set, supervisor });
}
