import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Selection } from '../model/system.js';
import type { Plant } from '../plant/plant.js';
import { mixToKeep } from '../plant/plant.js';
import { type PolicyTable } from '../policy/table/policy-table.js';
import type { StopReason } from '../report/figures.js';
import type { Context } from '../runtime/context.js';
import { bytes, count } from '../wording/numbers.js';
import { solveFluid } from './fluid.js';
import { netCost } from './iteration/column.js';
import { Convergence, type Ending, type Goal } from './iteration/convergence.js';
import { PolicyIteration } from './iteration/policy-iteration.js';
import { requireTimeFor } from './iteration/timekeeper.js';
import { searchTotal } from './iteration/total.js';
import { searchMix } from './mix/search.js';
import { SolvedTable } from './policy/solved-table.js';
import { cheapestWay, quickestWay, steerInto } from './policy/steering.js';
import { Pricing } from './prices.js';
import { type PlantProcess } from './process/plant-process.js';
import { surveyNodes } from './survey.js';

export interface OptimiseGoal extends Goal {
  /** By process: multipliers to start from, such as a similar plant's. With good ones, a cutoff is met in a few passes. */
  multipliers?: number[];
  /** The policy is worked out however late that is, because a whole search would be lost with it. */
  mustFinish?: boolean;
}

/** What the solver found. Comparing candidates needs only these bounds; `solution` does the rest. */
export interface Optimum {
  ending: Ending;
  /** The total throughput that the best policy found reaches; 0 if it was cut off before any was found. */
  lower: number;
  /** No policy under this supervisor exceeds it. */
  upper: number;
  nodes: number;
  passes: number;
  /** By process; all zero without a mix. */
  multipliers: number[];
  /** Builds the policy and proves its throughput. Do not call it after a cutoff. */
  solution(): Solution;
}

export interface Solution {
  stopped: StopReason;
  policy: PolicyTable;
  /** Proved: the policy reaches `lower`, and none exceeds `upper`. */
  lower: number;
  upper: number;
  /** Absent for the paper's LP, which gives no values. `pricingOf` makes up for that. */
  pricing?: Pricing;
}

/** A selection of routes with its supervisor and its exact solution. */
export interface Solved {
  selection: Selection;
  plant: Plant;
  supervisor: Supervisor;
  solution: Solution;
}

/** The best throughput of a plant under a supervisor, in the system's mix if it has one. With `sizing`, a plant is refused unless its nodes fit that memory too. */
export function optimise(
  plant: Plant,
  supervisor: Supervisor,
  goal: OptimiseGoal,
  context: Context,
  sizing = context,
): Optimum {
  const survey = surveyNodes(plant, supervisor, sizing);
  requireTimeFor(survey.nodes, context.monitor);
  return optimiseProcess(survey.build(context), goal, context);
}

export function optimiseProcess(process: PlantProcess, goal: OptimiseGoal, context: Context): Optimum {
  const { plant } = process;
  const task = `Solving ${count(process.size)} nodes in about ${bytes(process.peakBytes)}`;
  const iteration = new PolicyIteration(process, context);
  const mix = mixToKeep(plant);
  const needsColumns = mix !== null || process.setbackRate > 0;
  // Column generation leaves part of the tolerance to the certificate.
  const convergence = new Convergence(
    { ...goal, tolerance: goal.tolerance * (needsColumns ? 0.9 : 0.95) },
    context.monitor,
    task,
  );
  if (mix && goal.multipliers) iteration.multipliers.set(goal.multipliers);
  const { ending, behaviour } = needsColumns
    ? searchMix(process, iteration, mix, convergence, context)
    : searchTotal(iteration, convergence);

  // The first passes may prove nothing, so a solve that is stopped early falls back on the fluid bound.
  const isEarly = ending === 'time-limit' || ending === 'cancelled' || !(convergence.lower > 0);
  const upperBound = () =>
    Math.min(1 / convergence.lower, isEarly ? solveFluid(plant, context.solveProgram).bound : Infinity);
  const solution = (): Solution => {
    if (ending === 'cut-off') throw new Error('A solve that was cut off has no policy.');
    const { parts, lower } = iteration.timekeeper.finish(() => behaviour(goal.tolerance), goal.mustFinish);
    const { multipliers } = iteration;
    const gain = netCost({ time: convergence.upper, shares: mix ?? [1] }, multipliers);
    const course =
      parts.length > 1 ? quickestWay(process, convergence.upper) : cheapestWay(multipliers, gain, convergence.upper);
    const policy = new SolvedTable(process, parts, (occupancy) => steerInto(occupancy, process, course, context));
    const upper = Math.max(lower, upperBound());
    const isProved = upper - lower <= goal.tolerance * lower;
    return {
      stopped: isProved ? 'converged' : ending === 'converged' ? 'precision' : ending,
      policy,
      lower,
      upper,
      pricing: new Pricing(process, multipliers, lower),
    };
  };
  const bounds = { lower: 1 / convergence.upper, upper: upperBound() };
  return {
    ending,
    ...bounds,
    nodes: process.size,
    passes: iteration.passes,
    multipliers: [...iteration.multipliers.subarray(0, process.processes)],
    solution,
  };
}

/** The solution's own pricing or, if it has none, that of another solve of the same nodes. */
export function pricingOf({ plant, supervisor, solution }: Solved, context: Context): Pricing {
  const pricing = solution.pricing ?? optimise(plant, supervisor, { tolerance: 1e-6 }, context).solution().pricing;
  if (!pricing) throw new Error('The solver left no values.');
  return pricing;
}
