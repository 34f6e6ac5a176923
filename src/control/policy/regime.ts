import FlatQueue from 'flatqueue';
import { NO_DEPARTURE } from '../../plant/table.js';
import type { Choice, NodeGraph, Regime } from '../../policy/table/policy-table.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';
import { scaled, seek, type Occupancy } from './occupancy.js';

/** By node outside a regime's closed class: the action that leads there. */
export type Steering = (occupancy: Occupancy) => ArrayLike<number>;

/** A regime that is given by how often it takes each action. */
export class SolvedRegime implements Regime {
  /** Per unit of time while the regime runs. */
  readonly occupancy: Occupancy;
  readonly throughputs: number[];
  /** The time that the given occupancy stands for. */
  readonly duration: number = 0;
  private transient?: ArrayLike<number>;

  constructor(
    private readonly process: PlantProcess,
    private readonly graph: NodeGraph,
    occupancy: Occupancy,
    private readonly steer: Steering,
  ) {
    const transitions = new Transitions();
    // The extra entry at the end counts the setbacks.
    const departures = new Array<number>(process.processes + 1).fill(0);
    const { nodes, actions, visits } = occupancy;
    for (let i = 0; i < nodes.length; i++) {
      process.transitions(nodes[i], actions[i], transitions);
      this.duration += visits[i] * transitions.time;
      for (let k = 0; k < transitions.count; k++) {
        if (transitions.departure[k] !== NO_DEPARTURE)
          departures[transitions.departure[k]] += visits[i] * transitions.probability[k];
      }
    }
    this.occupancy = scaled(occupancy, 1 / this.duration);
    this.throughputs = departures.slice(0, -1).map((count) => count / this.duration);
  }

  get isRandomized(): boolean {
    return this.occupancy.nodes.some((node, i, nodes) => node === nodes[i + 1]);
  }

  get recurringCount(): number {
    return this.occupancy.nodes.length;
  }

  visitsAt(node: number): number {
    const { nodes, visits } = this.occupancy;
    let total = 0;
    for (let i = seek(this.occupancy, node); nodes[i] === node; i++) total += visits[i];
    return total;
  }

  /** The probabilities are x / Σx. The paper's Equation 17 gives shares of time instead. */
  choicesAt(node: number): Choice[] {
    const { process, occupancy } = this;
    const { nodes, actions, visits } = occupancy;
    const total = this.visitsAt(node);
    if (total === 0) {
      this.transient ??= this.steer(occupancy);
      return [{ move: process.moveOf(node, this.transient[node]), probability: 1 }];
    }
    const choices = [];
    for (let i = seek(occupancy, node); nodes[i] === node; i++)
      choices.push({ move: process.moveOf(node, actions[i]), probability: visits[i] / total });
    return choices;
  }

  *recurring(): ReturnType<Regime['recurring']> {
    const { nodes, actions, visits } = this.occupancy;
    for (let i = 0; i < nodes.length; i++)
      yield { node: nodes[i], move: this.process.moveOf(nodes[i], actions[i]), visits: visits[i] };
  }

  mostVisited(most: number): { nodes: number[]; total: number } {
    const { nodes, actions, visits } = this.occupancy;
    const rarestFirst = new FlatQueue<number>();
    let total = 0;
    for (let i = 0; i < nodes.length; i++) {
      let atNode = visits[i];
      while (nodes[i + 1] === nodes[i]) atNode += visits[++i];
      if (actions[i] === WAIT && !this.graph.offersMove(nodes[i])) continue;
      total++;
      if (rarestFirst.length >= most && atNode <= (rarestFirst.peekValue() ?? Infinity)) continue;
      rarestFirst.push(nodes[i], atNode);
      if (rarestFirst.length > most) rarestFirst.pop();
    }
    const ordered: number[] = [];
    for (let node = rarestFirst.pop(); node !== undefined; node = rarestFirst.pop()) ordered.push(node);
    return { nodes: ordered.reverse(), total };
  }
}
