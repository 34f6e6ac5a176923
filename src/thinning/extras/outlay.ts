import type { Selection, System } from '../../model/system.js';
import { legNeeds, pathsIn } from '../../model/trips.js';
import type { Outlay, Purchase } from '../../report/thin.js';
import { roundedCost } from '../selections/sizes.js';
import { directionsIn, namedLane } from './lanes.js';

/** Whether the model speaks of money at all. */
export function hasCosts({ resources, processes, layout, budgets }: System): boolean {
  const priced = [...resources, ...processes.flatMap(({ stages }) => stages), ...(layout?.lanes ?? [])];
  return priced.some(({ cost }) => cost) || budgets.some(({ measure }) => measure === 'cost');
}

/** The resources that a selection's stages and paths hold. */
export function resourcesIn({ processes }: System, selection: Selection): Set<number> {
  const needs = processes.flatMap((process, index) =>
    selection[index].stages.flatMap((local) => {
      const stage = process.stages[local];
      const legs = pathsIn(process, selection[index], local).flat();
      return [...stage.needs, ...legs.flatMap((leg) => legNeeds(stage, leg))];
    }),
  );
  return new Set(needs.map(({ resource }) => resource));
}

/** What a selection costs, and what it pays for. */
export function outlayOf(system: System, selection: Selection): Outlay {
  if (!hasCosts(system)) return {};
  const [held, taken] = [resourcesIn(system, selection), directionsIn(system, selection)];
  const bought = [
    ...system.resources.flatMap(({ name, cost }, resource): Purchase[] =>
      cost && held.has(resource) ? [{ kind: 'resource', name, cost }] : [],
    ),
    ...(system.layout?.lanes ?? []).flatMap(({ cost, ...lane }, index): Purchase[] =>
      cost && taken.has(index)
        ? [{ kind: 'lane', ...namedLane(system, lane), isTwoWay: lane.directions !== 'one', cost }]
        : [],
    ),
    ...system.processes.flatMap(({ name: process, stages }, index) =>
      selection[index].stages.flatMap((stage): Purchase[] => {
        const { name, cost } = stages[stage];
        return cost ? [{ kind: 'stage', process, name, cost }] : [];
      }),
    ),
  ].sort((a, b) => b.cost - a.cost);
  return { cost: roundedCost(bought.reduce((sum, { cost }) => sum + cost, 0)), bought };
}
