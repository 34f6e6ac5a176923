import type { Budget, Selection, Subgraph, System } from '../../model/system.js';
import { zoneNames } from '../../model/trips.js';
import { money } from '../../wording/money.js';
import { count, counted } from '../../wording/numbers.js';
import { tripPathsOf } from '../../wording/routes.js';
import { directionsIn, usedLanes } from './lanes.js';
import { outlayOf } from './outlay.js';

/** How the paths of a selection break the model's budgets, one-way lanes and pins. Each phrase follows "it". */
export function breachesBy(system: System, selection: Selection): string[] {
  const paths = selection.map((part) => part.paths?.length ?? 0);
  const sizes = { paths: paths.reduce((sum, own) => sum + own, 0), lanes: directionsIn(system, selection).size };
  const { cost = 0 } = outlayOf(system, selection);
  const overrun = ({ measure, most }: Budget) => {
    if (measure === 'cost') return cost > most ? `costs ${money(cost)} where ${money(most)} is allowed` : [];
    const size = measure === 'paths' || measure === 'lanes' ? sizes[measure] : 0;
    return size > most ? `uses ${counted(size, measure.slice(0, -1))} where ${allowed(most)}` : [];
  };
  const twoWay = usedLanes(system, selection).filter(({ oneway, directions }) => oneway && directions === 'both');
  return [
    ...system.budgets.flatMap(overrun),
    ...system.processes.flatMap(({ name, budgets }, process) =>
      budgets
        .filter(({ measure, most }) => measure === 'paths' && paths[process] > most)
        .map(({ most }) => `gives ${name} ${counted(paths[process], 'path')} where ${allowed(most)}`),
    ),
    ...twoWay.map(({ from, to }) => `takes the one-way lane ${from} <-> ${to} both ways`),
    ...selection.flatMap((part, process) => lackedPins(system, process, part).map((pin) => `lacks the pinned ${pin}`)),
  ];
}

function allowed(most: number): string {
  return `${count(most)} ${most === 1 ? 'is' : 'are'} allowed`;
}

function lackedPins(system: System, process: number, { paths = [] }: Subgraph): string[] {
  const { stages, pins } = system.processes[process];
  return (pins.paths ?? []).flatMap(([stage, path]) => {
    const { name, trip } = stages[stage];
    if (!trip || paths.some(([own, other]) => own === stage && other === path)) return [];
    return tripPathsOf({ trips: Object.fromEntries([[name, [zoneNames(system, trip.paths[path])]]]) });
  });
}
