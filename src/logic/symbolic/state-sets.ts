import { isControlled, isScrapping, type Move } from '../../plant/moves.js';
import { hasDraws, hasParts, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Limits } from '../explore.js';
import { Diagrams } from './diagrams.js';
import { Encoding, type LocalEffect } from './encoding.js';
import { reachableFrom, stepBy } from './saturation.js';

/** The sets of logical states that a plant has, each worked out when it is first asked for. The plant must suit diagrams. */
export class StateSets {
  readonly encoding: Encoding;
  readonly diagrams: Diagrams;
  /** The set of the empty state. */
  readonly start: number;
  /** Gives the states that are one move after those of a set. */
  readonly step: (set: number) => number;
  /** The moves that can be counted on to empty the plant. No supervisor counts on a job being scrapped. */
  readonly outward: Move[];
  private readonly forward: LocalEffect[];
  private readonly known: { reachable?: number; safe?: number } = {};

  /** @param mostEffort With more, any method ends with `TooLarge`. */
  constructor(
    readonly plant: Plant,
    { monitor, memory }: Limits,
    mostEffort?: number,
  ) {
    this.encoding = new Encoding(plant);
    this.diagrams = new Diagrams(this.encoding.widths, { monitor, memory: memory.scratch() }, mostEffort);
    this.start = this.diagrams.single(this.encoding.widths.map(() => 0));
    this.forward = plant.moves.map((move) => this.encoding.effectOf(move, 'forward'));
    this.step = stepBy(this.forward, this.diagrams);
    this.outward = plant.moves.filter(
      (move) => move.from !== OUTSIDE && (!isScrapping(move) || plant.stages[move.from].isSink),
    );
  }

  reachable(): number {
    return (this.known.reachable ??= reachableFrom(this.start, this.forward, this.diagrams));
  }

  /** Of the reachable states. */
  safe(): number {
    return (this.known.safe ??= this.isGame ? this.won() : this.emptiable());
  }

  /** The states that can be reached under the optimal supervisor. */
  admitted(): number {
    return this.isGame ? reachableFrom(this.start, this.forward, this.diagrams, this.safe()) : this.safe();
  }

  /** With `weigh`, a state counts as the product of its stages' weights. */
  size(set: number, weigh?: (stage: number, jobs: number) => number): number {
    const { variables } = this.encoding;
    const stages = this.plant.stages.length;
    return this.diagrams.size(set, (level, jobs) =>
      weigh && variables[level] < stages ? weigh(variables[level], jobs) : 1,
    );
  }

  /** Whether what the plant does by itself can make a state unsafe. */
  private get isGame(): boolean {
    return hasDraws(this.plant) || hasParts(this.plant);
  }

  private emptiable(): number {
    return this.leadingTo(this.start, this.outward, this.reachable());
  }

  /** The largest set that no draw or scrapping leads out of, and within which the plant can always be emptied. */
  private won(): number {
    const { diagrams, start, outward } = this;
    const risks = this.plant.moves.filter((move) => !isControlled(move));
    for (let [safe, reachable] = [this.emptiable(), this.reachable()]; ;) {
      const kept = diagrams.difference(safe, this.leadingTo(diagrams.difference(reachable, safe), risks, reachable));
      if (kept === safe) return safe;
      safe = this.leadingTo(start, outward, kept);
    }
  }

  private leadingTo(goal: number, moves: Move[], within: number): number {
    const effects = moves.map((move) => this.encoding.effectOf(move, 'back'));
    return reachableFrom(goal, effects, this.diagrams, within);
  }
}
