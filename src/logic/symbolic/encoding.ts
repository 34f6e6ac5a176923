import type { Jobs, Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import type { LocalEffect } from './saturation.js';
import { orderOf } from './variable-order.js';

/** By variable: what a move adds to it. */
type Change = Map<number, number>;

/**
 * A logical state as variables: the jobs at each stage, and the units in use of each resource. The latter follow from
 * the former, but with them a move reads and changes only a few variables.
 */
export class Encoding {
  /** By level. */
  readonly widths: number[];
  private readonly levels: number[] = [];
  private readonly changes: Change[];

  constructor(private readonly plant: Plant) {
    const { stages, capacities, moves } = plant;
    this.changes = moves.map((move) => changeOf(plant, move));
    const widths = [
      ...stages.map(({ mostJobs }) => mostJobs + 1),
      ...Array.from(capacities, (capacity) => capacity + 1),
    ];
    const order = orderOf(this.changes.map((change) => [...change.keys()]));
    order.forEach((variable, level) => (this.levels[variable] = level));
    this.widths = order.map((variable) => widths[variable]);
  }

  /** With `times` −1, the effect takes the move back. With 0, it only asks that the move is possible. */
  effectOf({ id }: Move, times = 1): LocalEffect {
    const next: LocalEffect['next'] = this.widths.map(() => undefined);
    const levels = [...this.changes[id]].map(([variable, amount]) => {
      const level = this.levels[variable];
      const isInRange = (value: number) => value >= 0 && value < this.widths[level];
      next[level] = Int32Array.from({ length: this.widths[level] }, (_, value) =>
        isInRange(value + (times || 1) * amount) ? value + times * amount : -1,
      );
      return level;
    });
    return { first: Math.min(...levels), last: Math.max(...levels), next };
  }

  jobsIn(values: number[]): Jobs {
    return Int32Array.from(this.plant.stages, (_, stage) => values[this.levels[stage]]);
  }
}

function changeOf({ stages }: Plant, { leaves, enters }: Move): Change {
  const change: Change = new Map();
  const add = (variable: number, amount: number) => change.set(variable, amount + (change.get(variable) ?? 0));
  for (const [own, times] of [
    [leaves, -1],
    [enters, 1],
  ] as const) {
    for (const stage of own) {
      add(stage, times);
      for (const { resource, amount } of stages[stage].holds) add(stages.length + resource, times * amount);
    }
  }
  return new Map([...change].filter(([, amount]) => amount !== 0));
}
