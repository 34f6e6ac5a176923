import { describeAction } from '../plant/names.js';
import { isResting } from '../plant/plant.js';
import { type PolicyTable } from '../policy/table/policy-table.js';
import type { Cell } from '../wording/csv.js';
import { perTime } from '../wording/phrases.js';
import { type CoveredStates } from './covered-states.js';
import { spreadsheetText } from './spreadsheet.js';
import { stageLabel } from './text.js';

/** A row for each state and decision, the most visited states first. */
export function policyCsv({ graph, regimes }: PolicyTable, { nodes }: CoveredStates): string {
  const { plant } = graph;
  const columns = plant.stages.flatMap(({ phases, finished }, stage) => [
    ...phases.map((place, phase) => ({
      stage,
      place,
      status: phases.length > 1 ? `in phase ${phase + 1}` : 'working',
    })),
    ...(isResting(plant, finished) ? [{ stage, place: finished, status: 'finished' }] : []),
  ]);
  const header = [
    'campaign',
    ...columns.map(({ stage, status }) => `${stageLabel(plant, stage)} ${status}`),
    ...['action', 'process', 'from', 'to', 'probability', `visits ${perTime(plant.system.unit)}`],
  ];
  function* rows(): Iterable<Cell[]> {
    yield header;
    for (const [index, regime] of regimes.entries()) {
      const visited = nodes.map((node) => ({ node, visits: regime.visitsAt(node) }));
      for (const { node, visits } of visited.sort((a, b) => b.visits - a.visits)) {
        const marking = graph.markingOf(node);
        const counts = columns.map(({ place }) => marking[place]);
        for (const { move, probability } of regime.choicesAt(node)) {
          const { process = null, from = null, to = null } = describeAction(plant, move).move ?? {};
          const action = move ? (from === null ? 'load' : 'move') : 'wait';
          yield [index + 1, ...counts, action, process, from, to, probability, visits];
        }
      }
    }
  }
  return spreadsheetText(rows());
}
