import type { Move } from '../../plant/plant.js';
import type { PolicyKind } from '../../report/policy.js';
import type { NodeProcess } from '../blocks/node-process.js';
import { NO_DEPARTURE, Transitions } from '../process/decision-process.js';
import { scaled, seek, type Occupancy } from './occupancy.js';

export interface Choice {
  action: number;
  /** Null: wait for the next completion. */
  move: Move | null;
  probability: number;
}

/** By node outside the regime's closed class: the action that leads there. */
export type Steering = (occupancy: Occupancy) => ArrayLike<number>;

/** A stationary policy with one closed class, which it reaches from every node. */
export class Regime {
  /** Visits per unit of time while the regime runs. */
  readonly occupancy: Occupancy;
  /** By process, while the regime runs. */
  readonly throughputs: number[];
  /** The time that the given occupancy stands for. */
  readonly duration: number = 0;
  private transient?: ArrayLike<number>;

  constructor(
    private readonly process: NodeProcess,
    occupancy: Occupancy,
    private readonly steer: Steering,
  ) {
    const outcomes = new Transitions();
    const departures = new Array<number>(process.processes).fill(0);
    const { nodes, actions, visits } = occupancy;
    for (let i = 0; i < nodes.length; i++) {
      process.outcomes(nodes[i], actions[i], outcomes);
      this.duration += visits[i] * outcomes.time;
      for (let k = 0; k < outcomes.count; k++) {
        if (outcomes.departure[k] !== NO_DEPARTURE)
          departures[outcomes.departure[k]] += visits[i] * outcomes.probability[k];
      }
    }
    this.occupancy = scaled(occupancy, 1 / this.duration);
    this.throughputs = departures.map((count) => count / this.duration);
  }

  get isRandomized(): boolean {
    return this.occupancy.nodes.some((node, i, nodes) => node === nodes[i + 1]);
  }

  /** Visits per unit of time; 0 for a transient node. */
  visitsAt(node: number): number {
    const { nodes, visits } = this.occupancy;
    let total = 0;
    for (let i = seek(this.occupancy, node); nodes[i] === node; i++) total += visits[i];
    return total;
  }

  /**
   * What to do at any node. The probabilities are x / Σx: the paper's Equation 17 gives shares of time instead.
   * The first question about a transient node takes some passes.
   */
  decide(node: number): Choice[] {
    const { nodes, actions, visits } = this.occupancy;
    const choice = (action: number, probability: number) => ({
      action,
      move: this.process.space.moveOf(node, action),
      probability,
    });
    const total = this.visitsAt(node);
    if (total === 0) return [choice((this.transient ??= this.steer(this.occupancy))[node], 1)];
    const choices = [];
    for (let i = seek(this.occupancy, node); nodes[i] === node; i++)
      choices.push(choice(actions[i], visits[i] / total));
    return choices;
  }
}

/** One regime, or several that take turns in campaigns. To change over, follow the next regime's decisions. */
export class Policy {
  readonly regimes: Regime[];
  /** By regime: its share of the time. */
  readonly shares: number[];
  /** By process. For campaigns, approached as they lengthen. */
  readonly throughputs: number[];

  /** @param parts One for each closed class, in the proportions in which they are to be run. */
  constructor(
    readonly process: NodeProcess,
    parts: Occupancy[],
    steer: Steering,
  ) {
    this.regimes = parts.map((part) => new Regime(process, part, steer));
    const duration = this.regimes.reduce((total, regime) => total + regime.duration, 0);
    this.shares = this.regimes.map((regime) => regime.duration / duration);
    this.throughputs = Array.from({ length: process.processes }, (_, index) =>
      this.regimes.reduce((total, { throughputs }, regime) => total + this.shares[regime] * throughputs[index], 0),
    );
  }

  get kind(): PolicyKind {
    if (this.regimes.length > 1) return 'campaigns';
    return this.regimes[0].isRandomized ? 'randomized' : 'deterministic';
  }
}
