import { costsToExit } from '../../plant/costs.js';
import type { Move } from '../../plant/moves.js';
import type { Baseline } from '../../report/simulate.js';
import { loadsInMix, setQuotas } from '../mix-quotas.js';
import type { MoveIndex } from '../move-index.js';
import type { Floor, Policy } from '../policy.js';

/** A priority rule, as plain JSON. It makes the first move that is allowed, and waits only if there is none. */
export interface Rule {
  kind: 'rule';
  /**
   * By move: lower ranks go first, and null is never made. Among equals, the longest-waiting job goes first, and the
   * process that was loaded longest ago. Advances go before loads of the same rank.
   */
  ranks: (number | null)[];
  /** By process: the most jobs in the system, or null for no cap. */
  caps: (number | null)[];
  /** The same for all processes together. */
  mostJobs: number | null;
  /** Under a mix, loads come in rounds of `batch` jobs, and a process may be ahead of the round by `lead` jobs in all. */
  batch: number;
  lead: number;
}

export function baselineRule(name: Baseline, { plant, means }: MoveIndex): Rule {
  const stagesLeft = costsToExit(plant, () => 1);
  const rankOf = {
    fifo: () => 0,
    'last-stage-first': ({ to }: Move) => stagesLeft[to] ?? 0,
    'shortest-time': ({ to }: Move) => means[to] ?? 0,
  }[name];
  return {
    kind: 'rule',
    ranks: plant.moves.map(rankOf),
    caps: plant.system.processes.map(() => null),
    mostJobs: null,
    batch: 0,
    lead: 0,
  };
}

export class RuleDispatcher implements Policy {
  rounds: number | undefined;
  private readonly ranks: Float64Array;
  private readonly caps: Float64Array;
  private readonly loads: Move[];
  private readonly advances: Move[][];
  /** By process: the number of the load by which it was last loaded. */
  private readonly lastLoad: Float64Array;
  private loadsSeen = 0;
  /** By process: under the mix, it may be loaded while it has had no more loads than this. */
  private readonly quota: Float64Array;

  constructor(
    private readonly layout: MoveIndex,
    private readonly rule: Rule,
  ) {
    const ranks = (this.ranks = Float64Array.from(rule.ranks, (rank) => rank ?? Infinity));
    const inOrder = (moves: Move[]) =>
      moves.filter(({ id }) => ranks[id] < Infinity).sort((a, b) => ranks[a.id] - ranks[b.id]);
    this.caps = Float64Array.from(rule.caps, (cap) => cap ?? Infinity);
    this.rounds = rule.batch > 0 ? 0 : undefined;
    this.loads = inOrder(layout.loads);
    this.advances = layout.advances.map(inOrder);
    this.lastLoad = new Float64Array(rule.caps.length);
    this.quota = new Float64Array(rule.caps.length).fill(Infinity);
  }

  decide(floor: Floor): Move | null {
    const advance = this.firstAdvance(floor, this.advances);
    const hasRoom = floor.jobCount < (this.rule.mostJobs ?? Infinity);
    const load = hasRoom ? this.firstLoad(floor, advance ? this.ranks[advance.id] : Infinity) : null;
    if (load) this.lastLoad[load.process] = ++this.loadsSeen;
    // The supervisor may count on a way out that the rule leaves unused.
    return load ?? advance ?? (floor.inProcess === 0 ? this.firstAdvance(floor, this.layout.advances) : null);
  }

  private firstAdvance(floor: Floor, advances: Move[][]): Move | null {
    const { occupied, finished } = floor;
    let best: Move | null = null;
    let bestRank = Infinity;
    let bestSince = Infinity;
    for (let i = 0; i < floor.occupiedCount; i++) {
      const stage = occupied[i];
      if (finished[stage] === 0) continue;
      const since = floor.waitingSince(stage);
      const moves = advances[stage];
      for (let k = 0; k < moves.length; k++) {
        const move = moves[k];
        const rank = this.ranks[move.id];
        if (
          best &&
          (rank === bestRank ? (since === bestSince ? move.id > best.id : since > bestSince) : rank > bestRank)
        )
          break;
        if (!floor.allows(move)) continue;
        best = move;
        bestRank = rank;
        bestSince = since;
        break;
      }
    }
    return best;
  }

  private firstLoad(floor: Floor, rankToBeat: number): Move | null {
    const { loads, ranks, lastLoad, quota } = this;
    let best: Move | null = null;
    for (let i = 0; i < loads.length && ranks[loads[i].id] < rankToBeat; i++) {
      if (i === 0) this.updateQuotas(floor);
      const move = loads[i];
      const { process } = move;
      if (best && ranks[move.id] > ranks[best.id]) break;
      if (best && lastLoad[process] >= lastLoad[best.process]) continue;
      if (floor.inSystem[process] >= this.caps[process] || floor.loaded[process] > quota[process]) continue;
      if (floor.allows(move)) best = move;
    }
    return best;
  }

  private updateQuotas(floor: Floor): void {
    const { mix } = floor.plant.system;
    if (!mix) return;
    const { batch, lead } = this.rule;
    const covered = loadsInMix(floor, mix);
    if (batch > 0) this.rounds = Math.floor(covered / batch);
    setQuotas(this.quota, mix, lead + (this.rounds === undefined ? covered : (this.rounds + 1) * batch));
  }
}
