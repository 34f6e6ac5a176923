import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Selection } from '../model/system.js';
import type { Plant } from '../plant/plant.js';
import type { StopReason } from '../report/figures.js';
import type { Context } from '../runtime/context.js';
import { bytes, count } from '../wording/numbers.js';
import { countNodes } from './blocks/count.js';
import { forecastBytes } from './blocks/forecast.js';
import { NodeProcess } from './blocks/node-process.js';
import { NodeSpace } from './blocks/node-space.js';
import { solveFluid } from './fluid.js';
import { netCost } from './iteration/column.js';
import { Convergence, type Ending, type Goal } from './iteration/convergence.js';
import { PolicyIteration } from './iteration/policy-iteration.js';
import { searchTotal } from './iteration/total.js';
import { searchMix } from './mix/search.js';
import { Policy } from './policy/policy.js';
import { steerInto } from './policy/steering.js';

export interface OptimiseGoal extends Goal {
  /** By process: multipliers to start from, such as a similar plant's. With good ones, a cutoff is met in a few passes. */
  multipliers?: number[];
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
  /** Not after a cutoff. */
  solution(): Solution;
}

export interface Solution {
  stopped: StopReason;
  policy: Policy;
  /** Proved: the policy reaches `lower`, and none exceeds `upper`. */
  lower: number;
  upper: number;
  /** With these, `costOf` on the policy's process prices each action in time lost. */
  multipliers: Float64Array;
  /** False for the paper's LP, which leaves the process without values. */
  isPriced: boolean;
}

/** A selection of routes with its supervisor and its exact solution. */
export interface Solved {
  selection: Selection;
  plant: Plant;
  supervisor: Supervisor;
  solution: Solution;
}

/** The best throughput of a plant under a supervisor, in the system's mix if it has one. */
export function optimise(plant: Plant, supervisor: Supervisor, goal: OptimiseGoal, context: Context): Optimum {
  const space = new NodeSpace(countNodes(plant, supervisor, context), context);
  const task = `Solving ${count(space.size)} nodes in about ${bytes(forecastBytes(space, context.memory))}`;
  const process = new NodeProcess(space, context);
  const iteration = new PolicyIteration(process, context);
  const mix = plant.processes.length > 1 ? plant.system.mix : null;
  // A mix leaves part of the tolerance to the certificate.
  const convergence = new Convergence(
    { ...goal, tolerance: goal.tolerance * (mix ? 0.9 : 0.95) },
    context.monitor,
    task,
  );
  if (mix && goal.multipliers) iteration.multipliers.set(goal.multipliers);
  const { ending, behaviour } = mix
    ? searchMix(process, iteration, mix, convergence, context)
    : searchTotal(iteration, convergence);

  // The first passes may prove nothing, so a solve that is stopped early falls back on the fluid bound.
  const isEarly = ending === 'time-limit' || ending === 'cancelled' || !(convergence.lower > 0);
  const upperBound = () =>
    Math.min(1 / convergence.lower, isEarly ? solveFluid(plant, context.solveProgram).bound : Infinity);
  const solution = (): Solution => {
    if (ending === 'cut-off') throw new Error('A solve that was cut off has no policy.');
    const { parts, lower } = behaviour(goal.tolerance);
    const { multipliers } = iteration;
    const gain = netCost({ time: convergence.upper, shares: mix ?? [] }, multipliers);
    const policy = new Policy(process, parts, (occupancy) => steerInto(occupancy, process, multipliers, gain, context));
    const upper = Math.max(lower, upperBound());
    const isProved = upper - lower <= goal.tolerance * lower;
    return {
      stopped: isProved ? 'converged' : ending === 'converged' ? 'precision' : ending,
      policy,
      lower,
      upper,
      multipliers,
      isPriced: true,
    };
  };
  const bounds = { lower: 1 / convergence.upper, upper: upperBound() };
  return {
    ending,
    ...bounds,
    nodes: process.size,
    passes: iteration.passes,
    multipliers: [...iteration.multipliers],
    solution,
  };
}
