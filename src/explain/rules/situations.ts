import type { Prices } from '../../control/prices.js';
import { finishedIn } from '../../plant/markings.js';
import type { Plant, PlantAction } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import { NO_MOVE, readCounter, type Circumstances, type Counter } from '../../policy/rules/clauses.js';
import { type NodeGraph, type Option, type PolicyTable } from '../../policy/table/policy-table.js';
import type { EffortBudget } from '../../runtime/effort.js';
import { count } from '../../wording/numbers.js';
import { countersOf } from './counters.js';
import { isChange } from '../../plant/settings.js';

const EFFORT_PER_COUNT = 25;
const EFFORT_PER_ACTION = 250;
const LEAST_EFFORT_PER_NODE = 1500;
const BYTES_PER_ACTION = 500;

/** A move's id, or `NO_MOVE` for waiting. Changeovers are numbered after the moves. */
export function actionNumber({ moves }: Plant, action: PlantAction | null): number {
  if (!action) return NO_MOVE;
  return isChange(action) ? moves.length + action.id : action.id;
}

export interface SituationAction {
  /** Its `actionNumber`. */
  move: number;
  /** Takes no time, and no job departs. */
  isPlain: boolean;
  time: number;
  /** The action's cost if the optimal policy is followed afterwards. */
  price: number;
  targets: Situation[];
  probability: number[];
  departure: number[];
}

/** A node, and how far the sequence of loads has come. It is filled in when it is first opened. */
export class Situation implements Circumstances {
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

  offers(move: number): boolean {
    for (let i = 0; i < this.moves.length; i++) if (this.moves[i].move === move) return true;
    return false;
  }
}

/** The part of the decision process that rules have led to. Hundreds of rule sets walk it, so it is kept unpacked. */
export class Situations {
  readonly counters: Counter[];
  readonly empty: Situation;
  private readonly known = new Map<number, Situation>();

  /** @param sequence The processes in the order in which they are loaded, over and over; empty for any order. */
  constructor(
    readonly graph: NodeGraph,
    readonly prices: Prices,
    readonly effort: EffortBudget,
    readonly sequence: number[] = [],
  ) {
    this.counters = countersOf(graph.plant);
    this.empty = this.at(graph.empty);
  }

  /**
   * Whether the remaining effort is enough to evaluate a chain as large as this policy's. A failed attempt would use it
   * all.
   */
  canEvaluate({ regimes }: PolicyTable): boolean {
    const nodes = regimes.reduce((sum, { recurringCount }) => sum + recurringCount, 0);
    return this.effort.spent + LEAST_EFFORT_PER_NODE * nodes <= this.effort.allowed;
  }

  at(node: number, turn = 0): Situation {
    const key = turn * this.graph.size + node;
    let situation = this.known.get(key);
    if (!situation) this.known.set(key, (situation = new Situation(node, turn)));
    return situation;
  }

  open(situation: Situation): Situation {
    if (!situation.isOpen) this.fill(situation);
    return situation;
  }

  private fill(situation: Situation): void {
    const { graph, counters, sequence, effort } = this;
    const { node, turn } = situation;
    const moves: SituationAction[] = [];
    for (const option of graph.optionsAt(node)) {
      const { move } = option;
      const takesTurn = sequence.length > 0 && move !== null && !isChange(move) && move.from === OUTSIDE;
      if (takesTurn && move.process !== sequence[turn]) continue;
      const made = this.actionFrom(option, takesTurn ? (turn + 1) % sequence.length : turn);
      if (move) moves.push(made);
      else situation.wait = made;
    }
    situation.moves = moves.sort((a, b) => a.move - b.move);
    if (moves.length > 0) {
      const [jobs, finished] = [graph.jobsAt(node), finishedIn(graph.plant, graph.markingOf(node))];
      situation.counts = counters.map((counter) => readCounter(counter, jobs, finished));
    }
    const [actions, counts] = [moves.length + 1, situation.counts.length];
    effort.limits.memory.claim(BYTES_PER_ACTION * actions + 8 * counts, () => `${count(this.known.size)} states`);
    effort.spend(EFFORT_PER_ACTION * actions + EFFORT_PER_COUNT * counts);
    situation.isOpen = true;
  }

  private actionFrom(option: Option, turn: number): SituationAction {
    const { move, time, targets, probabilities, departures } = option;
    return {
      move: actionNumber(this.graph.plant, move),
      isPlain: time === 0 && targets.length === 1 && departures[0] === NO_DEPARTURE,
      time,
      price: this.prices.of(option),
      targets: targets.map((node) => this.at(node, turn)),
      probability: probabilities,
      departure: departures,
    };
  }
}
