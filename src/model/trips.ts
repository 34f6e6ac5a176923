import type { Leg, Need, Path, Process, Stage, Subgraph, System, TripPath } from './system.js';
import { meanOf } from './time.js';

/** The stages that are trips. */
export function tripsOf(stages: Stage[]): number[] {
  return [...stages.keys()].filter((stage) => stages[stage].trip);
}

export function hasTripsInService({ processes }: System): boolean {
  return processes.some(({ inService }) => inService.paths?.length);
}

/** Whether some trip in service has more paths than candidates. */
export function hasFurtherPaths({ processes }: System): boolean {
  return processes.some(({ stages, inService }) => inService.stages.some((stage) => stages[stage].trip?.hasMore));
}

/** Every candidate of the process's trips, dropped ones too. */
export function candidatesOf(stages: Stage[]): TripPath[] {
  return stages.flatMap(({ trip }, stage) => trip?.paths.map((_, path): TripPath => [stage, path]) ?? []);
}

/** The paths that a part of a process has for one of its trips. */
export function pathsIn({ stages }: Pick<Process, 'stages'>, { paths = [] }: Subgraph, stage: number): Path[] {
  const { trip } = stages[stage];
  if (!trip) return [];
  const kept = new Set(paths.flatMap(([own, path]) => (own === stage ? path : [])));
  return trip.paths.filter((_, path) => kept.has(path));
}

/** The mean time that a path takes when nothing is in the way. */
export function travelTime(path: Path): number {
  return path.reduce((sum, { time }) => sum + meanOf(time), 0);
}

export function zonesOf(path: Path): number[] {
  return [path[0].from, ...path.map(({ to }) => to)];
}

export function zoneNames({ resources }: Pick<System, 'resources'>, path: Path): string[] {
  return zonesOf(path).map((zone) => resources[zone].name);
}

/** What a job on the trip holds while it is on one leg: the zone at its far end, and what the trip and the lane use. */
export function legNeeds({ trip }: Stage, { to, needs }: Leg): Need[] {
  const totals = new Map([[to, 1]]);
  for (const { resource, amount } of [...(trip?.uses ?? []), ...needs])
    totals.set(resource, amount + (totals.get(resource) ?? 0));
  return [...totals].map(([resource, amount]) => ({ resource, amount }));
}

/** Whether a job can get through the stage in no time. For a trip, that depends on the paths that it has. */
export function canBeInstant(process: Pick<Process, 'stages'>, part: Subgraph, stage: number): boolean {
  const { trip, time } = process.stages[stage];
  return trip ? pathsIn(process, part, stage).some((path) => travelTime(path) === 0) : time?.kind === 'instant';
}
