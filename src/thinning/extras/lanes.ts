import type { Leg, Selection, System } from '../../model/system.js';
import { pathsIn, tripsOf } from '../../model/trips.js';
import type { NamedLane } from '../../report/figures.js';
import type { LaneChoice, UsedLane } from '../../report/thin.js';

/** By lane, in order of declaration: one leg for each direction in which the selection's paths take it. */
export function directionsIn({ processes }: System, selection: Selection): Map<number, Leg[]> {
  const legs = processes.flatMap((process, index) =>
    tripsOf(process.stages).flatMap((trip) => pathsIn(process, selection[index], trip).flat()),
  );
  const directions = new Map<number, Leg[]>();
  for (const leg of legs.sort((a, b) => a.lane - b.lane)) {
    const known = directions.get(leg.lane) ?? [];
    if (!known.some(({ from }) => from === leg.from)) directions.set(leg.lane, [...known, leg]);
  }
  return directions;
}

export function namedLane({ resources }: System, { from, to }: Pick<Leg, 'from' | 'to'>): NamedLane {
  return { from: resources[from].name, to: resources[to].name };
}

export function usedLanes(system: System, selection: Selection): UsedLane[] {
  const lanes = system.layout?.lanes ?? [];
  return [...directionsIn(system, selection)].map(([lane, legs]) => ({
    ...namedLane(system, legs.length > 1 ? lanes[lane] : legs[0]),
    directions: legs.length > 1 ? 'both' : 'one',
    ...(lanes[lane].directions === 'either' && { oneway: true }),
  }));
}

export function laneChoiceOf(system: System, selection: Selection): LaneChoice {
  const lanes = system.layout?.lanes ?? [];
  const areCounted = system.budgets.some(({ measure }) => measure === 'lanes');
  const kept = directionsIn(system, selection);
  const offered = directionsIn(
    system,
    system.processes.map(({ inService }) => inService),
  );
  const closed = [...offered].flatMap(([index, legs]): Pick<Leg, 'from' | 'to'>[] => {
    const [{ from, to, directions, cost }, taken] = [lanes[index], kept.get(index)];
    if (taken) return directions === 'either' ? legs.filter((leg) => !taken.some((own) => own.from === leg.from)) : [];
    if (directions !== 'either' && !areCounted && !cost) return [];
    return [{ from, to }, ...(directions === 'one' ? [] : [{ from: to, to: from }])];
  });
  return {
    used: usedLanes(system, selection),
    closed: closed.map((leg) => namedLane(system, leg)),
    declared: lanes.length,
  };
}
