import { edgesOf } from '../model/routing.js';
import type { Process, System } from '../model/system.js';
import type { Operation } from '../report/solve.js';
import type { Cell } from '../wording/csv.js';
import { perTime, statusText } from '../wording/phrases.js';
import { spreadsheetText } from './spreadsheet.js';

/** A row for each load, edge, unloading, scrapping and direction of a lane, with the jobs that take it under the policy. */
export function flowsCsv(operation: Operation, { processes }: System): string {
  const { performance, unit } = operation;
  const rows = performance.processes.flatMap(({ name: process, throughput, stages, edges }, index) => {
    const row = (action: string, from: string | null, to: string | null, flow: number): Cell[] => {
      const share = throughput > 0 ? flow / throughput : null;
      return [process, action, from, to, flow, share, statusText(operation)];
    };
    const [entered, left] = [new Set(edges.map(({ to }) => to)), new Set(edges.map(({ from }) => from))];
    const actions = junctionActions(processes[index]);
    return [
      ...stages
        .filter(({ name, loads }) => loads !== undefined || !entered.has(name))
        .map(({ name, flow, loads = flow }) => row('load', null, name, loads)),
      ...edges.map(({ from, to, flow }) => row(actions.get(JSON.stringify([from, to])) ?? 'move', from, to, flow)),
      ...stages
        .filter(({ name }) => !left.has(name))
        .map(({ name, flow, scrap = 0 }) => row('unload', name, null, Math.max(0, flow - scrap))),
      ...stages.flatMap(({ name, scrap }) => (scrap === undefined ? [] : [row('scrap', name, null, scrap)])),
    ];
  });
  const lanes = (performance.lanes ?? []).map(({ from, to, flow }) => [
    null,
    'lane',
    from,
    to,
    flow,
    null,
    statusText(operation),
  ]);
  const flow = `jobs ${perTime(unit)}`;
  return spreadsheetText([['process', 'action', 'from', 'to', flow, 'share of process', 'policy'], ...rows, ...lanes]);
}

/** Each edge of a fork or a join has the flow of the whole move, so it must not be taken for a move of its own. */
function junctionActions({ stages, junctions = [] }: Process): Map<string, string> {
  return new Map(
    junctions.flatMap((junction) =>
      edgesOf(junction).map((edge) => [
        JSON.stringify(edge.map((stage) => stages[stage].name)),
        junction.from.length > 1 ? 'join' : 'fork',
      ]),
    ),
  );
}
