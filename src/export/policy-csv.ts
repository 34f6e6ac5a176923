import type { Policy } from '../control/policy/policy.js';
import { phasesOf } from '../model/phases.js';
import { describeMove } from '../plant/plant.js';
import type { Cell } from '../wording/csv.js';
import { perTime } from '../wording/phrases.js';
import { countsAt, type CoveredStates } from './covered-states.js';
import { spreadsheetText } from './spreadsheet.js';
import { stageLabel } from './text.js';

/** A row for each state and decision, the most visited states first. */
export function policyCsv({ process: { space }, regimes }: Policy, { nodes }: CoveredStates): string {
  const { plant } = space;
  const columns = plant.stages.flatMap(({ time, isSink }, stage) => {
    const phases = time ? phasesOf(time, plant.system.phases) : [];
    const working = phases.map((_, phase) => (phases.length > 1 ? `in phase ${phase + 1}` : 'working'));
    return [...working, ...(isSink ? [] : ['finished'])].map((status, position) => ({ stage, position, status }));
  });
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
        const state = space.stateOf(node);
        const counts = columns.map(({ stage, position }) => countsAt(state, stage)[position]);
        for (const { move, probability } of regime.decide(node)) {
          const { process = null, from = null, to = null } = move ? describeMove(plant, move) : {};
          const action = move ? (from === null ? 'load' : 'move') : 'wait';
          yield [index + 1, ...counts, action, process, from, to, probability, visits];
        }
      }
    }
  }
  return spreadsheetText(rows());
}
