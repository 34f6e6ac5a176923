import { Transitions, WAIT } from '../process/decision-process.js';
import type { PlantProcess } from '../process/plant-process.js';
import type { Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import { IntList } from '../../runtime/int-list.js';
import type { Monitor } from '../../runtime/monitor.js';
import { EdgeCollector, NO_LANDING, type StateGraph } from './state-graph.js';

const STATES_BETWEEN_POLLS = 1024;

/**
 * The nodes of the plant with all routes, as sparse rows. A departure or a setback leads to a *landing*, which is a copy
 * of a node for the process that departs. A target is a node, or a landing, and those are numbered after the nodes.
 */
export interface WholeGraph {
  nodes: number;
  /** Nodes and landings together. */
  targets: number;
  states: StateGraph;
  /** By logical state, and for the end. */
  firstNode: Int32Array;
  stateOf: Int32Array;
  /** By node: the most steps to a landing. Nodes of one level do not depend on each other. */
  level: Int32Array;
  /** By node: the mean time of waiting, which is infinite if nothing is in process. */
  time: Float64Array;
  completions: { first: Int32Array; target: Int32Array; odds: Float64Array };
  /** The rows are by logical state. */
  moves: { first: Int32Array; node: Int32Array; target: Int32Array; targetState: Int32Array; id: Int32Array };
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
  private readonly firstNode: Int32Array;
  private readonly stateOf: Int32Array;
  private readonly level: Int32Array;
  private readonly time: Float64Array;
  private readonly firstCompletion: Int32Array;
  private readonly completionTarget = new IntList();
  private readonly odds: number[] = [];
  private readonly firstMove: Int32Array;
  private readonly moveNode = new IntList();
  private readonly moveTarget = new IntList();
  private readonly moveTargetState = new IntList();
  private readonly moveId = new IntList();
  /** By process that departs, and then by state: the first of its landings. */
  private readonly landings: (Int32Array | undefined)[] = [];
  private readonly edges = new EdgeCollector();
  private readonly transitions = new Transitions();

  constructor(private readonly process: PlantProcess) {
    const { size } = process;
    ({ firstNode: this.firstNode, stateOf: this.stateOf } = statesOf(process));
    this.states = this.firstNode.length - 1;
    this.targets = size;
    this.level = new Int32Array(size);
    this.time = new Float64Array(size).fill(Infinity);
    this.firstCompletion = new Int32Array(size + 1);
    this.firstMove = new Int32Array(this.states + 1);
  }

  write(state: number): void {
    const { process, transitions, firstNode } = this;
    for (let node = firstNode[state]; node < firstNode[state + 1]; node++) {
      for (let action = WAIT, limit = process.actionLimit(node); action < limit; action++) {
        if (!process.transitions(node, action, transitions)) continue;
        if (action === WAIT) this.writeWaiting(node);
        else this.writeMove(node, process.moveOf(node, action) as Move);
      }
      this.firstCompletion[node + 1] = this.completionTarget.length;
    }
    this.firstMove[state + 1] = this.moveId.length;
  }

  finish(): WholeGraph {
    const { process, targets, firstNode, stateOf, level, time } = this;
    const packed = (list: IntList) => list.view().slice();
    return {
      nodes: process.size,
      targets,
      states: this.edges.finish(this.states, stateOf[process.empty]),
      firstNode,
      stateOf,
      level,
      time,
      completions: {
        first: this.firstCompletion,
        target: packed(this.completionTarget),
        odds: new Float64Array(this.odds),
      },
      moves: {
        first: this.firstMove,
        node: packed(this.moveNode),
        target: packed(this.moveTarget),
        targetState: packed(this.moveTargetState),
        id: packed(this.moveId),
      },
    };
  }

  private writeWaiting(node: number): void {
    const { transitions } = this;
    this.time[node] = transitions.time;
    for (let i = 0; i < transitions.count; i++) {
      this.completionTarget.push(this.link(node, i, this.process.plant.moves.length, false));
      this.odds.push(transitions.probability[i]);
    }
  }

  private writeMove(node: number, { id, from }: Move): void {
    this.moveNode.push(node);
    this.moveTarget.push(this.link(node, 0, id, from === OUTSIDE));
    this.moveTargetState.push(this.stateOf[this.transitions.target[0]]);
    this.moveId.push(id);
  }

  /** Notes one of the present transitions in the levels and among the states' edges, and returns its target. */
  private link(node: number, transition: number, move: number, isLoad: boolean): number {
    const { firstNode, stateOf, level } = this;
    const next = this.transitions.target[transition];
    const departure = this.transitions.departure[transition];
    const state = stateOf[next];
    const empties = !isLoad && departure !== this.process.processes;
    if (departure === NO_DEPARTURE) {
      level[node] = Math.max(level[node], level[next] + 1);
      if (state !== stateOf[node]) this.edges.add(stateOf[node], state, move, empties, NO_LANDING, departure);
      return next;
    }
    const landings = (this.landings[departure] ??= new Int32Array(this.states));
    if (landings[state] === 0) {
      landings[state] = this.targets;
      this.targets += firstNode[state + 1] - firstNode[state];
    }
    this.edges.add(stateOf[node], state, move, empties, landings[state], departure);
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
