import type { Plant } from '../../plant/plant.js';
import { deepestFirst } from '../../plant/stages.js';
import { Refuges } from './refuges.js';

/** Says whether a whole job can reach a last stage with what is free. The routes must have no loop. */
export class WaysOut {
  readonly refuges: Refuges;
  /** By stage: where its entries begin in the arrays below. */
  private readonly firstSuccessor: Int32Array;
  private readonly firstNeed: Int32Array;
  private readonly successors: Int32Array;
  /** A resource and an amount in turn. What a job has held ever since its load is left out, since it cannot lack that. */
  private readonly needs: Int32Array;
  /** By stage: the number of the last search that visited it. */
  private readonly seen: Float64Array;
  private readonly pending: Int32Array;
  private searches = 0;

  constructor(plant: Plant) {
    const { stages } = plant;
    const kept = stages.map(({ needs }) => needs);
    for (const stage of deepestFirst(stages).reverse()) {
      for (const next of stages[stage].successors)
        kept[next] = kept[next].filter((need) =>
          kept[stage].some(({ resource, amount }) => resource === need.resource && amount >= need.amount),
        );
    }
    const taken = stages.map(({ needs }, stage) => needs.filter((need) => !kept[stage].includes(need)));
    this.refuges = new Refuges(plant, taken);
    const asked = taken.map((needs) => needs.flatMap(({ resource, amount }) => [resource, amount]));
    const successors = stages.map((stage) => stage.successors);
    [this.needs, this.firstNeed] = [Int32Array.from(asked.flat()), startsOf(asked)];
    [this.successors, this.firstSuccessor] = [Int32Array.from(successors.flat()), startsOf(successors)];
    this.seen = new Float64Array(stages.length);
    this.pending = new Int32Array(stages.length);
  }

  /**
   * @param free What is free, together with what the job holds.
   * @param orRefuge Whether a refuge will do for a last stage. `refuges` must then have been told of the job.
   */
  isOpen(start: number, free: Int32Array, orRefuge = false): boolean {
    const { firstSuccessor, firstNeed, successors, needs, seen, pending } = this;
    const search = ++this.searches;
    pending[0] = start;
    for (let open = 1; open > 0;) {
      const stage = pending[--open];
      const end = firstSuccessor[stage + 1];
      if (firstSuccessor[stage] === end || (orRefuge && this.refuges.has(stage))) return true;
      for (let edge = firstSuccessor[stage]; edge < end; edge++) {
        const next = successors[edge];
        if (seen[next] === search) continue;
        seen[next] = search;
        let need = firstNeed[next];
        const lastNeed = firstNeed[next + 1];
        while (need < lastNeed && free[needs[need]] >= needs[need + 1]) need += 2;
        if (need === lastNeed) pending[open++] = next;
      }
    }
    return false;
  }
}

function startsOf(lists: number[][]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, index) => (starts[index + 1] = starts[index] + length));
  return starts;
}
