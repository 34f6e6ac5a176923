import type { Supervisor, RunWatch } from '../logic/supervisors/supervisor.js';
import type { Move } from '../plant/moves.js';
import { type Plant } from '../plant/plant.js';
import { HashedCounts, MISSED, StateCache } from './state-cache.js';

/** The watch of a run without a supervisor. */
export const ADMITS_ALL: RunWatch = { restart() {}, follow() {}, admits: () => true };

/** Watches of the same plant under the same supervisor may share this, so that each verdict is worked out once. */
export interface Remembered {
  verdicts?: StateCache;
}

/** The supervisor's own watch, if it has one. */
export function watchOf(plant: Plant, supervisor: Supervisor, remembered: Remembered = {}): RunWatch {
  return supervisor.watch?.() ?? new Admission(plant, supervisor, remembered);
}

/** Tracks the logical state of a run, and remembers the supervisor's verdicts on its successors. Consecutive runs may share one. */
class Admission implements RunWatch {
  private readonly state: HashedCounts;
  private readonly verdicts: StateCache;

  constructor(
    { stages }: Plant,
    private readonly supervisor: Supervisor,
    remembered: Remembered,
  ) {
    this.state = new HashedCounts(stages.map(({ mostJobs }) => mostJobs));
    this.verdicts = remembered.verdicts ??= new StateCache(this.state);
  }

  restart(): void {
    this.state.clear();
  }

  follow({ leaves, enters }: Move, times: number): void {
    const { state } = this;
    for (let i = 0; i < leaves.length; i++) state.add(leaves[i], -times);
    for (let i = 0; i < enters.length; i++) state.add(enters[i], times);
  }

  admits(move: Move): boolean {
    const { state, verdicts } = this;
    const isPlain = move.leaves.length < 2 && move.enters.length < 2;
    let verdict = isPlain ? verdicts.getAfter(state, move.from, move.to) : MISSED;
    if (verdict !== MISSED) return verdict === 1;
    this.follow(move, 1);
    if (!isPlain) verdict = verdicts.get(state);
    if (verdict === MISSED) verdicts.set(state, (verdict = Number(this.supervisor.admits(state.counts))));
    this.follow(move, -1);
    return verdict === 1;
  }
}
