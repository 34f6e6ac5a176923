import { OUTSIDE, type Plant } from '../logic/plant.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import { bytes, count } from '../report/numbers.js';
import type { StopReason } from '../report/solve.js';
import type { Context } from '../runtime/context.js';
import { provedThroughput } from './certificate.js';
import { columnOf, netCost, type Column } from './column.js';
import { Convergence, type Ending, type Goal } from './convergence.js';
import { Outcomes, WAIT } from './decision-process.js';
import { classesOf, PolicyIteration } from './iteration.js';
import { ColumnGeneration } from './mix/generation.js';
import { countNodes, POLICY_BYTES_PER_NODE } from './nodes/count.js';
import { NodeProcess } from './nodes/node-process.js';
import { NodeSpace } from './nodes/node-space.js';
import { joinOverlapping, occupancyOf, scaled, type Occupancy } from './policy/occupancy.js';
import { Policy } from './policy/policy.js';
import { steerInto } from './policy/steering.js';
import { maximiseTotal } from './total.js';

export interface OptimiseGoal extends Goal {
  /** By process: credits to start from, such as a similar plant's. With good ones, a cutoff is met in a few sweeps. */
  credits?: number[];
}

/** What the solver found. Comparing candidates needs only these bounds; `solution` does the rest. */
export interface Optimum {
  ending: Ending;
  /** The total throughput that the best policy found reaches; 0 if it was cut off before any was found. */
  lower: number;
  /** No policy under this supervisor exceeds it. */
  upper: number;
  nodes: number;
  sweeps: number;
  /** By process; all zero without a mix. */
  credits: number[];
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
  credits: Float64Array;
}

/** The best throughput of a plant under a supervisor, in the system's mix if it has one. */
export function optimise(plant: Plant, supervisor: Supervisor, goal: OptimiseGoal, context: Context): Optimum {
  const process = new NodeProcess(new NodeSpace(countNodes(plant, supervisor, context), context), context);
  const memory = context.memory.allowed - context.memory.free + process.size * POLICY_BYTES_PER_NODE;
  const task = `Solving ${count(process.size)} nodes in about ${bytes(memory)}`;
  const iteration = new PolicyIteration(process, context);
  const mix = plant.processes.length > 1 ? plant.system.mix : null;
  // A mix leaves part of the tolerance to the certificate.
  const convergence = new Convergence(
    { ...goal, tolerance: goal.tolerance * (mix ? 0.5 : 0.95) },
    context.monitor,
    task,
  );
  if (mix && goal.credits) iteration.credits.set(goal.credits);
  const { ending, behaviour } = (mix ? searchMix : searchTotal)(
    { process, iteration, convergence, context },
    mix ?? [],
  );

  const solution = (): Solution => {
    if (ending === 'cut-off') throw new Error('A solve that was cut off has no policy.');
    const { parts, lower } = behaviour();
    const { credits } = iteration;
    const gain = netCost({ time: convergence.upper, shares: mix ?? [] }, credits);
    const policy = new Policy(process, parts, (occupancy) => steerInto(occupancy, process, credits, gain, context));
    const upper = 1 / convergence.lower;
    const isProved = upper - lower <= goal.tolerance * lower;
    return {
      stopped: isProved ? 'converged' : ending === 'converged' ? 'precision' : ending,
      policy,
      lower,
      upper,
      credits,
    };
  };
  const bounds = { lower: 1 / convergence.upper, upper: 1 / convergence.lower };
  return {
    ending,
    ...bounds,
    nodes: process.size,
    sweeps: iteration.sweeps,
    credits: [...iteration.credits],
    solution,
  };
}

interface Solver {
  process: NodeProcess;
  iteration: PolicyIteration;
  convergence: Convergence;
  context: Context;
}

interface Search {
  ending: Ending;
  /** One occupancy for each closed class, and the throughput that they are proved to reach. */
  behaviour(): { parts: Occupancy[]; lower: number };
}

function searchTotal({ process, iteration, convergence }: Solver): Search {
  const { ending, best } = maximiseTotal(iteration, convergence);
  return {
    ending,
    behaviour() {
      if (!best) throw new Error('No policy was found.');
      return {
        parts: [occupancyOf(columnOf(best, process.processes, iteration.equations), process)],
        lower: 1 / convergence.upper,
      };
    },
  };
}

function searchMix({ process, iteration, convergence, context }: Solver, mix: number[]): Search {
  const starts = process.space.plant.processes.map((index) => oneJobAtATime(process, iteration, index));
  const generation = new ColumnGeneration(iteration, mix, starts, context.solveProgram);
  return {
    ending: generation.run(convergence),
    behaviour() {
      const { blend } = generation;
      const parts = joinOverlapping(blend.map(({ column, weight }) => scaled(occupancyOf(column, process), weight)));
      return { parts, lower: provedThroughput(blend, mix, convergence.goal.tolerance / 4, iteration.equations) };
    },
  };
}

/** A poor policy that makes one product and always exists, so that some blend meets any mix from the start. */
function oneJobAtATime(process: NodeProcess, iteration: PolicyIteration, product: number): Column {
  const { space } = process;
  const outcomes = new Outcomes();
  const followed = iteration.follow([space.empty], (node) => {
    for (let action = WAIT + 1; action < process.actionLimit(node); action++) {
      const move = space.moveOf(node, action);
      const isWanted = move?.process === product && (move.from !== OUTSIDE || node === space.empty);
      if (isWanted && process.outcomes(node, action, outcomes)) return action;
    }
    return WAIT;
  });
  return columnOf(classesOf(followed)[0], process.processes, iteration.equations);
}
