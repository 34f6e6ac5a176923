import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Candidate } from './candidate.js';
import type { Subnetwork } from './network.js';
import type { SelectionSpace } from './space.js';

const ATTEMPTS = 30;
// What a plan pays for a part. A new one costs between 1 and 2, at random.
const WISHED_COST = 1e-4;
const SHUNNED_COST = 1e6;

/** Draws selections and their variations, seeded, in time polynomial in the model. All fit the budgets and pins. */
export class Sampler {
  private readonly generator;
  private fallback?: Candidate;

  constructor(
    private readonly space: SelectionSpace,
    seed: number,
  ) {
    this.generator = xoroshiro128plus(seed ^ Math.floor(seed / 2 ** 32));
    // Close seeds give similar first numbers, so the generator jumps ahead.
    this.generator.jump();
  }

  /** From 0 to just below 1. */
  uniform(): number {
    return uniformFloat64(this.generator);
  }

  pick<Item>(items: Item[]): Item {
    return items[Math.floor(this.uniform() * items.length)];
  }

  random(): Candidate {
    const draw = () => this.assemble(this.space.networks.map(() => []));
    const drawn = this.attempt(draw);
    if (drawn) return drawn;
    // The budgets leave so little room around the pins that chance does not find it.
    if (!this.fallback) [this.fallback] = this.space.candidates();
    if (this.fallback) return this.mutate(this.fallback);
    throw this.space.refusal();
  }

  /** Takes in or gives up one stage or edge, and keeps as much of the rest as fits. May return the same selection. */
  mutate(parent: Candidate): Candidate {
    const parts = this.space.produced.flatMap((process) =>
      this.space.networks[process].whole.list.map((part) => ({ process, part })),
    );
    const vary = () => {
      const { process, part } = this.pick(parts);
      const wishes = parent.map(({ list }) => this.shuffled(list));
      if (!parent[process].parts[part]) return this.assemble(wishes.with(process, [part, ...wishes[process]]), process);
      const rest = this.shuffled(parent[process].without(part).list);
      const remnants = wishes[process].filter((other) => other !== part);
      return this.assemble(wishes.with(process, rest), process, { part, remnants });
    };
    return this.attempt(vary) ?? parent;
  }

  /** Each process follows one parent, or blends the plans of both. */
  cross(mother: Candidate, father: Candidate): Candidate {
    const blendedShare = 1 / this.space.produced.length;
    const inherit = (choice: Subnetwork, process: number) =>
      this.uniform() < blendedShare ? choice.with(father[process].list) : this.pick([choice, father[process]]);
    const blend = () => this.assemble(mother.map((choice, process) => this.shuffled(inherit(choice, process).list)));
    return this.attempt(blend) ?? mother;
  }

  private attempt(make: () => Candidate | undefined): Candidate | undefined {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const made = make();
      if (made) return made;
    }
    return undefined;
  }

  /**
   * Lays a plan through each pin, then through each wished part in turn and then through any other, as far as they fit.
   * @param first The process that is served first where processes share a budget.
   * @param shunned A part of that process to do without, and the parts that a plan around it should prefer.
   */
  private assemble(
    wishes: number[][],
    first?: number,
    shunned?: { part: number; remnants: number[] },
  ): Candidate | undefined {
    const { space } = this;
    const costs = space.networks.map((network, process) => {
      const own = Array.from(network.whole.parts, () => 1 + this.uniform());
      const avoided = process === first ? shunned : undefined;
      for (const part of avoided?.remnants ?? wishes[process]) own[part] *= WISHED_COST;
      for (const part of network.pins) own[part] = 0;
      if (avoided) own[avoided.part] = SHUNNED_COST;
      return own;
    });

    let candidate = space.networks.map((network, process) => {
      const idle = space.idleChoices[process];
      if (idle) return idle.length > 0 ? this.pick(idle) : network.whole;
      const anchor = () => wishes[process][0] ?? this.anchorOf(network.whole, costs[process]);
      const needed = network.pins.length > 0 ? this.shuffled(network.pins) : [anchor()];
      return needed.reduce((choice, part) => choice.through(part, costs[process]), network.empty);
    });
    if (!space.fits(candidate)) return undefined;

    const turns = (lists: number[][]) =>
      this.shuffled(space.produced.flatMap((process) => lists[process].map((part) => ({ process, part }))));
    const foremost = first === undefined ? [] : wishes[first].slice(0, 1).map((part) => ({ process: first, part }));
    const others = turns(space.networks.map(({ whole }) => whole.list));
    // Under `run` a smaller selection may be the better one.
    if (!space.isMonotone) others.length = Math.floor(others.length * this.uniform() ** (first === undefined ? 1 : 8));
    const reaches: (boolean[] | undefined)[] = [];
    for (const { process, part } of [...foremost, ...turns(wishes), ...others]) {
      if (candidate[process].parts[part]) continue;
      const reach = (reaches[process] ??= candidate[process].reach(space.roomFor(candidate, process)));
      if (!reach[part]) continue;
      const larger = candidate.with(process, candidate[process].through(part, costs[process]));
      const isShunned = process === first && shunned && larger[process].parts[shunned.part];
      if (!isShunned && space.fits(larger)) [candidate, reaches[process]] = [larger, undefined];
    }
    return space.isMonotone ? space.filled(candidate) : candidate;
  }

  /** A part for the first plan to pass: any, or one on the cheapest plan, which suits the tightest budget. */
  private anchorOf({ network, list }: Subnetwork, costs: number[]): number {
    if (this.uniform() < 0.5) return this.pick(list);
    const through = network.costsThrough(costs);
    return list.reduce((best, part) => (through[part] < through[best] ? part : best));
  }

  private shuffled<Item>(items: Item[]): Item[] {
    const order = [...items];
    for (let last = order.length - 1; last > 0; last--) {
      const other = Math.floor(this.uniform() * (last + 1));
      [order[last], order[other]] = [order[other], order[last]];
    }
    return order;
  }
}
