import type { Limits } from '../../logic/explore.js';
import { IntList } from '../../runtime/int-list.js';
import { count } from '../../wording/numbers.js';
import type { Occupancy } from '../policy/occupancy.js';
import { Transitions, type DecisionProcess } from './decision-process.js';
import { allocateRows, ExplicitProcess } from './explicit-process.js';

/** A chance of taking one of the parent's actions. */
export type Ticket = [action: number, probability: number];

/** The actions to keep at a node of the parent, in order of preference. Each is a lottery over the parent's actions. */
export type ActionsAt = (node: number) => Ticket[][];

const BYTES_PER_NODE = 48;
const BYTES_PER_ENTRY = 40;

/** The part of another process that some of its actions reach from some of its nodes, with every transition written out. */
export class RestrictedProcess extends ExplicitProcess {
  /** By node, rising: the parent's node. */
  readonly origins: Int32Array;
  /** By action. */
  private readonly lotteries: Ticket[][];

  constructor(parent: DecisionProcess, starts: Iterable<number>, actionsAt: ActionsAt, limits: Limits) {
    const reached = reach(parent, starts, actionsAt, limits);
    const origins = Int32Array.from(reached.lotteriesByNode.keys()).sort();
    const { rows, lotteries } = writeOut(parent, origins, reached);
    super(rows, parent);
    this.origins = origins;
    this.lotteries = lotteries;
    origins.forEach((origin, node) => (this.values[node] = parent.values[origin]));
  }

  /** The same behaviour in the parent's nodes and actions. */
  inParent({ nodes, actions, visits }: Occupancy): Occupancy {
    const entries = Array.from(nodes).flatMap((node, i) =>
      this.lotteries[this.rows.firstAction[node] + actions[i]].map(([action, chance]) => [
        this.origins[node],
        action,
        chance * visits[i],
      ]),
    );
    entries.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const field = (index: number) => entries.map((entry) => entry[index]);
    return {
      nodes: Int32Array.from(field(0)),
      actions: Int32Array.from(field(1)),
      visits: Float64Array.from(field(2)),
    };
  }
}

/** Each of the actions, taken for certain. */
export function surely(actions: number[]): Ticket[][] {
  return actions.map((action) => [[action, 1]]);
}

function reach(parent: DecisionProcess, starts: Iterable<number>, actionsAt: ActionsAt, { memory, monitor }: Limits) {
  const lotteriesByNode = new Map<number, Ticket[][]>();
  const subject = () => `The ${count(lotteriesByNode.size)} nodes of the best policies`;
  const transitions = new Transitions();
  const pending = new IntList();
  for (const start of starts) pending.push(start);
  let [actions, entries] = [0, 0];
  while (pending.length > 0) {
    const node = pending.pop();
    if (lotteriesByNode.has(node)) continue;
    const lotteries = actionsAt(node);
    lotteriesByNode.set(node, lotteries);
    actions += lotteries.length;
    for (const [action] of lotteries.flat()) {
      parent.transitions(node, action, transitions);
      entries += transitions.count;
      for (let i = 0; i < transitions.count; i++) pending.push(transitions.target[i]);
    }
    if (lotteriesByNode.size % 4096 !== 0) continue;
    monitor.throwIfInterrupted();
    memory.require(4 * BYTES_PER_NODE * actions + BYTES_PER_ENTRY * entries, subject);
  }
  return { lotteriesByNode, actions, entries };
}

function writeOut(
  parent: DecisionProcess,
  origins: Int32Array,
  { lotteriesByNode, actions, entries }: ReturnType<typeof reach>,
) {
  const rows = allocateRows(origins.length, actions, entries);
  const lotteries: Ticket[][] = [];
  const numbers = new Int32Array(parent.size);
  origins.forEach((origin, node) => (numbers[origin] = node));
  const transitions = new Transitions();
  let entry = 0;
  origins.forEach((origin, node) => {
    for (const lottery of lotteriesByNode.get(origin) ?? []) {
      const action = lotteries.push(lottery) - 1;
      for (const [drawn, chance] of lottery) {
        parent.transitions(origin, drawn, transitions);
        rows.time[action] += chance * transitions.time;
        for (let i = 0; i < transitions.count; i++, entry++) {
          rows.target[entry] = numbers[transitions.target[i]];
          rows.probability[entry] = chance * transitions.probability[i];
          rows.departure[entry] = transitions.departure[i];
        }
      }
      rows.firstEntry[action + 1] = entry;
    }
    rows.firstAction[node + 1] = lotteries.length;
  });
  return { rows, lotteries };
}
