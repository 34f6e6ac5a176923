import type { Limits } from '../../logic/explore.js';
import { ABSENT, type StateTable } from '../../logic/state-table.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { emptyMarking, jobsIn } from '../../plant/markings.js';
import type { Jobs } from '../../plant/moves.js';
import type { Plant, PlantAction } from '../../plant/plant.js';
import { NO_DEPARTURE, type Marking } from '../../plant/table.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import { WAIT } from '../process/decision-process.js';
import { allocateRows, ExplicitProcess, type SparseRows } from '../process/explicit-process.js';
import type { PlantProcess, Survey } from '../process/plant-process.js';
import { roundingShare } from '../process/rounding.js';
import { NO_MOVE, reachMarkings, type ReachedMarkings } from './markings.js';
import { orderNodes } from './order.js';

export function surveyGeneral(plant: Plant, supervisor: Supervisor, limits: Limits): Survey {
  const reached = reachMarkings(plant, supervisor, limits);
  return { nodes: reached.table.size, build: ({ memory }) => new GeneralProcess(plant, reached, memory) };
}

/** The decision process of any event table. */
class GeneralProcess extends ExplicitProcess implements PlantProcess {
  readonly empty: number;
  readonly logicalStates: number;
  readonly peakBytes: number;
  private readonly table: StateTable;
  /** From a node to the number of its marking in `table`, and back. */
  private readonly order: Int32Array;
  private readonly nodes: Int32Array;
  /** By action. */
  private readonly moves: Int32Array;

  constructor(
    readonly plant: Plant,
    reached: ReachedMarkings,
    memory: MemoryBudget,
  ) {
    const processes = plant.system.processes.length;
    const order = orderNodes(reached.rows);
    const { rows, moves, nodes } = inOrder(reached, order, processes);
    super(rows, { processes, setbackRate: setbackRateOf(rows, processes), rounding: roundingOf(rows) });
    this.table = reached.table;
    this.order = order;
    this.nodes = nodes;
    this.moves = moves;
    this.empty = nodes[0];
    this.logicalStates = reached.logicalStates;
    this.peakBytes = memory.allowed - memory.free;
  }

  markingOf(node: number): Marking {
    const marking = emptyMarking(this.plant);
    this.table.unpack(this.order[node], marking);
    return marking;
  }

  nodeOf(marking: Marking): number | undefined {
    if (this.plant.places.some(({ most }, place) => marking[place] > most)) return undefined;
    this.table.pack(marking);
    const number = this.table.find();
    return number === ABSENT ? undefined : this.nodes[number];
  }

  jobsAt(node: number): Jobs {
    return jobsIn(this.plant, this.markingOf(node));
  }

  moveOf(node: number, action: number): PlantAction | null {
    const id = this.moves[this.rows.firstAction[node] + action];
    const { moves, changes } = this.plant;
    return id === NO_MOVE ? null : id < moves.length ? moves[id] : changes[id - moves.length];
  }

  /** As in the blocks, a move wins a tie with waiting. */
  override greedyAction(node: number, multipliers: Float64Array, slack: number): number {
    for (let action = WAIT + 1; action < this.actionLimit(node); action++)
      if (this.costOf(this.rows.firstAction[node] + action, multipliers) <= this.updated[node] + slack) return action;
    return WAIT;
  }
}

/** Renumbers the nodes, and marks each entry that does not lead to a lower node as a setback. */
function inOrder({ rows: given, moves: givenMoves }: ReachedMarkings, order: Int32Array, setback: number) {
  const nodes = new Int32Array(order.length);
  order.forEach((number, node) => (nodes[number] = node));
  const rows = allocateRows(order.length, given.time.length, given.target.length);
  const moves = new Int32Array(givenMoves.length);
  let [action, entry] = [0, 0];
  order.forEach((number, node) => {
    for (let old = given.firstAction[number]; old < given.firstAction[number + 1]; old++) {
      for (let from = given.firstEntry[old]; from < given.firstEntry[old + 1]; from++, entry++) {
        rows.target[entry] = nodes[given.target[from]];
        rows.probability[entry] = given.probability[from];
        const isSetback = given.departure[from] === NO_DEPARTURE && rows.target[entry] >= node;
        rows.departure[entry] = isSetback ? setback : given.departure[from];
      }
      moves[action] = givenMoves[old];
      rows.time[action] = given.time[old];
      rows.firstEntry[++action] = entry;
    }
    rows.firstAction[node + 1] = action;
  });
  return { rows, moves, nodes };
}

/** Only waiting has setbacks, so their rate is at most the highest that any node has. */
function setbackRateOf({ firstEntry, time, probability, departure }: SparseRows, setback: number): number {
  let highest = 0;
  time.forEach((duration, action) => {
    let odds = 0;
    for (let entry = firstEntry[action]; entry < firstEntry[action + 1]; entry++)
      if (departure[entry] === setback) odds += probability[entry];
    if (odds > 0) highest = Math.max(highest, odds / duration);
  });
  return highest;
}

function roundingOf({ firstAction, firstEntry, target, departure }: SparseRows): number {
  // By node: the most actions that can follow one another before a departure.
  const depth = new Int32Array(firstAction.length - 1);
  let [deepest, widest] = [0, 0];
  for (let node = 0; node < depth.length; node++) {
    for (let action = firstAction[node]; action < firstAction[node + 1]; action++) {
      widest = Math.max(widest, firstEntry[action + 1] - firstEntry[action]);
      for (let entry = firstEntry[action]; entry < firstEntry[action + 1]; entry++)
        if (departure[entry] === NO_DEPARTURE) depth[node] = Math.max(depth[node], depth[target[entry]]);
    }
    deepest = Math.max(deepest, ++depth[node]);
  }
  return roundingShare(deepest, widest);
}
