import { type System } from '../model/system.js';
import { hasTrips } from '../plant/plant.js';
import type { Options, ThinOptions } from '../report/options.js';
import { FORMAT, type Diagnostic } from '../report/report.js';
import type { Estimate } from '../report/simulate.js';
import type { Operation, SolveReport } from '../report/solve.js';
import type { ThinReport } from '../report/thin.js';
import type { Environment } from '../runtime/executor.js';
import { diagnostic, type TooLarge } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import { untunedTraffic, type Tuned } from '../simulation/tuning/tuning.js';
import type { Winner } from '../thinning/searches/screening.js';
import { keyOf, selectionOf } from '../thinning/selections/candidate.js';
import { figureIn, figureOf, measureTuned } from './measure-tuned.js';
import { holdAgainstQuickest, type MeasuredChoice } from './quickest-estimate.js';
import { withEconomy } from './reporting/economy.js';
import { estimatedOperation } from './reporting/estimated-operation.js';
import type { Measured } from './reporting/measurement.js';
import { describeChoice, furtherPathsOf } from './reporting/selection.js';
import { describeTuned } from './reporting/simulated-policy.js';
import type { AnalysisResult } from './result.js';
import { estimatedDemandAnswer, screenAsAsked } from './screened.js';
import { supervisorChange, unsolvedSetup } from './simulation-setup.js';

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
    const operation = operationOf(
      await measureTuned(setup, tuned, seed, !environment.brief, true),
      setup,
      tuned,
      cause,
    );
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
    const { screening, interruption, ...winner } = await screenAsAsked(whole, tunedWhole, options);

    const { choice, quickest } = await holdAgainstQuickest(
      await measureChoice(winner, whole, seed),
      screening.space,
      seed,
    );
    const { candidate, tuned, setup, measured } = choice;
    const operation = operationOf(measured, setup, tuned, cause, screening.counts);
    if (interruption) {
      const ended = interruption === 'cancelled' ? 'was cancelled' : 'ran out of time';
      operation.stopped = interruption;
      operation.diagnostics.push(
        diagnostic('warning', 'not-converged', `The search ${ended}; this is its best so far.`),
      );
    }
    const isWhole = keyOf(candidate) === keyOf(screening.space.whole);
    const full = isWhole ? figureIn(measured) : await figureOf(whole, tunedWhole, seed);
    const omitted: ThinReport['omitted'] = (
      ['runnersUp', 'worth', ...(options.curve ? ['curve' as const] : [])] as const
    ).map((part) => ({
      part,
      reason: `${NEEDING_SOLUTIONS[part]} exact solutions, and the model is too large for them.`,
    }));
    if (!full) omitted.push({ part: 'full', reason: 'The analysis ended before the full system was simulated.' });
    if (quickest?.throughput === null)
      omitted.push({ part: 'quickest', reason: 'The analysis ended before the quickest paths were simulated.' });
    const kept = screening.space.completed(candidate);
    const report: ThinReport = {
      format: FORMAT,
      analysis: 'thin',
      method: screening.isExhaustive ? 'exhaustive' : 'genetic',
      ...operation,
      ...describeChoice(system, kept),
      ...(quickest && { quickest }),
      ...furtherPathsOf(system, operation.throughput.lower, 0, environment.solveProgram),
      bound: screening.bound,
      full,
      search: { evaluated: screening.counts.simulated, selections: screening.selections },
      omitted,
    };
    const { total } = operation.throughput;
    const demand = options.meetDemand ? estimatedDemandAnswer(screening, candidate, total, whole) : undefined;
    return { report: withEconomy(report, system, { demand }) };
  };
}

/** On a layout, the result is compared with the quickest paths in place of other policies. */
async function measureChoice(
  { candidate, tuned }: Winner,
  whole: SimulationSetup,
  seed: number,
): Promise<MeasuredChoice> {
  const { plant, supervisor, environment } = whole;
  const setup = new SimulationSetup(plant.system, selectionOf(candidate), supervisor.choice, environment);
  const measured = await measureTuned(setup, tuned, seed, !environment.brief && !hasTrips(plant), true);
  return { candidate, tuned, setup, measured };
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
