import { isFeasible, type Jobs, type Move } from '../plant/moves.js';
import { computeFree, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';

/** Lists the feasible moves of a state in the order of `Plant.moves`. It looks only at loads, and at the stages with jobs. */
export class FeasibleMoves {
  /** The first `find(jobs)` of these are the ids of the moves. */
  readonly ids: Int32Array;
  private readonly free: Int32Array;
  private readonly loads: Move[];
  private readonly movesFrom: Move[][];

  constructor(private readonly plant: Plant) {
    this.ids = new Int32Array(plant.moves.length);
    this.free = new Int32Array(plant.capacities.length);
    this.loads = [];
    this.movesFrom = plant.stages.map(() => []);
    for (const move of plant.moves) (move.from === OUTSIDE ? this.loads : this.movesFrom[move.from]).push(move);
  }

  find(jobs: Jobs): number {
    computeFree(this.plant, jobs, this.free);
    let count = this.insert(this.loads, jobs, 0);
    for (let stage = 0; stage < jobs.length; stage++)
      if (jobs[stage] !== 0) count = this.insert(this.movesFrom[stage], jobs, count);
    return count;
  }

  private insert(moves: Move[], jobs: Jobs, listed: number): number {
    const { ids, free } = this;
    let count = listed;
    for (let i = 0; i < moves.length; i++) {
      if (!isFeasible(moves[i], jobs, free)) continue;
      const { id } = moves[i];
      let at = count++;
      for (; at > 0 && ids[at - 1] > id; at--) ids[at] = ids[at - 1];
      ids[at] = id;
    }
    return count;
  }
}
