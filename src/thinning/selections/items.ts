import type { Edge, Leg, Need, Process, Stage, System } from '../../model/system.js';
import { sizeBy, type SelectionSize, type WeighedMeasure } from './sizes.js';

/** One flag for each shared item. */
export type ItemSet = Uint8Array;

/** What counts once, however many kept parts use it: a resource with a cost, a lane, or a direction of a one-way lane. */
export interface SharedItem extends Partial<Record<WeighedMeasure, number>> {
  /** For a direction: the other one. The two have a budget of 1 together. */
  opposite?: number;
}

/** Numbers the shared items that the parts of a system use, and weighs sets of them. */
export class SharedItems {
  readonly list: SharedItem[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly system: System) {}

  /** Whether some parts use a one-way lane in opposite directions. */
  get hasOpposites(): boolean {
    return this.list.some(({ opposite }) => opposite !== undefined);
  }

  ofStage({ needs }: Stage): number[] {
    return this.ofNeeds(needs);
  }

  /** An edge that either of two carriers can serve uses both. */
  ofEdge({ carried = [] }: Process, [from, to]: Edge): number[] {
    return carried.flatMap(({ edge, carrier }) => (edge[0] === from && edge[1] === to ? this.ofResource(carrier) : []));
  }

  ofLeg({ lane, from, to, needs }: Leg): number[] {
    const { cost, directions } = this.system.layout?.lanes[lane] ?? {};
    const items = [this.numberOf(`lane ${lane}`, { lanes: 1, cost }), ...this.ofResource(to), ...this.ofNeeds(needs)];
    if (directions !== 'either') return items;
    const [direction, opposite] = [this.numberOf(`${from} ${to}`, {}), this.numbers.get(`${to} ${from}`)];
    if (opposite !== undefined) [this.list[direction].opposite, this.list[opposite].opposite] = [opposite, direction];
    return [...items, direction];
  }

  setOf(lists: number[][]): ItemSet {
    const set = new Uint8Array(this.list.length);
    for (const items of lists) for (const item of items) set[item] = 1;
    return set;
  }

  sizeOf(set: ItemSet): SelectionSize {
    const size = sizeBy(() => 0);
    for (let item = 0; item < set.length; item++) {
      if (!set[item]) continue;
      size.lanes += this.list[item].lanes ?? 0;
      size.cost += this.list[item].cost ?? 0;
    }
    return size;
  }

  /** Whether one of the items is a direction against one in the set. */
  oppose(items: number[], set: ItemSet): boolean {
    return items.some((item) => {
      const { opposite } = this.list[item];
      return opposite !== undefined && set[opposite] === 1;
    });
  }

  private ofNeeds(needs: Need[]): number[] {
    return needs.flatMap(({ resource }) => this.ofResource(resource));
  }

  private ofResource(resource: number): number[] {
    const { cost } = this.system.resources[resource];
    return cost ? [this.numberOf(`resource ${resource}`, { cost })] : [];
  }

  private numberOf(key: string, item: SharedItem): number {
    const number = this.numbers.get(key) ?? this.list.push(item) - 1;
    this.numbers.set(key, number);
    return number;
  }
}
