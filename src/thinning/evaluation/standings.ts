import { precedenceOf, precedes, type Candidate, type Precedence } from '../selections/candidate.js';
import type { Assessment } from './evaluator.js';

/** The winner and three runners-up. */
export const PLACES = 4;

export interface Entry extends Precedence {
  candidate: Candidate;
  answer: Assessment;
}

/**
 * The best selections so far. Each is solved to a quarter of the tolerance, and those within half the tolerance of the
 * best count as tied. Equal throughputs are therefore always seen as a tie, and the winner of a tie is still within the
 * tolerance of the best.
 */
export class Standings {
  /** How many places a search is to fill. A selection that cannot take one is not worth solving. */
  places = 1;
  /** Best first, each with the highest throughput among itself and those behind it. */
  private ranking: { entry: Entry; level: number }[] = [];

  constructor(private readonly tolerance: number) {}

  get solveTolerance(): number {
    return this.tolerance / 4;
  }

  get entries(): Entry[] {
    return this.ranking.slice(0, PLACES).map(({ entry }) => entry);
  }

  get leader(): Entry | undefined {
    return this.ranking[0]?.entry;
  }

  /**
   * A selection needs more than this throughput to take a place. If `rival` is not given, it is assumed to win ties.
   */
  cutoff(rival?: Precedence): number {
    const last = this.ranking.at(this.places - 1);
    if (!last) return 0;
    const mayWinTie = !rival || precedes(rival, last.entry);
    return last.level * (1 + (mayWinTie ? -1 : 1) * this.solveTolerance);
  }

  /** Whether selections with this bound can at most tie for the last place. */
  isTie(bound: number): boolean {
    return bound <= (this.ranking.at(this.places - 1)?.level ?? 0) * (1 + this.solveTolerance);
  }

  add(candidate: Candidate, answer: Assessment): void {
    const entry = { ...precedenceOf(candidate), candidate, answer };
    const left = [...this.ranking.map((place) => place.entry).filter(({ key }) => key !== entry.key), entry];
    const highest = left.reduce((best, other) => (other.answer.lower > best.answer.lower ? other : best));
    this.ranking = [];
    while (left.length > 0) {
      const level = Math.max(...left.map((other) => other.answer.lower));
      const next = left
        .filter((other) => other.answer.lower >= level * (1 - this.tolerance / 2))
        .reduce((first, other) => (precedes(other, first) ? other : first));
      left.splice(left.indexOf(next), 1);
      // The entry with the highest throughput is kept even if it loses every tie. Otherwise a chain of ties could lower
      // the level.
      if (this.ranking.length < PLACES || next === highest) this.ranking.push({ entry: next, level });
    }
  }
}
