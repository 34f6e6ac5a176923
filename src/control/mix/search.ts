import type { Context } from '../../runtime/context.js';
import { Refusal } from '../../runtime/refusal.js';
import { provedThroughput } from '../iteration/certificate.js';
import { Convergence } from '../iteration/convergence.js';
import { type PolicyIteration } from '../iteration/policy-iteration.js';
import type { PolicySearch } from '../iteration/search.js';
import type { PlantProcess } from '../process/plant-process.js';
import { ColumnGeneration } from './generation.js';
import { findSingleClass, partsOf, TIE_TOLERANCE, type SingleClass } from './single-class.js';
import { oneJobAtATime } from './one-at-a-time.js';

const LOOSEST_PROOF = 0.01;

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
  const generation = new ColumnGeneration(iteration, mix, starts, context.solveProgram);
  const ending = generation.run(convergence);

  function singleClass(mix: number[]): SingleClass | undefined {
    const closer = new Convergence(
      { tolerance: Math.min(TIE_TOLERANCE, convergence.goal.tolerance) },
      context.monitor,
      'Comparing campaigns with steady policies',
    );
    generation.run(closer, true);
    convergence.lower = Math.max(convergence.lower, closer.lower);
    const known = generation.blend.flatMap(({ column }) => column.chain.node[0]);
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
      let { blend } = generation;
      let parts = partsOf(blend, process);
      if (mix && parts.length > 1 && ending === 'converged') {
        const single = singleClass(mix);
        blend = single?.blend ?? generation.blend;
        parts = single ? [single.occupancy] : partsOf(blend, process);
      }
      // A search that was stopped has a wide gap, beside which a close proof would be a waste of time.
      const isStopped = ending === 'time-limit' || ending === 'cancelled';
      const gap = isStopped ? Math.min(LOOSEST_PROOF, 1 - convergence.lower / convergence.upper) : 0;
      return { parts, lower: provedThroughput(blend, mix, Math.max(tolerance, gap) / 30, iteration.equations) };
    },
  };
}
