import { addNeeds, fits, type Jobs } from '../../plant/moves.js';
import { computeFree, hasParts, type Plant } from '../../plant/plant.js';
import { deepestFirst } from '../../plant/stages.js';
import type { Supervisor } from './supervisor.js';
import { loneFinishesOf, type LoneFinish } from './lone-finish.js';

/**
 * Ezpeleta, Tricas, García-Vallés and Colom (2002): admits a state if its jobs can finish one at a time. A job
 * must be able to finish whatever is drawn for it, and one that is in parts may be made up of any that are there.
 */
export function bankerSupervisor(plant: Plant): Supervisor {
  const banker = new Banker(plant);
  const isSplit = hasParts(plant);
  const left = new Int32Array(plant.stages.length);
  return {
    choice: { kind: 'banker' },
    admits(jobs) {
      left.set(jobs);
      return banker.removeFinishers(left) || (isSplit && banker.canTakeApart(left));
    },
  };
}

export class Banker {
  private readonly order: Int32Array;
  private readonly free: Int32Array;
  private readonly pending: Int32Array;
  /** By stage: the number of the last search that visited it. */
  private readonly seen: Float64Array;
  private searches = 0;
  private readonly occupied: Int32Array;
  /** By stage: the last call in which its jobs finished. Their way out stays open for the rest of that call. */
  private readonly cleared: Float64Array;
  private calls = 0;

  /** By process. */
  private readonly lone: (LoneFinish | undefined)[];
  /** By stage of such a process: the position of a whole job there, or −1 if a job there is in parts. */
  private readonly wholeAt: Int32Array;

  /** @param mayRemove By default, the jobs at any stage may be removed. */
  constructor(
    private readonly plant: Plant,
    mayRemove: (stage: number) => boolean = () => true,
  ) {
    this.lone = loneFinishesOf(plant);
    this.wholeAt = new Int32Array(plant.stages.length).fill(-1);
    for (const own of this.lone)
      own?.positions.forEach(
        (parts, position) => parts.length === 1 && mayRemove(parts[0]) && (this.wholeAt[parts[0]] = position),
      );
    this.order = Int32Array.from(deepestFirst(plant.stages));
    this.free = new Int32Array(plant.capacities.length);
    this.pending = new Int32Array(plant.stages.length);
    this.seen = new Float64Array(plant.stages.length);
    this.occupied = new Int32Array(plant.stages.length);
    this.cleared = new Float64Array(plant.stages.length);
  }

  /** Removes whole jobs that can finish while all others stand still, for as long as there are any. True if none remain. */
  removeFinishers(jobs: Jobs): boolean {
    const { free, order, occupied } = this;
    const { stages, capacities } = this.plant;
    this.calls++;
    for (let resource = 0; resource < free.length; resource++) free[resource] = capacities[resource];
    let count = 0;
    for (let i = 0; i < order.length; i++) {
      const stage = order[i];
      if (jobs[stage] === 0) continue;
      occupied[count++] = stage;
      addNeeds(free, stages[stage].holds, -jobs[stage]);
    }
    for (let before = -1; count > 0 && count !== before;) {
      before = count;
      count = 0;
      for (let i = 0; i < before; i++) {
        const stage = occupied[i];
        const { holds, process } = stages[stage];
        const lone = this.lone[process];
        addNeeds(free, holds, 1);
        if (lone ? this.wholeAt[stage] >= 0 && lone.canFinish(this.wholeAt[stage], free) : this.hasWayOut(stage)) {
          addNeeds(free, holds, jobs[stage] - 1);
          jobs[stage] = 0;
          this.cleared[stage] = this.calls;
        } else {
          addNeeds(free, holds, -1);
          occupied[count++] = stage;
        }
      }
    }
    return count === 0;
  }

  /**
   * Whether the jobs can finish one at a time, given that no whole one can go first. It matters which parts are taken
   * for one job, so every choice is tried.
   */
  canTakeApart(jobs: Jobs, failed = new Set<string>()): boolean {
    const { plant, free } = this;
    if (failed.size === failed.add(jobs.join()).size) return false;
    return this.lone.some((lone) =>
      lone?.positions.some((parts, position) => {
        if (parts.length === 1 || parts.some((stage) => jobs[stage] === 0)) return false;
        const rest = jobs.slice();
        for (const stage of parts) if (--rest[stage] < 0) return false;
        computeFree(plant, rest, free);
        return lone.canFinish(position, free) && (this.removeFinishers(rest) || this.canTakeApart(rest, failed));
      }),
    );
  }

  private hasWayOut(start: number): boolean {
    const { pending, seen, free } = this;
    const { stages } = this.plant;
    const search = ++this.searches;
    pending[0] = start;
    for (let count = 1; count > 0;) {
      const stage = pending[--count];
      const { successors, isSink } = stages[stage];
      if (isSink || this.cleared[stage] === this.calls) return true;
      for (let i = 0; i < successors.length; i++) {
        const next = successors[i];
        if (seen[next] !== search && fits(stages[next].needs, free)) pending[count++] = next;
        seen[next] = search;
      }
    }
    return false;
  }
}
