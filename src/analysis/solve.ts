import { solveFluid } from '../control/fluid.js';
import { optimise, type Solution } from '../control/optimise.js';
import { optimiseByProgram } from '../control/paper/solve.js';
import { isRacingTheClock, probeNodes } from '../control/probe.js';
import { bestSupervised, compareSupervisors } from '../control/supervision.js';
import { hasOnlyFixedTimes } from '../cyclic/schedule.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { fullSelection, type System } from '../model/system.js';
import { producingPlant } from '../plant/plant.js';
import { requireTimes } from '../plant/times.js';
import type { SolveOptions } from '../report/options.js';
import { FORMAT } from '../report/report.js';
import type { Size, SolveReport } from '../report/solve.js';
import type { Context } from '../runtime/context.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic } from '../runtime/refusal.js';
import { oneOf, settingsOf } from '../runtime/settings.js';
import { percent } from '../wording/numbers.js';
import { describeOperation } from './reporting/operation.js';
import type { AnalysisResult } from './result.js';
import { solveBySchedule } from './schedule.js';

export function solve(system: System, options: SolveOptions, environment: Environment): AnalysisResult<SolveReport> {
  const { tolerance, estimate } = settingsOf(options);
  const method = oneOf('method', options.method ?? 'sweep', ['sweep', 'lp']);
  requireTimes(system);
  const plant = producingPlant(system);
  if (!options.method && hasOnlyFixedTimes(plant)) return solveBySchedule(plant, options, environment);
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
  const mayBeBeaten = bound > solution.upper * (1 + tolerance);

  const solved = { selection: fullSelection(system), plant, supervisor, solution };
  const { graph } = solution.policy;
  const supervisors = environment.brief ? undefined : compareSupervisors(plant, tried, tolerance, environment);
  const size = { states: graph.logicalStates, nodes: graph.size, ...programSize };
  const operation = describeOperation(solved, environment, options);
  if (mayBeBeaten) {
    const stopped = environment.monitor.interruption() ?? 'precision';
    const outlook = `Another may give up to ${percent(bound / operation.throughput.total - 1)} more.`;
    const warning = diagnostic(
      'warning',
      'search-incomplete',
      `Not every supervisor was solved to the end. ${outlook}`,
    );
    Object.assign(operation, { status: 'bounded', stopped, diagnostics: [...operation.diagnostics, warning] });
  }
  return {
    solved,
    report: {
      format: FORMAT,
      analysis: 'solve',
      method,
      ...operation,
      size,
      bound,
      ...(supervisors && { supervisors }),
    },
  };
}
