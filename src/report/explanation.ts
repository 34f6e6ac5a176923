import type { FullState } from './policy.js';
import type { Step } from './report.js';
import { type FoundTerms, type Rule } from './rules.js';

/** The policy in a form that a person can read. */
export interface Explanation extends RuleSearch {
  /** The moves that the optimal policy could make and does not, those that matter most first. */
  heldBack: HeldMove[];
  /** Present after the longer search that is made on request. */
  isThorough?: true;
  /** Present if the policy was too large to search for held-back moves. */
  isHeldBackLeftOut?: true;
}

export interface RuleSearch {
  /**
   * The trade-off: each set has more rules and more throughput than the one before. Empty if none could be evaluated.
   */
  ruleSets: RuleSet[];
  /** The index of the set to show first: the smallest within 1% of the optimum, or else about the best. Null without sets. */
  recommended: number | null;
  /** Why the search ended. After `effort`, asking for rules explicitly searches further. */
  ended: 'finished' | 'effort' | 'memory' | 'interrupted' | 'unsupported';
  /** After `unsupported`: a sentence that names the construct which the search does not take. */
  unsupported?: string;
}

export interface RuleSet {
  rules: Rule<FoundTerms>[];
  /** Evaluated exactly. With a mix it is only the part that counts towards the mix, and may be below the sum of `byProcess`. */
  throughput: number;
  /** What the rules really deliver. */
  byProcess: Record<string, number>;
  /** `throughput` as a share of the report's. */
  shareOfOptimum: number;
  /** Stages at which the rules leave a job waiting for ever while others pass. Usually none. */
  stranded: { process: string; stage: string }[];
}

/** A move that the supervisor allows at moments when the optimal policy waits. */
export interface HeldMove {
  move: Step;
  /** The share of all time during which it is held back. */
  shareOfTime: number;
  /** Whether the policy ever makes it. */
  isEverMade: boolean;
  /** Approximated: the production time that making it once would lose, as a mean over those moments. */
  timeSaved: number;
  /** Exact: the throughput if the policy made it at all those moments. Null with a mix, or if too costly to find. */
  throughputWithout: number | null;
  /** The states in which holding it back gains most. */
  places: HeldPlace[];
  /** How many such states recur. */
  placeCount: number;
}

export interface HeldPlace extends FullState {
  /** An index into the policy's regimes. */
  regime: number;
  /** Per unit of time. */
  visits: number;
  /** Approximated, as in `HeldMove`. */
  timeSaved: number;
}
