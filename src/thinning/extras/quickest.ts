import type { Budget, Selection, Subgraph, System } from '../../model/system.js';
import { zoneNames } from '../../model/trips.js';
import type { Figure, QuickestPlan } from '../../report/thin.js';
import { money } from '../../wording/money.js';
import { count, counted } from '../../wording/numbers.js';
import { tripPathsOf } from '../../wording/routes.js';
import { namedSelection } from '../selections/naming.js';
import { directionsIn, usedLanes } from './lanes.js';
import { outlayOf } from './outlay.js';

/** The same stages and edges, and for each trip among them only its quickest path in service. */
export function withQuickestPaths({ processes }: System, selection: Selection): Selection {
  return selection.map((part, process) => {
    const { paths } = processes[process].inService;
    const isQuickest = (stage: number, index: number) => paths?.[index - 1]?.[0] !== stage;
    return paths
      ? { ...part, paths: paths.filter(([stage], index) => part.stages.includes(stage) && isQuickest(stage, index)) }
      : part;
  });
}

/**
 * Sets a result beside the plan in which each trip takes its quickest path.
 * @param measure Solves or simulates that plan, unless it is the result itself. Null if that cannot be done.
 */
export async function compareWithQuickest(
  system: System,
  result: { selection: Selection; throughput: Figure },
  measure: (selection: Selection) => Promise<Figure | null>,
): Promise<QuickestPlan> {
  const selection = withQuickestPaths(system, result.selection);
  const isResult = selection.every(({ paths }, process) => String(paths) === String(result.selection[process].paths));
  const { status, total, lower, upper } = result.throughput;
  const throughput = isResult ? { status, total, lower, upper } : await measure(selection);
  const isTie =
    throughput?.status === 'optimal' && status === 'optimal' && Math.abs(total / throughput.total - 1) < 1e-6;
  return {
    kept: namedSelection(system, selection),
    ...(isResult && { isResult }),
    ...outlayOf(system, selection),
    throughput,
    gain: throughput?.total ? (isTie ? 0 : total / throughput.total - 1) : null,
    breaks: breachesBy(system, selection),
  };
}

/** The plan has the result's stages and edges, and no more paths. So only lanes, money and pins can be at fault. */
function breachesBy(system: System, selection: Selection): string[] {
  const lanes = directionsIn(system, selection).size;
  const { cost = 0 } = outlayOf(system, selection);
  const overrun = ({ measure, most }: Budget) => {
    if (measure === 'lanes' && lanes > most) return `uses ${counted(lanes, 'lane')} where ${count(most)} are allowed`;
    return measure === 'cost' && cost > most ? `costs ${money(cost)} where ${money(most)} is allowed` : [];
  };
  const twoWay = usedLanes(system, selection).filter(({ oneway, directions }) => oneway && directions === 'both');
  return [
    ...system.budgets.flatMap(overrun),
    ...twoWay.map(({ from, to }) => `takes the one-way lane ${from} <-> ${to} both ways`),
    ...selection.flatMap((part, process) => lackedPins(system, process, part).map((pin) => `lacks the pinned ${pin}`)),
  ];
}

function lackedPins(system: System, process: number, { paths = [] }: Subgraph): string[] {
  const { stages, pins } = system.processes[process];
  return (pins.paths ?? []).flatMap(([stage, path]) => {
    const { name, trip } = stages[stage];
    if (!trip || paths.some(([own, other]) => own === stage && other === path)) return [];
    return tripPathsOf({ trips: Object.fromEntries([[name, [zoneNames(system, trip.paths[path])]]]) });
  });
}
