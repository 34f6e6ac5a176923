import type { Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import { IntList } from '../../runtime/int-list.js';
import type { Monitor } from '../../runtime/monitor.js';
import { DEPARTURE_WORDS, EDGE_WORDS, MOVE_LEVEL, MOVE_WORDS } from '../kernel/sieve-layout.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';
import { reversed, RowWriter, type Rows } from './rows.js';

const STATES_BETWEEN_POLLS = 1024;

/**
 * The nodes of the plant with all routes, as sparse rows whose entries ../kernel/sieve-layout.ts describes. A departure or
 * a setback leads to a *landing*, which is a copy of a node for the process that departs. A target is a node or a
 * landing, and the landings are numbered after the nodes.
 */
export interface WholeGraph {
  targets: number;
  emptyState: number;
  /** By logical state, and for the end. */
  firstNode: Int32Array;
  /** The rows of these four are logical states. */
  forward: Rows;
  /** The reverse of the edges by which the plant is sure to be emptied: neither loads nor scrappings. */
  backward: Rows;
  departures: Rows;
  moves: Rows;
  /** By node: the most steps to a landing. Nodes of one level do not depend on each other. */
  level: Int32Array;
  /** By node: the mean time of waiting, which is infinite if nothing is in process, and the targets with their odds. */
  time: Float64Array;
  completions: Rows;
  odds: Float64Array;
  /** No node's value exceeds those of the landings by more than this. */
  longestWay: number;
}

export function wholeGraphOf(process: PlantProcess, monitor: Monitor): WholeGraph {
  const writer = new GraphWriter(process);
  for (let state = 0; state < writer.states; state++) {
    if (state % STATES_BETWEEN_POLLS === 0) monitor.throwIfInterrupted();
    writer.write(state);
  }
  return writer.finish();
}

class GraphWriter {
  readonly states: number;
  private targets: number;
  private longestWait = 0;
  private deepest = 0;
  private readonly firstNode: Int32Array;
  private readonly stateOf: Int32Array;
  private readonly level: Int32Array;
  private readonly time: Float64Array;
  private readonly odds: number[] = [];
  private readonly rows: Record<'forward' | 'emptying' | 'departures' | 'moves' | 'completions', RowWriter>;
  /** By process that departs, and then by state: the first of its landings. */
  private readonly landings: (Int32Array | undefined)[] = [];
  private readonly transitions = new Transitions();

  constructor(private readonly process: PlantProcess) {
    const { size } = process;
    ({ firstNode: this.firstNode, stateOf: this.stateOf } = statesOf(process));
    const states = (this.states = this.firstNode.length - 1);
    this.targets = size;
    this.level = new Int32Array(size);
    this.time = new Float64Array(size).fill(Infinity);
    this.rows = {
      forward: new RowWriter(states, EDGE_WORDS),
      emptying: new RowWriter(states, EDGE_WORDS),
      departures: new RowWriter(states, DEPARTURE_WORDS),
      moves: new RowWriter(states, MOVE_WORDS),
      completions: new RowWriter(size, 1),
    };
  }

  write(state: number): void {
    const { forward, emptying, departures, moves } = this.rows;
    for (let node = this.firstNode[state]; node < this.firstNode[state + 1]; node++) this.writeNode(node);
    for (const rows of [forward, emptying, departures, moves]) rows.endRow();
  }

  finish(): WholeGraph {
    const { targets, firstNode, level, time, rows } = this;
    return {
      targets,
      emptyState: this.stateOf[this.process.empty],
      firstNode,
      forward: rows.forward.finish(),
      backward: reversed(rows.emptying.finish()),
      departures: rows.departures.finish(),
      moves: rows.moves.finish(),
      level,
      time,
      completions: rows.completions.finish(),
      odds: new Float64Array(this.odds),
      longestWay: this.longestWait * (this.deepest + 1),
    };
  }

  private writeNode(node: number): void {
    const { process, transitions, level } = this;
    const { moves, completions } = this.rows;
    const firstWord = moves.words.length;
    for (let action = WAIT, limit = process.actionLimit(node); action < limit; action++) {
      if (!process.transitions(node, action, transitions)) continue;
      if (action === WAIT) this.writeWaiting(node);
      else this.writeMove(node, process.moveOf(node, action) as Move);
    }
    completions.endRow();
    for (let at = firstWord + MOVE_LEVEL; at < moves.words.length; at += MOVE_WORDS)
      moves.words.items[at] = level[node];
    this.deepest = Math.max(this.deepest, level[node]);
  }

  private writeWaiting(node: number): void {
    const { time, count, probability, departure } = this.transitions;
    const { plant, processes } = this.process;
    this.time[node] = time;
    this.longestWait = Math.max(this.longestWait, time);
    for (let i = 0; i < count; i++) {
      this.rows.completions.words.push(this.link(node, i, plant.moves.length, departure[i] !== processes));
      this.odds.push(probability[i]);
    }
  }

  private writeMove(node: number, { id, from }: Move): void {
    const { moves } = this.rows;
    moves.push(this.stateOf[this.transitions.target[0]], id);
    moves.push(node, 0);
    moves.words.push(this.link(node, 0, id, from !== OUTSIDE));
  }

  /** Notes one of the present transitions in the levels and among the states' edges, and returns its target. */
  private link(node: number, transition: number, move: number, empties: boolean): number {
    const { firstNode, stateOf, level } = this;
    const { forward, emptying, departures } = this.rows;
    const next = this.transitions.target[transition];
    const departure = this.transitions.departure[transition];
    const state = stateOf[next];
    if (state !== stateOf[node] && !forward.has(state, move)) forward.push(state, move);
    if (state !== stateOf[node] && empties && !emptying.has(state, move)) emptying.push(state, move);
    if (departure === NO_DEPARTURE) {
      level[node] = Math.max(level[node], level[next] + 1);
      return next;
    }
    const landings = (this.landings[departure] ??= new Int32Array(this.states));
    if (landings[state] === 0) {
      landings[state] = this.targets;
      this.targets += firstNode[state + 1] - firstNode[state];
    }
    if (!departures.has(state, move, landings[state])) {
      departures.push(state, move);
      departures.push(landings[state], departure);
    }
    return landings[state] + next - firstNode[state];
  }
}

/** The nodes of one logical state stand together, and share its array. */
function statesOf(process: PlantProcess): { firstNode: Int32Array; stateOf: Int32Array } {
  const [firstNode, stateOf] = [new IntList(), new Int32Array(process.size)];
  for (let node = 0, last; node < process.size; node++) {
    const jobs = process.jobsAt(node);
    if (jobs !== last) firstNode.push(node);
    last = jobs;
    stateOf[node] = firstNode.length - 1;
  }
  firstNode.push(process.size);
  return { firstNode: firstNode.view(), stateOf };
}
