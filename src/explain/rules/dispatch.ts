import { Clauses, type Clause } from '../../policy/rules/clauses.js';
import type { Situation, SituationAction } from './situations.js';

/** A deterministic policy. The situation must have been opened by `Situations.open`. */
export type Dispatch = (situation: Situation) => SituationAction;

export function keyOf({ move, behind, tests }: Clause): string {
  return [
    move,
    behind,
    ...tests.map(({ counter, isAbove, jobs }) => `${counter}${isAbove ? '>' : '≤'}${jobs}`).sort(),
  ].join();
}

/** The policy that the clauses define. It cannot stall, because it ignores holds when there is nothing to wait for. */
export function dispatchBy(given: Clause[], moveCount: number): Dispatch {
  const clauses = new Clauses(given, moveCount);
  return (situation) => {
    const { moves, wait } = situation;
    let firstAllowed: SituationAction | undefined;
    for (let i = 0; i < moves.length; i++) {
      if (clauses.isHeld(moves[i].move, situation)) continue;
      if (!clauses.standsBack(moves[i].move, situation)) return moves[i];
      firstAllowed ??= moves[i];
    }
    return firstAllowed ?? wait ?? moves[0];
  };
}
