import FlatQueue from 'flatqueue';
import { describeMove } from '../../plant/plant.js';
import type { PolicyRow, PolicySummary, StageJobs } from '../../report/policy.js';
import type { NodeProcess } from '../blocks/node-process.js';
import type { NodeSpace } from '../blocks/node-space.js';
import { Transitions, WAIT } from '../process/decision-process.js';
import type { Policy, Regime } from './policy.js';

const MOST_ROWS = 200;
const MOST_NODES_LISTED_IN_FULL = 500;

export function summarisePolicy(policy: Policy, withTables: boolean): PolicySummary {
  const { process } = policy;
  const names = process.space.plant.system.processes.map(({ name }) => name);
  const complete = withTables && process.size <= MOST_NODES_LISTED_IN_FULL;
  return {
    kind: policy.kind,
    regimes: policy.regimes.map((regime, index) => {
      const { nodes, recurrentRows } = mostVisited(process, regime, complete ? Infinity : withTables ? MOST_ROWS : 0);
      const isTransientChoice = (node: number) => regime.visitsAt(node) === 0 && offersMove(process, node);
      const transient = complete ? [...process.updated.keys()].reverse().filter(isTransientChoice) : [];
      return {
        share: policy.shares[index],
        byProcess: Object.fromEntries(names.map((name, i) => [name, regime.throughputs[i]])),
        table: [...nodes, ...transient].map((node) => policyRow(process.space, regime, node)),
        recurrentRows,
        complete,
      };
    }),
  };
}

export function policyRow(space: NodeSpace, regime: Regime, node: number): PolicyRow {
  return {
    state: describeNode(space, node),
    decisions: regime
      .decide(node)
      .map(({ move, probability }) => ({ move: move && describeMove(space.plant, move), probability })),
    visits: regime.visitsAt(node),
  };
}

export function describeNode(space: NodeSpace, node: number): StageJobs[] {
  const { system, stages } = space.plant;
  const { jobs, working } = space.stateOf(node);
  return stages.flatMap(({ process, name }, stage) => {
    if (jobs[stage] === 0) return [];
    const phases = working[stage];
    const inProcess = phases.reduce((sum, count) => sum + count, 0);
    const counts = { working: inProcess, finished: jobs[stage] - inProcess };
    return { process: system.processes[process].name, stage: name, ...counts, ...(phases.length > 1 && { phases }) };
  });
}

const scratch = new Transitions();

/** Where no move is possible there is nothing to decide. */
export function offersMove(process: NodeProcess, node: number): boolean {
  for (let action = process.actionLimit(node) - 1; action > WAIT; action--)
    if (process.outcomes(node, action, scratch)) return true;
  return false;
}

/** The recurrent nodes with something to decide, most visited first. */
export function mostVisited(
  process: NodeProcess,
  regime: Regime,
  most: number,
): { nodes: number[]; recurrentRows: number } {
  const { nodes, actions, visits } = regime.occupancy;
  const rarestFirst = new FlatQueue<number>();
  let recurrentRows = 0;
  for (let i = 0; i < nodes.length; i++) {
    let total = visits[i];
    while (nodes[i + 1] === nodes[i]) total += visits[++i];
    if (actions[i] === WAIT && !offersMove(process, nodes[i])) continue;
    recurrentRows++;
    if (rarestFirst.length >= most && total <= (rarestFirst.peekValue() ?? Infinity)) continue;
    rarestFirst.push(nodes[i], total);
    if (rarestFirst.length > most) rarestFirst.pop();
  }
  const ordered: number[] = [];
  for (let node = rarestFirst.pop(); node !== undefined; node = rarestFirst.pop()) ordered.push(node);
  return { nodes: ordered.reverse(), recurrentRows };
}
