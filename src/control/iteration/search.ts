import type { Occupancy } from '../policy/occupancy.js';
import type { Ending } from './convergence.js';

/** A finished search for the best policy. */
export interface PolicySearch {
  ending: Ending;
  /** One occupancy for each closed class, and the throughput that they are proved to reach. Not after a cutoff. */
  behaviour(tolerance: number): { parts: Occupancy[]; lower: number };
}
