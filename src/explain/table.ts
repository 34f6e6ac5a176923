import type { Limits } from '../logic/explore.js';
import { describeAction, describeSettings, namesOf } from '../plant/names.js';
import { type NodeGraph, type Regime } from '../policy/table/policy-table.js';
import { policyRow, transientChoices } from '../policy/table/summary.js';
import type { TablePage } from '../report/questions.js';
import { IntList } from '../runtime/int-list.js';
import { count } from '../wording/numbers.js';
import { rowMatcher, type RowReader } from '../wording/table-search.js';

/** Every row of one regime. It keeps the rows of the last search, so that paging through them is quick. */
export class FullTable {
  private last?: { key: string; nodes: Int32Array };

  constructor(
    private readonly graph: NodeGraph,
    private readonly regime: Regime,
  ) {}

  page(query: { search: string; transient: boolean; offset: number; limit: number }, limits: Limits): TablePage {
    const { search, transient, offset, limit } = query;
    const key = JSON.stringify([search, transient]);
    if (this.last?.key !== key) this.last = { key, nodes: this.find(search, transient, limits) };
    const { nodes } = this.last;
    const rows = [...nodes.subarray(offset, offset + limit)];
    return { rows: rows.map((node) => policyRow(this.graph, this.regime, node)), offset, total: nodes.length };
  }

  private find(search: string, transient: boolean, { monitor, memory }: Limits): Int32Array {
    const { graph, regime } = this;
    memory.require(12 * graph.size, () => `A table of ${count(graph.size)} states`);
    const matches = rowMatcher(search, readerOf(graph, regime));
    const found = new IntList();
    const consider = (node: number) => {
      if (node % 4096 === 4095) monitor.throwIfInterrupted();
      if (matches(node)) found.push(node);
    };
    regime.mostVisited(Infinity).nodes.forEach(consider);
    if (transient) for (const node of transientChoices(graph, regime)) consider(node);
    return found.view();
  }
}

function readerOf(graph: NodeGraph, regime: Regime): RowReader<number> {
  const { plant } = graph;
  const { stages, resources } = plant;
  const decisions = new Map([null, ...plant.moves, ...plant.changes].map((own) => [own, describeAction(plant, own)]));
  const downs = stages.flatMap((stage) => stage.downs);
  const hasSettings = plant.changes.length + plant.roundPlaces.length > 0;
  const jobsIn = (node: number, places: number[]) => {
    const marking = graph.markingOf(node);
    return places.reduce((sum, place) => sum + marking[place], 0);
  };
  const downPlaces = stages.map((stage) => stage.downs.map(({ place }) => place));
  const failures: Partial<RowReader<number>> = {
    downAt: (node, stage) => jobsIn(node, downPlaces[stage]),
    failedIn(node) {
      const marking = graph.markingOf(node);
      return downs.filter(({ place }) => marking[place] > 0).map(({ resource }) => resources[resource].name);
    },
  };
  return {
    stages: stages.map((_, stage) => namesOf(plant, stage)),
    jobsAt: (node, stage) => graph.jobsAt(node)[stage],
    workingAt: (node, stage) => jobsIn(node, stages[stage].phases),
    ...(downs.length > 0 && failures),
    settingsOf: (node) => (hasSettings ? describeSettings(plant, graph.markingOf(node)) : {}),
    decisionsOf: (node) => regime.choicesAt(node).flatMap(({ move }) => decisions.get(move) ?? []),
  };
}
