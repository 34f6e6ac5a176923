import { NO_MOVE, type Situation, type SituationAction } from './situations.js';

/** True while a counter is at most `jobs` or, with `isAbove`, more. */
export interface Test {
  counter: number;
  isAbove: boolean;
  jobs: number;
}

/** While all tests are true, `move` stands back: for `behind` if that is allowed, or with `NO_MOVE` altogether. */
export interface Clause {
  move: number;
  behind: number;
  tests: Test[];
}

/** A deterministic policy. The situation is open. */
export type Dispatch = (situation: Situation) => SituationAction;

export function passes({ counter, isAbove, jobs }: Test, counts: number[]): boolean {
  return counts[counter] > jobs === isAbove;
}

export function keyOf({ move, behind, tests }: Clause): string {
  return [
    move,
    behind,
    ...tests.map(({ counter, isAbove, jobs }) => `${counter}${isAbove ? '>' : '≤'}${jobs}`).sort(),
  ].join();
}

/** What the clauses do, whatever their order. They cannot stall, since they hold nothing back that cannot be waited for. */
export function dispatchBy(clauses: Clause[], moveCount: number): Dispatch {
  const byMove = (wanted: Clause[]) =>
    Array.from({ length: moveCount }, (_, id) => wanted.filter(({ move }) => move === id));
  const holds = byMove(clauses.filter(({ behind }) => behind === NO_MOVE));
  const yields = byMove(clauses.filter(({ behind }) => behind !== NO_MOVE));

  function isHeld(move: number, counts: number[]): boolean {
    const own = holds[move];
    for (let i = 0; i < own.length; i++) if (applies(own[i], counts)) return true;
    return false;
  }
  function standsBack(move: number, { moves, counts }: Situation): boolean {
    const own = yields[move];
    for (let i = 0; i < own.length; i++) {
      for (let k = 0; k < moves.length; k++)
        if (moves[k].move === own[i].behind && applies(own[i], counts) && !isHeld(own[i].behind, counts)) return true;
    }
    return false;
  }
  return (situation) => {
    const { moves, counts, wait } = situation;
    let firstAllowed: SituationAction | undefined;
    for (let i = 0; i < moves.length; i++) {
      if (isHeld(moves[i].move, counts)) continue;
      if (!standsBack(moves[i].move, situation)) return moves[i];
      firstAllowed ??= moves[i];
    }
    return firstAllowed ?? wait ?? moves[0];
  };
}

function applies({ tests }: Clause, counts: number[]): boolean {
  for (let i = 0; i < tests.length; i++) if (!passes(tests[i], counts)) return false;
  return true;
}
