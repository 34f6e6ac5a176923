import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Candidate } from './candidate.js';
import type { Subnetwork } from './network.js';
import { skeletons } from './skeletons.js';
import type { SelectionSpace } from './space.js';

const ATTEMPTS = 30;
// What a plan pays for a part. A new one costs between 1 and 2, at random.
const WISHED_COST = 1e-4;
const SHUNNED_COST = 1e6;
/** Beyond one step for each part, a search for first plans that fit together may take this many. */
const STEPS_TO_TURN_BACK = 40;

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
    const draw = (attempt: number) =>
      this.assemble(
        attempt,
        this.space.networks.map(() => []),
      );
    // Where processes share items, one search that fails is as slow as many plain draws.
    const drawn = this.fallback && this.space.isWeighted ? undefined : this.attempt(draw);
    if (drawn) return drawn;
    // The budgets leave so little room around the pins that chance does not find it.
    this.fallback ??= this.anySelection();
    if (this.fallback) return this.mutate(this.fallback);
    throw this.space.refusal();
  }

  /** Takes in or gives up one part, and keeps as much of the rest as fits. May return the same selection. */
  mutate(parent: Candidate): Candidate {
    const parts = this.space.produced.flatMap((process) =>
      this.space.networks[process].whole.list.map((part) => ({ process, part })),
    );
    const vary = (attempt: number) => {
      const { process, part } = this.pick(parts);
      const wishes = parent.map(({ list }) => this.shuffled(list));
      if (!parent[process].parts[part])
        return this.assemble(attempt, wishes.with(process, [part, ...wishes[process]]), process);
      const rest = this.shuffled(parent[process].without(part).list);
      const remnants = wishes[process].filter((other) => other !== part);
      return this.assemble(attempt, wishes.with(process, rest), process, { part, remnants });
    };
    return this.attempt(vary) ?? parent;
  }

  /** Each process follows one parent, or blends the plans of both. */
  cross(mother: Candidate, father: Candidate): Candidate {
    const blendedShare = 1 / this.space.produced.length;
    const inherit = (choice: Subnetwork, process: number) =>
      this.uniform() < blendedShare ? choice.with(father[process].list) : this.pick([choice, father[process]]);
    const blend = (attempt: number) =>
      this.assemble(
        attempt,
        mother.map((choice, process) => this.shuffled(inherit(choice, process).list)),
      );
    return this.attempt(blend) ?? mother;
  }

  private anySelection(): Candidate | undefined {
    const { space } = this;
    if (!space.isWeighted) return space.candidates().next().value as Candidate | undefined;
    const { candidate } = space.cheapest();
    return candidate && (space.isMonotone ? space.filled(candidate) : candidate);
  }

  private attempt(make: (attempt: number) => Candidate | undefined): Candidate | undefined {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const made = make(attempt);
      if (made) return made;
    }
    return undefined;
  }

  /**
   * Lays a plan through each pin, then through each wished part in turn and then through any other, as far as they fit.
   * @param attempt The later it is, the more the first plans spare the budgets.
   * @param first The process that is served first where processes share a budget.
   * @param shunned A part of that process to do without, and the parts that a plan around it should prefer.
   */
  private assemble(
    attempt: number,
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

    const start = space.isWeighted ? this.jointPlans(wishes, costs, attempt, first) : this.firstPlans(wishes, costs);
    if (!start || !space.fits(start)) return undefined;
    let candidate = start;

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

  /** One plan for each process, or those through its pins. They may not fit. */
  private firstPlans(wishes: number[][], costs: number[][]): Candidate {
    return this.space.networks.map((network, process) => {
      const idle = this.space.idleChoices[process];
      if (idle) return idle.length > 0 ? this.pick(idle) : network.whole;
      const anchor = () => wishes[process][0] ?? this.anchorOf(network.whole, costs[process]);
      const needed = network.pins.length > 0 ? this.shuffled(network.pins) : [anchor()];
      return needed.reduce((choice, part) => choice.through(part, costs[process]), network.empty);
    });
  }

  /** The same where plans that are drawn apart would seldom fit together. Those of `first` have its first wish. */
  private jointPlans(wishes: number[][], costs: number[][], attempt: number, first?: number): Candidate | undefined {
    const { networks, limits } = this.space;
    const start = networks.map(({ empty, required }, process) =>
      empty.with([...required, ...(process === first ? wishes[first].slice(0, 1) : [])]),
    );
    let steps = networks.reduce((sum, { order, trips }) => sum + order.length + trips.length, STEPS_TO_TURN_BACK);
    // A variation keeps to its parent, so the budgets must count for less than any part that is not wished for.
    const thrift = first === undefined ? (2 ** attempt - 1) * networks.length : 0;
    const usable = costs.map((own) => own.map((cost) => (cost === SHUNNED_COST ? Infinity : cost)));
    const [found] = skeletons(limits, start, { costs: usable, thrift, goesOn: () => steps-- > 0 });
    return found;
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
