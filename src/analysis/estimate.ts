import { type System } from '../model/system.js';
import { hasTrips } from '../plant/plant.js';
import type { Options, ThinOptions } from '../report/options.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import type { Estimate } from '../report/simulate.js';
import type { Operation, SolveReport } from '../report/solve.js';
import type { ThinReport } from '../report/thin.js';
import { inlineExecutor, type Environment } from '../runtime/executor.js';
import { Monitor } from '../runtime/monitor.js';
import { diagnostic, Interrupted, type Interruption, type TooLarge } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import { LEAST_STAGES_TO_HURRY } from '../simulation/pilot.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { untunedTraffic, type Tuned } from '../simulation/tuning/tuning.js';
import { Screening } from '../thinning/searches/screening.js';
import { selectionOf } from '../thinning/selections/candidate.js';
import { estimatedOperation } from './reporting/estimated-operation.js';
import { measure, type Measured } from './reporting/measurement.js';
import { describeChoice, furtherPathsOf } from './reporting/selection.js';
import { describeTuned } from './reporting/simulated-policy.js';
import type { AnalysisResult } from './result.js';
import { supervisorChange, unsolvedSetup } from './simulation-setup.js';

const PRECISION = 0.005;
/** After the time limit or a cancellation, the best policy so far is simulated for this much longer. */
const MILLISECONDS_OF_GRACE = 300;
const NEEDING_SOLUTIONS = {
  runnersUp: 'The runners-up need',
  worth: 'The worth of each part needs',
  curve: 'The curve needs',
};

/** The fallback of `solve` when the model is too large for an exact answer. */
export function estimateSolve(cause: TooLarge) {
  return async (system: System, options: Options, environment: Environment): Promise<AnalysisResult<SolveReport>> => {
    const { seed } = settingsOf(options);
    const setup = unsolvedSetup(system, seed, environment);
    const tuned = setup.tune(
      seed,
      withShareOfTime(environment.monitor, 0.6),
      'Too large to solve exactly; tuning a policy',
    );
    const operation = operationOf(await measureTuned(setup, tuned, seed, !environment.brief), setup, tuned, cause);
    const size = { states: 0, nodes: 0 };
    return {
      report: { format: FORMAT, analysis: 'solve', method: 'sweep', ...operation, size, bound: setup.fluid.bound },
    };
  };
}

/** The fallback of `thin` when the model is too large for an exact answer. */
export function estimateThin(cause: TooLarge) {
  return async (
    system: System,
    options: ThinOptions,
    environment: Environment,
  ): Promise<AnalysisResult<ThinReport>> => {
    const { seed } = settingsOf(options);
    const { monitor } = environment;
    const whole = unsolvedSetup(system, seed, environment);
    const tunedWhole = hasTrips(whole.plant)
      ? untunedTraffic(whole.trials, whole.fluid)
      : whole.tune(seed, withShareOfTime(monitor, 0.2), 'Too large to thin exactly; tuning the full system');
    const screening = new Screening(whole, tunedWhole, seed);
    const { candidate, tuned, interruption } = await screening.findWinner();

    const setup = new SimulationSetup(system, selectionOf(candidate), whole.supervisor.choice, environment);
    const measured = await measureTuned(setup, tuned, seed, !environment.brief);
    const operation = operationOf(measured, setup, tuned, cause, screening.counts);
    if (interruption) {
      const ended = interruption === 'cancelled' ? 'was cancelled' : 'ran out of time';
      operation.stopped = interruption;
      operation.diagnostics.push(
        diagnostic('warning', 'not-converged', `The search ${ended}; this is its best so far.`),
      );
    }
    const full = await figureOf(whole, tunedWhole, seed);
    const omitted: ThinReport['omitted'] = (
      ['runnersUp', 'worth', ...(options.curve ? ['curve' as const] : [])] as const
    ).map((part) => ({
      part,
      reason: `${NEEDING_SOLUTIONS[part]} exact solutions, and the model is too large for them.`,
    }));
    if (!full) omitted.push({ part: 'full', reason: 'The analysis ended before the full system was simulated.' });
    const kept = screening.space.filled(candidate, idleProcesses(system));
    return {
      report: {
        format: FORMAT,
        analysis: 'thin',
        method: screening.isExhaustive ? 'exhaustive' : 'genetic',
        ...operation,
        ...describeChoice(system, kept),
        ...furtherPathsOf(system, operation.throughput.lower, 0, environment.solveProgram),
        bound: screening.bound,
        full,
        search: { evaluated: screening.counts.simulated, selections: screening.selections },
        omitted,
      },
    };
  };
}

function idleProcesses({ mix }: System): number[] {
  return (mix ?? []).flatMap((share, process) => (share === 0 ? process : []));
}

async function measureTuned(
  setup: SimulationSetup,
  { policy }: Tuned,
  seed: number,
  compare: boolean,
): Promise<Measured> {
  const { plant, selection, supervisor, environment } = setup;
  const goal = { seed, precision: PRECISION };
  try {
    environment.monitor.throwIfInterrupted();
    return await measure(setup, [setup.portable('scalable', policy), ...(compare ? setup.baselines() : [])], goal);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    const measureLate = (deadline: number, overdue?: Interruption) => {
      const context = { ...environment, monitor: new Monitor({ deadline, clock: () => environment.monitor.now() }) };
      const executor = inlineExecutor(context);
      const late = new SimulationSetup(
        plant.system,
        selection,
        supervisor.choice,
        { ...context, executor },
        setup.fluid,
      );
      return measure(late, [late.portable('scalable', policy)], { seed, precision: 4 * PRECISION, overdue });
    };
    // With many stages, only the few shortest runs have a chance to end in time.
    if (plant.stages.length >= LEAST_STAGES_TO_HURRY)
      return { ...(await measureLate(Infinity, error.reason)), stopped: error.reason };
    const measured = await measureLate(environment.monitor.now() + MILLISECONDS_OF_GRACE).catch((again: unknown) => {
      if (!(again instanceof Interrupted)) throw again;
      // On a slow or busy machine, a late figure is better than losing the search.
      return measureLate(Infinity, error.reason);
    });
    return { ...measured, stopped: error.reason };
  }
}

async function figureOf(setup: SimulationSetup, { policy }: Tuned, seed: number): Promise<ThinReport['full']> {
  try {
    const { throughput } = await measure(setup, [setup.portable('scalable', policy)], { seed, precision: PRECISION });
    return { status: 'estimated', total: throughput.total, lower: throughput.lower, upper: throughput.upper };
  } catch (error) {
    if (error instanceof Interrupted) return null;
    throw error;
  }
}

function operationOf(
  measured: Measured,
  setup: SimulationSetup,
  tuned: Tuned,
  { reason }: TooLarge,
  screening?: Estimate['screening'],
): Operation & { diagnostics: Diagnostic[] } {
  const [policy, contender] = [describeTuned(tuned, setup.plant), setup.portable('scalable', tuned.policy)];
  const operation = estimatedOperation(measured, setup, policy, contender, reason);
  return {
    ...operation,
    diagnostics: [...operation.diagnostics, ...supervisorChange(setup)],
    estimate: { ...operation.estimate, ...(screening && { screening }) },
  };
}
