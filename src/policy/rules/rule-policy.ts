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
  'jobs' | 'finished' | 'occupied' | 'occupiedCount' | 'loaded' | 'inSystem' | 'jobCount' | 'inProcess' | 'waitingSince'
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
  private readonly loads: number[] = [];
  /** By stage. */
  private readonly advances: number[][] = [];
  /** By process: the serial number of its latest load. */
  protected readonly lastLoad: Float64Array;
  private loadsSeen = 0;
  /** By process: its quota under the mix. It may be loaded until its loads exceed this. */
  protected readonly quota: Float64Array;
  /** The position in the sequence. */
  private turn = 0;
  private floor!: RuledFloor<Made>;

  /** @param moves In the order of the scope that the rules were compiled for. */
  constructor(
    private readonly rules: CompiledRules,
    private readonly moves: Made[],
  ) {
    const ranks = (this.ranks = Float64Array.from(rules.ranks));
    for (const move of [...moves.keys()].sort((a, b) => ranks[a] - ranks[b])) {
      const { from } = moves[move];
      while (this.advances.length <= from) this.advances.push([]);
      (from === OUTSIDE ? this.loads : this.advances[from]).push(move);
    }
    this.clauses = rules.clauses.length > 0 ? new Clauses(rules.clauses, moves.length) : undefined;
    this.counts = rules.counters.map(() => 0);
    this.rounds = rules.batch > 0 ? 0 : undefined;
    this.lastLoad = new Float64Array(rules.caps.length);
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
    const { floor, ranks, advances } = this;
    const { occupied, finished } = floor;
    let best = NONE;
    let bestRank = Infinity;
    let bestSince = Infinity;
    for (let i = 0; i < floor.occupiedCount; i++) {
      const stage = occupied[i];
      // A join is listed under its first part, so the other parts may have no moves of their own.
      if (finished[stage] === 0 || stage >= advances.length) continue;
      const since = floor.waitingSince(stage);
      const moves = advances[stage];
      for (let k = 0; k < moves.length; k++) {
        const move = moves[k];
        const rank = ranks[move];
        if (rank === bestRank ? (since === bestSince ? move > best : since > bestSince) : rank > bestRank) break;
        if (!this.accepts(move, obeying)) continue;
        best = move;
        bestRank = rank;
        bestSince = since;
        break;
      }
    }
    return best;
  }

  private firstLoad(obeying: number, rankToBeat: number): number {
    const { loads, ranks, lastLoad, moves } = this;
    let best = NONE;
    for (let i = 0; i < loads.length && ranks[loads[i]] < rankToBeat; i++) {
      if (i === 0) this.updateQuotas();
      const move = loads[i];
      const { process } = moves[move];
      if (best !== NONE && ranks[move] > ranks[best]) break;
      if (best !== NONE && lastLoad[process] >= lastLoad[moves[best].process]) continue;
      if (this.mayLoad(process) && this.accepts(move, obeying)) best = move;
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
