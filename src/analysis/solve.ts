import { solveFluid } from '../control/fluid.js';
import type { Solved } from '../control/optimise.js';
import { optimise, type Solution } from '../control/optimise.js';
import { optimiseByProgram } from '../control/paper/solve.js';
import { isRacingTheClock, probeNodes } from '../control/probe.js';
import type { Supervised } from '../control/supervision.js';
import { bestSupervised, compareSupervisors } from '../control/supervision.js';
import { hasOnlyFixedTimes } from '../cyclic/schedule.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { fullSelection, type System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import type { StopReason } from '../report/figures.js';
import type { SolveOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { Size, SolveReport } from '../report/solve.js';
import type { Context } from '../runtime/context.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { oneOf, settingsOf } from '../runtime/settings.js';
import { percent } from '../wording/numbers.js';
import type { AnalysisResult } from './result.js';
import { solveBySchedule } from './schedule.js';
import { isFitted, keepingTimeBack, operationAfter, trialOf, type Trial } from './true-times.js';

/** The best policy under the best of the system's supervisors. */
interface SystemOptimum extends Pick<SolveReport, 'method' | 'size' | 'bound'> {
  solved: Solved;
  tried: Supervised[];
  /** Why the work ended, in case a supervisor was not solved to the end. */
  stopped: StopReason;
}

export async function solve(
  system: System,
  options: SolveOptions,
  environment: Environment,
): Promise<AnalysisResult<SolveReport>> {
  requireTimes(system);
  const plant = producingPlant(system);
  if (!options.method && hasOnlyFixedTimes(plant)) return solveBySchedule(plant, options, environment);
  const optimum = findOptimum(system, options, environment);
  return solveReport(optimum, await trialOf(optimum.solved, options, environment), options, environment);
}

/** The solver's own result, which is not held against the simple rules or the true times. */
export function solveWithoutTrial(
  system: System,
  options: SolveOptions,
  environment: Environment,
): AnalysisResult<SolveReport> {
  return solveReport(findOptimum(system, options, environment), undefined, options, environment);
}

function findOptimum(system: System, options: SolveOptions, whole: Environment): SystemOptimum {
  const { tolerance, estimate } = settingsOf(options);
  const method = oneOf('method', options.method ?? 'sweep', ['sweep', 'lp']);
  requireTimes(system);
  const plant = producingPlant(system);
  const environment = keepingTimeBack(whole, plant);
  // Hands over to an estimate if the time limit would come before any result.
  if (estimate && method === 'sweep' && isRacingTheClock(environment)) probeNodes(plant, environment, true);

  const solveUnder = (supervisor: Supervisor, context: Context): Solution & { programSize?: Partial<Size> } => {
    if (method === 'sweep') return optimise(plant, supervisor, { tolerance }, context).solution();
    const { mdp, solution } = optimiseByProgram(plant, supervisor, tolerance, context);
    const programSize = {
      decisionStates: mdp.decisionStates.length,
      tangibleStates: mdp.tangibleStates.length,
      actions: mdp.actions.length,
    };
    return { ...solution, programSize };
  };
  const { supervisor, result, tried } = bestSupervised(plant, environment, solveUnder);
  const { programSize, ...solution } = result;
  const areAllTried = tried.length === system.supervisors.length;
  const bound = areAllTried
    ? Math.max(...tried.map(({ upper }) => upper))
    : solveFluid(plant, environment.solveProgram).bound;
  const { graph } = solution.policy;
  const size = { states: graph.logicalStates, nodes: graph.size, ...programSize };
  const solved = { selection: fullSelection(system), plant, supervisor, solution };
  return { method, size, bound, tried, solved, stopped: environment.monitor.interruption() ?? 'precision' };
}

function solveReport(
  { method, size, bound, solved, tried, stopped }: SystemOptimum,
  trial: Trial | undefined,
  options: SolveOptions,
  environment: Environment,
): AnalysisResult<SolveReport> {
  const { tolerance } = settingsOf(options);
  const { plant, solution } = solved;
  const supervisors = environment.brief ? undefined : compareSupervisors(plant, tried, tolerance, environment);
  const operation = operationAfter(trial, solved, options, environment);
  const head = { format: FORMAT, analysis: 'solve', method } as const;
  if (operation.estimate)
    return { report: { ...head, ...operation, size, bound: isFitted(plant) ? operation.estimate.bound : bound } };
  if (bound > solution.upper * (1 + tolerance)) {
    const outlook = `Another may give up to ${percent(bound / operation.throughput.total - 1)} more.`;
    const warning = diagnostic(
      'warning',
      'search-incomplete',
      `Not every supervisor was solved to the end. ${outlook}`,
    );
    Object.assign(operation, { status: 'bounded', stopped, diagnostics: [...operation.diagnostics, warning] });
  }
  return { solved, report: { ...head, ...operation, size, bound, ...(supervisors && { supervisors }) } };
}
