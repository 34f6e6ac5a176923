import type { ItemSet } from './items.js';
import type { Network, Parts, Subnetwork } from './network.js';
import { fitsIn, roomLeft, UNLIMITED, WEIGHED_MEASURES, type SelectionSize, type WeighedMeasure } from './sizes.js';

/** Of plans that weigh the same, this makes the one with the fewest new parts the cheapest. */
const LEAST_BURDEN = 1e-6;
/** A sum of shares must not exceed the whole by rounding. */
const SHARE_ROUNDING = 1 - 1e-13;

/** What one process may take beside the others. This is where every budget is applied. */
export class Allowance {
  /** The measures that have a budget. */
  private readonly limited: WeighedMeasure[];

  /**
   * @param room What the budgets leave.
   * @param taken The items that the others use. They are paid for, and their directions are fixed.
   */
  constructor(
    readonly network: Network,
    readonly room: SelectionSize,
    readonly taken: ItemSet = network.shared.setOf([]),
  ) {
    this.limited = WEIGHED_MEASURES.filter((measure) => room[measure] < Infinity);
  }

  /** What the choice adds to the others. */
  sizeOf({ size, items }: Subnetwork): SelectionSize {
    if (items.length === 0) return size;
    const added = (measure: WeighedMeasure) => size[measure] + this.unpaid(items, measure, this.taken);
    return { ...size, lanes: added('lanes'), cost: added('cost') };
  }

  holds(choice: Subnetwork): boolean {
    if (!fitsIn(this.sizeOf(choice), this.room)) return false;
    return choice.items.length === 0 || !this.network.shared.oppose(choice.items, this.itemsWith(choice));
  }

  itemsWith({ items }: Subnetwork): ItemSet {
    if (items.length === 0) return this.taken;
    const set = this.taken.slice();
    for (const item of items) set[item] = 1;
    return set;
  }

  /** What one part adds where these items are in use. */
  addedBy(part: number, measure: WeighedMeasure, inUse: ItemSet): number {
    const { weights, items } = this.network;
    return weights[measure][part] + this.unpaid(items[part], measure, inUse);
  }

  /**
   * Takes parts out of `allowed` that no choice with `kept` has room for, and returns whether there were any. Those
   * that then lie on no plan may be left for the next call.
   */
  narrow(kept: Subnetwork, allowed: Parts, measures = this.limited): boolean {
    const { network, room } = this;
    const [size, inUse] = [this.sizeOf(kept), this.itemsWith(kept)];
    let isNarrower = false;
    for (let part = 0; network.usesItems && part < allowed.length; part++)
      if (allowed[part] && network.shared.oppose(network.items[part], inUse)) [allowed[part], isNarrower] = [0, true];
    for (const measure of measures) {
      const left = room[measure] - size[measure];
      if (left === Infinity) continue;
      const through = this.leastThrough(kept.parts, allowed, measure, inUse);
      for (let part = 0; part < allowed.length; part++) {
        if (
          !allowed[part] ||
          (through[part] <= left && (kept.parts[part] || this.addedBy(part, measure, inUse) <= left))
        )
          continue;
        [allowed[part], isNarrower] = [0, true];
      }
    }
    return isNarrower;
  }

  /** The parts of `allowed` that a choice with `kept` may have. Undefined if it is clear that no such choice fits. */
  narrowed(kept: Subnetwork, allowed: Subnetwork): Subnetwork | undefined {
    let left = allowed;
    for (let parts = left.parts.slice(); this.narrow(kept, parts); parts = left.parts.slice())
      left = this.network.choiceWith(parts).trimmed();
    const isPossible = left.parts.includes(1) && kept.parts.every((isKept, part) => isKept <= left.parts[part]);
    return isPossible ? left : undefined;
  }

  /** Tells whether a part fits beside `kept`, without regard to what else a plan through it needs. */
  takesPart(kept: Subnetwork): (part: number) => boolean {
    const { network, limited } = this;
    const [left, inUse] = [roomLeft(this.room, this.sizeOf(kept)), this.itemsWith(kept)];
    return (part) =>
      !network.shared.oppose(network.items[part], inUse) &&
      limited.every((measure) => this.addedBy(part, measure, inUse) <= left[measure]);
  }

