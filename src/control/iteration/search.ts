import type { Occupancy } from '../policy/occupancy.js';
import type { Ending } from './convergence.js';

/** A finished search for the best policy. */
export interface PolicySearch {
  ending: Ending;
  /**
   * Returns one occupancy for each closed class, and the throughput that they are proved to reach. Do not call it after
   * a cutoff.
   */
  behaviour(tolerance: number): { parts: Occupancy[]; lower: number };
}
