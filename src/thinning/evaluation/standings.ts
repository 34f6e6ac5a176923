import { liesWithin, precedenceOf, precedes, type Candidate, type Precedence } from '../selections/candidate.js';
import type { Assessment } from './evaluator.js';

/** The winner and three runners-up. */
export const PLACES = 4;
const MOST_IN_RESERVE = 200;

export interface Entry extends Precedence {
  candidate: Candidate;
  answer: Assessment;
}

interface Place {
  entry: Entry;
  level: number;
}

/**
 * The best selections so far. Each is solved to a quarter of the tolerance, and those within half the tolerance of the
 * best count as tied. Equal throughputs are therefore always seen as a tie, and the winner of a tie is still within the
 * tolerance of the best.
 */
export class Standings {
  /** How many places a search is to fill. A selection that cannot take one is not worth solving. */
  places = 1;
  /** A selection that makes less is of no interest. */
  floor = 0;
  /** Best first, each with the highest throughput among itself and those behind it. */
  private ranking: Place[] = [];
  private placed: Place[] = [];
  /** Those that lost their place, best first. They move up if others turn out to be padded. */
  private reserve: Entry[] = [];
  /** The highest throughput for which the reserve had no room. */
  private forgotten = 0;

  /** @param produced Selections that differ only in the other processes share one place. */
  constructor(
    private readonly tolerance: number,
    private readonly produced: number[],
  ) {}

  get solveTolerance(): number {
    return this.tolerance / 4;
  }

  get entries(): Entry[] {
    return this.placed.slice(0, PLACES).map(({ entry }) => entry);
  }

  get leader(): Entry | undefined {
    return this.ranking[0]?.entry;
  }

  /** Whether no selection that was added, and has been forgotten since, deserves a place. */
  get isComplete(): boolean {
    return this.isTie(this.forgotten);
  }

  /** The least throughput that ties with the leader. */
  get leastOfTie(): number {
    return (this.ranking.at(0)?.level ?? 0) * (1 - this.tolerance / 2);
  }

  /**
   * A selection needs more than this throughput to take a place. If `rival` is not given, it is assumed to win ties.
   */
  cutoff(rival?: Precedence): number {
    const last = this.placed.at(this.places - 1);
    if (!last) return this.floor;
    const mayWinTie = !rival || precedes(rival, last.entry);
    return Math.max(this.floor, last.level * (1 + (mayWinTie ? -1 : 1) * this.solveTolerance));
  }

  /** Whether selections with this bound can at most tie for the last place. */
  isTie(bound: number): boolean {
    return bound <= Math.max(this.floor, (this.placed.at(this.places - 1)?.level ?? 0) * (1 + this.solveTolerance));
  }

  add(candidate: Candidate, answer: Assessment): void {
    const own = { ...precedenceOf(candidate), candidate };
    const isOther = (other: Entry) =>
      this.produced.some((process) => other.candidate[process].key !== candidate[process].key);
    const ranked = () => this.ranking.map((place) => place.entry);
    const twin = [...ranked(), ...this.reserve].find((other) => !isOther(other));
    this.reserve = this.reserve.filter(isOther);
    this.rank([...ranked().filter(isOther), { ...(twin && precedes(twin, own) ? twin : own), answer }]);
    if (this.placed.length < PLACES && this.reserve.length > 0) this.rank([...ranked(), ...this.reserve.splice(0)]);
    this.reserve.sort((one, other) => other.answer.lower - one.answer.lower);
    this.forgotten = Math.max(this.forgotten, this.reserve.splice(MOST_IN_RESERVE).at(0)?.answer.lower ?? 0);
  }

  private rank(left: Entry[]): void {
    const highest = left.reduce((best, other) => (other.answer.lower > best.answer.lower ? other : best));
    [this.ranking, this.placed] = [[], []];
    while (left.length > 0) {
      const level = Math.max(...left.map((other) => other.answer.lower));
      const next = left
        .filter((other) => other.answer.lower >= level * (1 - this.tolerance / 2))
        .reduce((first, other) => (precedes(other, first) ? other : first));
      left.splice(left.indexOf(next), 1);
      const isPadded = this.ranking.some((place) => this.pads(next, place.entry));
      const place = { entry: next, level };
      // The entry with the highest throughput is kept even if it loses every tie. Otherwise a chain of ties could lower
      // the level.
      const isKept = (this.placed.length < PLACES && !isPadded) || next === highest;
      if (isKept) this.ranking.push(place);
      if (isKept && !isPadded) this.placed.push(place);
      if (!isKept && !isPadded) this.reserve.push(next);
    }
  }

  /** Whether an entry is a better one with costs or paths that add nothing. That is no alternative to it. */
  private pads(entry: Entry, better: Entry): boolean {
    const isLarger = entry.cost > better.cost || entry.paths > better.paths;
    const isTied = entry.answer.lower >= better.answer.lower * (1 - this.tolerance / 2);
    return isLarger && isTied && liesWithin(better.candidate, entry.candidate, this.produced);
  }
}
