import type { Plant } from '../../plant/plant.js';
import type { Context } from '../../runtime/context.js';
import { Refusal } from '../../runtime/refusal.js';
import { solveFluid } from '../fluid.js';
import { provedThroughput } from '../iteration/certificate.js';
import type { Yield } from '../iteration/column.js';
import { Convergence } from '../iteration/convergence.js';
import { type PolicyIteration } from '../iteration/policy-iteration.js';
import type { PolicySearch } from '../iteration/search.js';
import type { PlantProcess } from '../process/plant-process.js';
import { Approach } from './approach.js';
import { ColumnPool } from './column-pool.js';
import { ColumnGeneration } from './generation.js';
import { findSingleClass, partsOf, TIE_TOLERANCE, type SingleClass } from './single-class.js';
import { oneJobAtATime } from './one-at-a-time.js';

const LOOSEST_PROOF = 0.01;
/** A smaller model has few columns, and the master's duals find them at once. */
const LEAST_NODES_TO_APPROACH = 1000;
/** Blocking makes the time per departure about this many times that of the fluid model. */
const BLOCKING = 1.25;

/**
 * Maximises the throughput in a mix, or with null the total of a process that has setbacks.
 * Campaigns are returned only where no single class is found to be as good.
 */
export function searchMix(
  process: PlantProcess,
  iteration: PolicyIteration,
  mix: number[] | null,
  convergence: Convergence,
  context: Context,
): PolicySearch {
  const starts = (mix ? process.plant.processes : [undefined]).map((product) =>
    oneJobAtATime(process, iteration, product),
  );
  const pool = new ColumnPool(mix, starts, context.solveProgram, iteration.memory);
  const generation = new ColumnGeneration(iteration, pool);
  const approach =
    mix && process.size >= LEAST_NODES_TO_APPROACH ? new Approach(iteration, pool, mix, convergence) : undefined;
  if (mix && approach && iteration.multipliers.every((multiplier) => multiplier === 0))
    iteration.setMultipliers(firstMultipliers(process.plant, mix, starts, context));
  const ending = approach?.run() ?? generation.run(convergence);

  function singleClass(mix: number[]): SingleClass | undefined {
    const closer = new Convergence(
      { tolerance: Math.min(TIE_TOLERANCE, convergence.goal.tolerance) },
      context.monitor,
      'Comparing campaigns with steady policies',
    );
    generation.run(closer, true);
    convergence.lower = Math.max(convergence.lower, closer.lower);
    const [whole, ...others] = partsOf(pool.blend, process);
    if (others.length === 0) return { blend: pool.blend, occupancy: whole };
    const known = pool.blend.flatMap(({ column }) => column.chain.node[0]);
    try {
      return findSingleClass(iteration, known, { mix, time: convergence.lower + convergence.width }, context);
    } catch (error) {
      // If time or memory runs out, the campaigns are kept.
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  return {
    ending,
    behaviour(tolerance) {
      approach?.end();
      let { blend } = pool;
      let parts = partsOf(blend, process);
      if (mix && parts.length > 1 && ending === 'converged') {
        const single = singleClass(mix);
        blend = single?.blend ?? pool.blend;
        parts = single ? [single.occupancy] : partsOf(blend, process);
      }
      // A search that was stopped has a wide gap, beside which a close proof would be a waste of time.
      const isStopped = ending === 'time-limit' || ending === 'cancelled';
      const gap = isStopped ? Math.min(LOOSEST_PROOF, 1 - convergence.lower / convergence.upper) : 0;
      // The proof may also use some of the tolerance that the search has left over.
      const left = tolerance - (convergence.upper / convergence.lower - 1);
      const accuracy = Math.max(tolerance / 30, gap / 30, left / 5);
      return { parts, lower: provedThroughput(blend, mix, accuracy, iteration.equations) };
    },
  };
}

/** Each product is first priced by the time that one of its jobs takes alone. */
function firstMultipliers(plant: Plant, mix: number[], starts: Yield[], { solveProgram }: Context): number[] {
  const alone = mix.map((_, product) => starts.find(({ shares }) => shares[product] > 0)?.time ?? 0);
  const mean = alone.reduce((sum, time, product) => sum + mix[product] * time, 0);
  const expected = Math.min(mean, BLOCKING / solveFluid(plant, solveProgram).bound);
  return alone.map((time) => (time * expected) / mean);
}