  /** By part: the shares of the room that it takes in all measures. Infinity if it runs against a direction. */
  burdens(kept: Subnetwork): Float64Array {
    const { network, room, limited } = this;
    const inUse = this.itemsWith(kept);
    return Float64Array.from(kept.parts, (isKept, part) => {
      if (isKept) return 0;
      if (network.shared.oppose(network.items[part], inUse)) return Infinity;
      const shareIn = (measure: WeighedMeasure) => this.addedBy(part, measure, inUse) / Math.max(room[measure], 1e-9);
      return limited.reduce((sum, measure) => sum + shareIn(measure), LEAST_BURDEN);
    });
  }

  /**
   * Yields sets of missing parts that each make a larger choice which fits. Where parts differ in weight, it tries only
   * the lightest plan through each opening, so it may miss some.
   */
  *growths(choice: Subnetwork): Generator<number[]> {
    const { network, room } = this;
    if (network.paths.length === 0 && (room.cost === Infinity || !network.hasCosts)) {
      const { edges, stages, routes } = roomLeft(room, choice.size);
      return yield* choice.detours({ ...UNLIMITED, edges, stages, routes });
    }
    let burdens: Float64Array | undefined;
    for (const part of network.openingsOf(choice.parts).filter(this.takesPart(choice))) {
      const larger = network.isPath(part)
        ? choice.with([part])
        : choice.through(part, (burdens ??= this.burdens(choice)));
      if (this.holds(larger) && larger.isSound) yield larger.list.filter((added) => !choice.parts[added]);
    }
  }

  /**
   * By part: a lower bound on what a plan through it adds to `kept`. An item counts at each stage or edge that may use
   * it with an equal share, so that no plan pays for it more than once.
   */
  private leastThrough(kept: Parts, allowed: Parts, measure: WeighedMeasure, inUse: ItemSet): Float64Array {
    const { network } = this;
    const [weights, costs] = [network.weights[measure], new Float64Array(allowed.length)];
    for (let part = 0; part < costs.length; part++)
      costs[part] = allowed[part] ? (kept[part] ? 0 : weights[part]) : Infinity;
    if (!network.usesItems || (measure !== 'lanes' && measure !== 'cost')) return network.costsThrough(costs);
    // A plan has only one path of a trip, and the paths of a trip are numbered in a row.
    const [users, lastUser] = [new Int32Array(inUse.length), new Int32Array(inUse.length).fill(-1)];
    const open = [...costs.keys()].filter((part) => allowed[part] && !kept[part]);
    for (const part of open) {
      const user = network.isPath(part) ? network.parts + network.pathAt(part)[0] : part;
      for (const item of network.items[part])
        if (lastUser[item] !== user) [lastUser[item], users[item]] = [user, users[item] + 1];
    }
    for (const part of open) {
      for (const item of network.items[part])
        if (!inUse[item]) costs[part] += (SHARE_ROUNDING * (network.shared.list[item][measure] ?? 0)) / users[item];
    }
    return network.costsThrough(costs);
  }

  private unpaid(items: number[], measure: WeighedMeasure, paid: ItemSet): number {
    let sum = 0;
    for (const item of items) if (!paid[item]) sum += this.network.shared.list[item][measure] ?? 0;
    return sum;
  }
}

/**
 * Tells which parts a choice between `kept` and `allowed` can take at no loss to anything else. The measures in which
 * all of `allowed` fits `ample` do not count.
 * @param ample What is left if the other processes take all that they can.
 */
export function freeParts(
  allowance: Allowance,
  ample: Allowance,
  kept: Subnetwork,
  allowed: Subnetwork,
): (part: number) => boolean {
  const { network } = allowance;
  const size = ample.sizeOf(allowed);
  const tight = WEIGHED_MEASURES.filter((measure) => size[measure] > ample.room[measure]);
  const [inUse, wanted] = [allowance.itemsWith(kept), ample.itemsWith(allowed)];
  return (part) =>
    (size.routes <= ample.room.routes || network.isPath(part)) &&
    tight.every((measure) => allowance.addedBy(part, measure, inUse) === 0) &&
    network.items[part].every((item) => inUse[item] || !network.shared.oppose([item], wanted));
}

/** Whether the choice can grow at no loss to anything else, so that no maximal selection has it. */
export function growsFreely(allowance: Allowance, ample: Allowance, choice: Subnetwork): boolean {
  if (!choice.network.usesItems && !choice.network.hasCosts) return !ample.growths(choice).next().done;
  for (const parts of allowance.growths(choice))
    if (parts.every(freeParts(allowance, ample, choice, choice.with(parts)))) return true;
  return false;
}
