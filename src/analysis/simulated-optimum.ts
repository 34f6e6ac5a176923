import { optimise, type Solved } from '../control/optimise.js';
import { bestSupervised } from '../control/supervision.js';
import { surveyNodes } from '../control/survey.js';
import { planOf } from '../cyclic/plan.js';
import { bestSchedule } from '../cyclic/schedule.js';
import { buildSupervisor } from '../logic/supervisors/build.js';
import { fullSelection, type SupervisorChoice } from '../model/system.js';
import type { Plant } from '../plant/plant.js';
import type { Throughput } from '../report/figures.js';
import type { SimulatedPolicy, SimulateReport } from '../report/simulate.js';
import { scratchContext, type Context } from '../runtime/context.js';
import { EFFORT_PER_SECOND } from '../runtime/effort.js';
import { Interrupted, Refusal, TooLarge } from '../runtime/refusal.js';
import { scheduleEntrant, tableEntrant, type Entrant } from '../simulation/entrants.js';
import { withShareOfTime } from '../simulation/setup.js';
import { describeFollowing, describeOptimal } from './reporting/optimal-policy.js';
import { isFitted } from './true-times.js';

/** What may be spent on an optimum that is needed only for a comparison. */
const UNASKED = { bytes: 2 ** 25, effort: 2 * EFFORT_PER_SECOND };

/** What `simulate` runs as the policy `optimal`: the solver's table, or the best schedule. */
export interface SimulatedOptimum {
  supervisor: SupervisorChoice;
  entrant: Entrant<'optimal'>;
  exact: SimulateReport['exact'];
  describe(measured: Throughput): SimulatedPolicy;
  solved?: Solved;
}

export interface OptimumGoal {
  tolerance: number;
  seed: number;
  campaignLength: number;
  /** Another policy was asked for, so this one is worth only a little work. */
  isForComparison: boolean;
}

export function tableOptimum(plant: Plant, goal: OptimumGoal, context: Context): SimulatedOptimum {
  const { tolerance, campaignLength } = goal;
  if (goal.isForComparison) requireSmall(plant, { ...context, monitor: withShareOfTime(context.monitor, 0.25) });
  const { supervisor, result: solution } = bestSupervised(plant, withHalfTheTime(context), (tried, own) =>
    optimise(plant, tried, { tolerance }, own).solution(),
  );
  return {
    supervisor: supervisor.choice,
    entrant: tableEntrant(solution.policy, { campaignLength }),
    exact: { lower: solution.lower, upper: solution.upper, fitted: isFitted(plant) },
    describe: (measured) => describeOptimal(solution, campaignLength, measured),
    solved: { selection: fullSelection(plant.system), plant, supervisor, solution },
  };
}

export function scheduleOptimum(plant: Plant, goal: OptimumGoal, context: Context): SimulatedOptimum {
  const { tolerance, seed, isForComparison } = goal;
  const { supervisor, result, tried } = bestSupervised(plant, withHalfTheTime(context), (own, within) =>
    bestSchedule(plant, own, within, { tolerance, seed, effort: isForComparison ? UNASKED.effort : undefined }),
  );
  return {
    supervisor: supervisor.choice,
    entrant: scheduleEntrant(planOf(result.timetable)),
    exact: { lower: result.lower, upper: Math.max(...tried.map(({ upper }) => upper)), fitted: false },
    describe: () => describeFollowing(result),
  };
}

/** The result, or a sentence that says why there is none. */
export function unlessTooCostly<Result extends object>(
  context: Context,
  work: (own: Context) => Result,
): Result | string {
  try {
    return work({ ...context, memory: context.memory.scratch(), monitor: withShareOfTime(context.monitor, 0.8) });
  } catch (error) {
    if (error instanceof TooLarge) return error.reason;
    if (error instanceof Interrupted && error.reason === 'time-limit')
      return 'There was no time for an exact solution.';
    if (error instanceof Refusal && error.diagnostics[0].code === 'no-schedule')
      return 'No schedule was found that keeps every wait.';
    throw error;
  }
}

function withHalfTheTime(context: Context): Context {
  return { ...context, monitor: withShareOfTime(context.monitor, 0.5) };
}

function requireSmall(plant: Plant, context: Context): void {
  for (const choice of plant.system.supervisors) {
    const small = scratchContext(context, UNASKED.bytes);
    surveyNodes(plant, buildSupervisor(plant, choice, small), small);
  }
}
