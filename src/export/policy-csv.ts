import { describeAction, describeSettings } from '../plant/names.js';
import { isResting, type Plant, type PlantAction } from '../plant/plant.js';
import { isChange } from '../plant/settings.js';
import type { Marking } from '../plant/table.js';
import { type PolicyTable } from '../policy/table/policy-table.js';
import type { Cell } from '../wording/csv.js';
import { perTime } from '../wording/phrases.js';
import { type CoveredStates } from './covered-states.js';
import { spreadsheetText } from './spreadsheet.js';
import { stageLabel } from './text.js';

interface StateColumn {
  title: string;
  read(marking: Marking): Cell;
}

/** A row for each state and decision, the most visited states first. */
export function policyCsv({ graph, regimes }: PolicyTable, { nodes }: CoveredStates): string {
  const { plant } = graph;
  const columns = [...jobColumns(plant), ...settingColumns(plant), ...roundColumns(plant)];
  const header = [
    'campaign',
    ...columns.map(({ title }) => title),
    ...['action', 'process', 'from', 'to', 'probability', `visits ${perTime(plant.system.unit)}`],
  ];
  function* rows(): Iterable<Cell[]> {
    yield header;
    for (const [index, regime] of regimes.entries()) {
      const visited = nodes.map((node) => ({ node, visits: regime.visitsAt(node) }));
      for (const { node, visits } of visited.sort((a, b) => b.visits - a.visits)) {
        const marking = graph.markingOf(node);
        const state = columns.map((column) => column.read(marking));
        for (const { move, probability } of regime.choicesAt(node))
          yield [index + 1, ...state, ...actionCells(plant, move), probability, visits];
      }
    }
  }
  return spreadsheetText(rows());
}

function counting(place: number, title: string): StateColumn {
  return { title, read: (marking) => marking[place] };
}

function jobColumns(plant: Plant): StateColumn[] {
  return plant.stages.flatMap(({ phases, downs, finished, isToCome }, stage) => {
    const label = stageLabel(plant, stage);
    const inPhase = (phase: number) => (phases.length > 1 ? ` in phase ${phase + 1}` : '');
    return [
      ...phases.map((place, phase) => counting(place, `${label}${inPhase(phase) || ' working'}`)),
      ...downs.map(({ place, phase, resource }) =>
        counting(place, `${label}${inPhase(phase)} with ${plant.resources[resource].name} down`),
      ),
      ...(isResting(plant, finished) ? [counting(finished, isToCome ? label : `${label} finished`)] : []),
    ];
  });
}

function settingColumns(plant: Plant): StateColumn[] {
  return plant.settingPlaces.flatMap((places, resource) => {
    const { name, carrier } = plant.resources[resource];
    const hasPhases = plant.changes.some((own) => own.resource === resource && own.phases.length > 1);
    const read = (marking: Marking) => {
      const { settings = [] } = describeSettings(plant, marking);
      const { setting = null, changingFrom, phase = 0 } = settings.find((own) => own.resource === name) ?? {};
      if (changingFrom === undefined) return setting;
      return `from ${changingFrom} to ${setting}${hasPhases ? `, in phase ${phase + 1}` : ''}`;
    };
    return places ? { title: `${name} ${carrier ? 'position' : 'setting'}`, read } : [];
  });
}

function roundColumns({ system, roundPlaces }: Plant): StateColumn[] {
  return roundPlaces.flatMap((place, process) =>
    place === undefined ? [] : counting(place, `${system.processes[process].name} loaded in this round`),
  );
}

/** A changeover has its resource in place of a process. */
function actionCells(plant: Plant, action: PlantAction | null): Cell[] {
  const { move, changeover } = describeAction(plant, action);
  if (changeover)
    return [changeover.isTravel ? 'travel' : 'changeover', changeover.resource, changeover.from, changeover.to];
  if (!move || !action || isChange(action)) return ['wait', null, null, null];
  const { leaves, enters } = action;
  if (leaves.every((stage) => plant.stages[stage].isToCome)) return ['load', move.process, null, move.to];
  return [leaves.length > 1 ? 'join' : enters.length > 1 ? 'fork' : 'move', move.process, move.from, move.to];
}
