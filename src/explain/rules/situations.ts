import type { NodeProcess } from '../../control/blocks/node-process.js';
import { isPlainMove } from '../../control/chain/follow.js';
import type { Policy } from '../../control/policy/policy.js';
import { Transitions } from '../../control/process/decision-process.js';
import { OUTSIDE } from '../../plant/plant.js';
import { count } from '../../wording/numbers.js';
import type { Effort } from '../effort.js';
import type { Prices } from '../prices.js';
import { countersOf, readCounter, type Counter } from './counters.js';

/** In place of a move's id, for waiting. */
export const NO_MOVE = -1;

const WORK_PER_COUNT = 25;
const WORK_PER_ACTION = 250;
const LEAST_WORK_PER_NODE = 1500;
const BYTES_PER_ACTION = 500;

export interface SituationAction {
  /** The move's id, or `NO_MOVE`. */
  move: number;
  /** Takes no time, and no job departs. */
  isPlain: boolean;
  time: number;
  /** If the optimal policy is followed afterwards. */
  price: number;
  targets: Situation[];
  probability: number[];
  departure: number[];
}

/** A node, and how far the sequence of loads has come. It is filled in when it is first opened. */
export class Situation {
  isOpen = false;
  /** By counter. */
  counts: number[] = [];
  /** In the plant's order: those nearest to the exit first, and loads last. */
  moves: SituationAction[] = [];
  wait: SituationAction | undefined = undefined;
  /** Scratch space of the last walk that came by. */
  walk = 0;
  row = 0;

  constructor(
    readonly node: number,
    readonly turn: number,
  ) {}
}

/** The part of the decision process that rules have led to. Hundreds of rule sets walk it, so it is kept unpacked. */
export class Situations {
  readonly counters: Counter[];
  readonly empty: Situation;
  private readonly known = new Map<number, Situation>();
  private readonly outcomes = new Transitions();

  /** @param sequence The processes in the order in which they are loaded, over and over; empty for any order. */
  constructor(
    readonly process: NodeProcess,
    readonly prices: Prices,
    readonly effort: Effort,
    readonly sequence: number[] = [],
  ) {
    this.counters = countersOf(process.space.plant);
    this.empty = this.at(process.space.empty);
  }

  /** Whether the effort that is left could pay for a chain like this policy's. Trying in vain would use it all. */
  canEvaluate({ regimes }: Policy): boolean {
    const nodes = regimes.reduce((sum, { occupancy }) => sum + occupancy.nodes.length, 0);
    return this.effort.spent + LEAST_WORK_PER_NODE * nodes <= this.effort.allowed;
  }

  at(node: number, turn = 0): Situation {
    const key = turn * this.process.size + node;
    let situation = this.known.get(key);
    if (!situation) this.known.set(key, (situation = new Situation(node, turn)));
    return situation;
  }

  open(situation: Situation): Situation {
    if (!situation.isOpen) this.fill(situation);
    return situation;
  }

  private fill(situation: Situation): void {
    const { process, outcomes, counters, sequence, effort } = this;
    const { node, turn } = situation;
    const moves: SituationAction[] = [];
    for (let action = 0, limit = process.actionLimit(node); action < limit; action++) {
      if (!process.outcomes(node, action, outcomes)) continue;
      const move = process.space.moveOf(node, action);
      const takesTurn = sequence.length > 0 && move?.from === OUTSIDE;
      if (takesTurn && move.process !== sequence[turn]) continue;
      const made = this.actionFrom(outcomes, move?.id ?? NO_MOVE, takesTurn ? (turn + 1) % sequence.length : turn);
      if (move) moves.push(made);
      else situation.wait = made;
    }
    situation.moves = moves.sort((a, b) => a.move - b.move);
    if (moves.length > 0) {
      const state = process.space.stateOf(node);
      situation.counts = counters.map((counter) => readCounter(counter, state));
    }
    const [actions, counts] = [moves.length + 1, situation.counts.length];
    effort.limits.memory.claim(BYTES_PER_ACTION * actions + 8 * counts, () => `${count(this.known.size)} states`);
    effort.spend(WORK_PER_ACTION * actions + WORK_PER_COUNT * counts);
    situation.isOpen = true;
  }

  private actionFrom(outcomes: Transitions, move: number, turn: number): SituationAction {
    return {
      move,
      isPlain: isPlainMove(outcomes),
      time: outcomes.time,
      price: this.prices.of(outcomes),
      targets: outcomes.target.slice(0, outcomes.count).map((node) => this.at(node, turn)),
      probability: outcomes.probability.slice(0, outcomes.count),
      departure: outcomes.departure.slice(0, outcomes.count),
    };
  }
}
