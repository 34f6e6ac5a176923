import type { Count } from '../../report/rules.js';
import type { RuleScope } from './scope.js';

// Holds and preferences in compiled form. The search for rules, the simulator and the exported controller all run this
// code.

/** Stands in place of a move's number where there is no move. */
export const NO_MOVE = -1;

/** A number of jobs that a rule may look at. */
export interface Counter {
  count: Count;
  stages: number[];
}

/** A test is true while its counter is at most `jobs`. With `isAbove`, it is true while the counter is greater. */
export interface Test {
  counter: number;
  isAbove: boolean;
  jobs: number;
}

/**
 * While all tests are true, `move` gives way to `behind`, provided that `behind` is allowed. If `behind` is `NO_MOVE`,
 * `move` is not made at all.
 */
export interface Clause {
  move: number;
  behind: number;
  tests: Test[];
}

export function counterOf(count: Count, { stages }: Pick<RuleScope, 'stages'>): Counter {
  const isCounted = ({ process, name, resources }: RuleScope['stages'][number]) => {
    if (count.of === 'system') return true;
    if (count.of === 'resource') return resources.includes(count.resource);
    return process === count.process && (count.of === 'process' || name === count.stage);
  };
  return { count, stages: [...stages.keys()].filter((stage) => isCounted(stages[stage])) };
}

/** `jobs` and `finished` are by stage. */
export function readCounter({ count: { of }, stages }: Counter, jobs: Int32Array, finished: Int32Array): number {
  let total = 0;
  for (let i = 0; i < stages.length; i++) {
    const stage = stages[i];
    total += of === 'finished' ? finished[stage] : of === 'working' ? jobs[stage] - finished[stage] : jobs[stage];
  }
  return total;
}

export function passes({ counter, isAbove, jobs }: Test, counts: number[]): boolean {
  return counts[counter] > jobs === isAbove;
}

/** A state as clauses see it. */
export interface Circumstances {
  /** By counter. */
  readonly counts: number[];
  /** Whether the move could be made if no clause held it back. */
  offers(move: number): boolean;
}

/** What a set of clauses says of each move. Their order does not matter. */
export class Clauses {
  private readonly holds: Clause[][];
  private readonly preferences: Clause[][];

  constructor(clauses: Clause[], moveCount: number) {
    this.holds = Array.from({ length: moveCount }, () => []);
    this.preferences = Array.from({ length: moveCount }, () => []);
    for (const clause of clauses) (clause.behind === NO_MOVE ? this.holds : this.preferences)[clause.move].push(clause);
  }

  isHeld(move: number, { counts }: Circumstances): boolean {
    const own = this.holds[move];
    for (let i = 0; i < own.length; i++) if (applies(own[i], counts)) return true;
    return false;
  }

  standsBack(move: number, state: Circumstances): boolean {
    const own = this.preferences[move];
    for (let i = 0; i < own.length; i++) {
      const { behind } = own[i];
      if (applies(own[i], state.counts) && state.offers(behind) && !this.isHeld(behind, state)) return true;
    }
    return false;
  }
}

function applies({ tests }: Clause, counts: number[]): boolean {
  for (let i = 0; i < tests.length; i++) if (!passes(tests[i], counts)) return false;
  return true;
}
