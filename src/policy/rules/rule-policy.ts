import type { Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import { loadsInMix, setQuotas } from '../mix-quotas.js';
import type { Floor } from '../policy.js';
import { Clauses, readCounter, type Circumstances } from './clauses.js';
import type { CompiledRules } from './compile.js';

/** All that rules need to know of a move, and of a running plant. An exported controller has no more than this. */
export type RuledMove = Pick<Move, 'process' | 'from'>;
export interface RuledFloor<Made> extends Pick<
  Floor,
  | 'jobs'
  | 'finished'
  | 'candidates'
  | 'candidateCount'
  | 'loaded'
  | 'inSystem'
  | 'jobCount'
  | 'inProcess'
  | 'waitingSince'
> {
  allows(move: Made): boolean;
}

// These levels say which rules a search for a move obeys. Each is tried only if the one before finds nothing.
const [ALL_RULES, NO_PREFERENCES] = [0, 1];
export const NO_HOLDS = 2;
export const NONE = -1;

/**
 * Makes the move of lowest rank that the rules allow. Among equal ranks, advances go before loads. The job that has
 * waited longest is advanced first, and the process that was loaded longest ago is loaded first.
 */
export class RulePolicy<Made extends RuledMove> implements Circumstances {
  /** Under a mix that is made in rounds: how many are complete. */
  rounds: number | undefined;
  readonly counts: number[];
  private readonly clauses: Clauses | undefined;
  private readonly ranks: Float64Array;
  private readonly leastLoadRank: number;
  /** By move: its `from`. */
  private readonly origins: Int32Array;
  /** By process: the serial number of its latest load. */
  protected readonly lastLoad: Float64Array;
  private loadsSeen = 0;
  /** By process: its quota under the mix. It may be loaded until its loads exceed this. */
  protected readonly quota: Float64Array;
  /** By process: the loads that the quotas were last set for. */
  private readonly loadedAtUpdate: Float64Array;
  /** The position in the sequence. */
  private turn = 0;
  private floor!: RuledFloor<Made>;

  /** @param moves In the order of the scope that the rules were compiled for. */
  constructor(
    private readonly rules: CompiledRules,
    private readonly moves: Made[],
  ) {
    this.ranks = Float64Array.from(rules.ranks);
    this.origins = Int32Array.from(moves, ({ from }) => from);
    this.leastLoadRank = moves.reduce(
      (least, { from }, move) => (from === OUTSIDE ? Math.min(least, rules.ranks[move]) : least),
      Infinity,
    );
    this.clauses = rules.clauses.length > 0 ? new Clauses(rules.clauses, moves.length) : undefined;
    this.counts = rules.counters.map(() => 0);
    this.rounds = rules.batch > 0 ? 0 : undefined;
    this.lastLoad = new Float64Array(rules.caps.length);
    this.loadedAtUpdate = new Float64Array(rules.caps.length).fill(NaN);
    this.quota = new Float64Array(rules.caps.length).fill(Infinity);
  }

  decide(floor: RuledFloor<Made>): Made | null {
    const { counters, sequence } = this.rules;
    this.floor = floor;
    for (let i = 0; i < counters.length; i++) this.counts[i] = readCounter(counters[i], floor.jobs, floor.finished);
    let move = this.first(ALL_RULES);
    if (move === NONE && this.clauses) move = this.first(NO_PREFERENCES);
    if (move === NONE && floor.inProcess === 0) {
      // Nothing is in process, so waiting would last for ever. The holds are ignored, because the supervisor may rely
      // on a move that they forbid.
      move = this.firstAdvance(NO_HOLDS);
      if (move === NONE) move = this.firstLoad(NO_HOLDS, Infinity);
    }
    if (move === NONE) return null;
    const made = this.moves[move];
    if (made.from !== OUTSIDE) return made;
    this.lastLoad[made.process] = ++this.loadsSeen;
    if (sequence.length > 0) this.turn = (this.turn + 1) % sequence.length;
    return made;
  }

  offers(move: number): boolean {
    const made = this.moves[move];
    if (made.from === OUTSIDE) this.updateQuotas();
    return (made.from !== OUTSIDE || this.mayLoad(made.process)) && this.floor.allows(made);
  }

  protected first(obeying: number): number {
    const advance = this.firstAdvance(obeying);
    const hasRoom = this.floor.jobCount < this.rules.mostJobs;
    const load = hasRoom ? this.firstLoad(obeying, advance === NONE ? Infinity : this.ranks[advance]) : NONE;
    return load === NONE ? advance : load;
  }

  private firstAdvance(obeying: number): number {
    const { floor, ranks, origins } = this;
    const { candidates, candidateCount } = floor;
    let best = NONE;
    let bestRank = Infinity;
    let bestSince = Infinity;
    for (let i = 0; i < candidateCount; i++) {
      const move = candidates[i];
      const stage = origins[move];
      if (stage === OUTSIDE) continue;
      const since = floor.waitingSince(stage);
      const rank = ranks[move];
      if (rank === bestRank ? (since === bestSince ? move > best : since > bestSince) : rank > bestRank) continue;
      if (!this.accepts(move, obeying)) continue;
      best = move;
      bestRank = rank;
      bestSince = since;
    }
    return best;
  }

  private firstLoad(obeying: number, rankToBeat: number): number {
    if (this.leastLoadRank >= rankToBeat) return NONE;
    this.updateQuotas();
    const { ranks, origins, lastLoad, moves } = this;
    const { candidates, candidateCount } = this.floor;
    let best = NONE;
    let bestRank = rankToBeat;
    // Until a load is found, nothing wins a tie.
    let bestLast = -Infinity;
    for (let i = 0; i < candidateCount; i++) {
      const move = candidates[i];
      if (origins[move] !== OUTSIDE) continue;
      const { process } = moves[move];
      const rank = ranks[move];
      const last = lastLoad[process];
      if (rank === bestRank ? (last === bestLast ? move > best : last > bestLast) : rank > bestRank) continue;
      if (!this.mayLoad(process) || !this.accepts(move, obeying)) continue;
      best = move;
      bestRank = rank;
      bestLast = last;
    }
    return best;
  }

  protected accepts(move: number, obeying: number): boolean {
    const { clauses } = this;
    if (clauses && obeying !== NO_HOLDS && clauses.isHeld(move, this)) return false;
    if (!this.floor.allows(this.moves[move])) return false;
    return !clauses || obeying !== ALL_RULES || !clauses.standsBack(move, this);
  }

  private mayLoad(process: number): boolean {
    const { floor } = this;
    const { caps, mostJobs, sequence } = this.rules;
    if (floor.jobCount >= mostJobs || floor.inSystem[process] >= caps[process]) return false;
    return floor.loaded[process] <= this.quota[process] && (sequence.length === 0 || sequence[this.turn] === process);
  }

  protected updateQuotas(): void {
    const { mix, batch, lead } = this.rules;
    if (!mix) return;
    const { loaded } = this.floor;
    let alike = 0;
    while (alike < mix.length && loaded[alike] === this.loadedAtUpdate[alike]) alike++;
    if (alike === mix.length) return;
    for (let process = alike; process < mix.length; process++) this.loadedAtUpdate[process] = loaded[process];
    const covered = loadsInMix(loaded, mix);
    if (batch > 0) this.rounds = Math.floor(covered / batch);
    setQuotas(this.quota, mix, lead + (this.rounds === undefined ? covered : (this.rounds + 1) * batch));
    this.passTurns();
  }

  /** A process that has exceeded its quota also loses its turns in the sequence. */
  protected passTurns(): void {
    const { sequence } = this.rules;
    const { loaded } = this.floor;
    for (let left = sequence.length; left > 0 && loaded[sequence[this.turn]] > this.quota[sequence[this.turn]]; left--)
      this.turn = (this.turn + 1) % sequence.length;
  }
}
