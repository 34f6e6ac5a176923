import type { OptimiseGoal, Optimum } from '../../control/optimise.js';
import type { Selection, SupervisorChoice } from '../../model/system.js';

/** What is asked about one selection. Plain JSON, as is the verdict, which depends on nothing else. */
export interface SelectionQuery extends OptimiseGoal {
  /** A process without stages is left out, and the mix holds among the others. */
  selection: Selection;
  /** The best of these counts. */
  supervisors: SupervisorChoice[];
  mostNodes?: number;
  mostPasses?: number;
  /** Whether to try first to show, within the nodes of the full system, that it stays below the cutoff. */
  isSifted?: boolean;
  /** Asks for the best schedule under fixed times, in place of a policy, and is the most effort to spend on it. */
  patience?: number;
  seed?: number;
}

export interface Verdict {
  ending: Optimum['ending'] | 'too-large';
  /** Some policy reaches `lower`, and none exceeds `upper`. */
  lower: number;
  upper: number;
  /** The best supervisor, with its ranking. */
  supervisor: SupervisorChoice;
  nodes: number;
  effort: number;
  multipliers: number[];
  /** The bound is from the sieve, which takes far less than `effort`. */
  isSifted?: boolean;
  /** Present if the ending is `too-large`. */
  reason?: string;
  /** The search for a schedule used up its patience, so more may bring the bounds closer. */
  isCutShort?: boolean;
}
