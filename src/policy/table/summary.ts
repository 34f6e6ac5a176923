import { describeAction, describeMarking, describeSettings } from '../../plant/names.js';
import type { PolicyRow, PolicySummary } from '../../report/policy.js';
import type { NodeGraph, PolicyTable, Regime } from './policy-table.js';

const MOST_ROWS = 200;
const MOST_NODES_LISTED_IN_FULL = 500;

/** The table as a report gives it. Only a small one is listed in full. */
export function summarisePolicy({ graph, kind, regimes, shares }: PolicyTable, withRows: boolean): PolicySummary {
  const names = graph.plant.system.processes.map(({ name }) => name);
  const complete = withRows && graph.size <= MOST_NODES_LISTED_IN_FULL;
  return {
    kind,
    regimes: regimes.map((regime, index) => {
      const { nodes, total } = regime.mostVisited(complete ? Infinity : withRows ? MOST_ROWS : 0);
      return {
        share: shares[index],
        byProcess: Object.fromEntries(names.map((name, i) => [name, regime.throughputs[i]])),
        table: [...nodes, ...(complete ? transientChoices(graph, regime) : [])].map((node) =>
          policyRow(graph, regime, node),
        ),
        recurrentRows: total,
        complete,
      };
    }),
  };
}

/** The nodes outside the closed class that offer a move, those with the least work in them first. */
export function* transientChoices(graph: NodeGraph, regime: Regime): Iterable<number> {
  for (let node = graph.size - 1; node >= 0; node--)
    if (regime.visitsAt(node) === 0 && graph.offersMove(node)) yield node;
}

export function policyRow({ plant, markingOf }: NodeGraph, regime: Regime, node: number): PolicyRow {
  const marking = markingOf(node);
  return {
    state: describeMarking(plant, marking),
    ...describeSettings(plant, marking),
    decisions: regime.choicesAt(node).map(({ move, probability }) => ({ ...describeAction(plant, move), probability })),
    visits: regime.visitsAt(node),
  };
}
