import type { Operation } from '../report/solve.js';
import type { Cell } from '../wording/csv.js';
import { perTime, statusText } from '../wording/phrases.js';
import { spreadsheetText } from './spreadsheet.js';

/** A row for each load, edge and unloading, with the jobs that take it under the policy. */
export function flowsCsv(operation: Operation): string {
  const { performance, unit } = operation;
  const rows = performance.processes.flatMap(({ name: process, throughput, stages, edges }) => {
    const row = (action: string, from: string | null, to: string | null, flow: number): Cell[] => {
      const share = throughput > 0 ? flow / throughput : null;
      return [process, action, from, to, flow, share, statusText(operation)];
    };
    const [entered, left] = [new Set(edges.map(({ to }) => to)), new Set(edges.map(({ from }) => from))];
    return [
      ...stages.filter(({ name }) => !entered.has(name)).map(({ name, flow }) => row('load', null, name, flow)),
      ...edges.map(({ from, to, flow }) => row('move', from, to, flow)),
      ...stages.filter(({ name }) => !left.has(name)).map(({ name, flow }) => row('unload', name, null, flow)),
    ];
  });
  const flow = `jobs ${perTime(unit)}`;
  return spreadsheetText([['process', 'action', 'from', 'to', flow, 'share of process', 'policy'], ...rows]);
}
