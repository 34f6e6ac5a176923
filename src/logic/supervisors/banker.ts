import { addNeeds, fits, type Jobs } from '../../plant/moves.js';
import { type Plant } from '../../plant/plant.js';
import { deepestFirst } from '../../plant/stages.js';
import type { Supervisor } from './supervisor.js';

/** Ezpeleta, Tricas, García-Vallés and Colom (2002): admits a state if its jobs can finish one at a time. */
export function bankerSupervisor(plant: Plant): Supervisor {
  const banker = new Banker(plant);
  const left = new Int32Array(plant.stages.length);
  return {
    choice: { kind: 'banker' },
    admits(jobs) {
      left.set(jobs);
      return banker.removeFinishers(left);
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

  constructor(private readonly plant: Plant) {
    this.order = Int32Array.from(deepestFirst(plant.stages));
    this.free = new Int32Array(plant.capacities.length);
    this.pending = new Int32Array(plant.stages.length);
    this.seen = new Float64Array(plant.stages.length);
    this.occupied = new Int32Array(plant.stages.length);
    this.cleared = new Float64Array(plant.stages.length);
  }

  /** Removes jobs that can finish while all others stand still, for as long as there are any. True if none remain. */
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
        const { holds } = stages[stage];
        addNeeds(free, holds, 1);
        if (this.hasWayOut(stage)) {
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
