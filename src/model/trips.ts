import type { Path, Process, Stage, Subgraph, System, TripPath } from './system.js';
import { meanOf } from './time.js';

/** The stages that are trips. */
export function tripsOf(stages: Stage[]): number[] {
  return [...stages.keys()].filter((stage) => stages[stage].trip);
}

/** Every candidate of the process's trips, dropped ones too. */
export function candidatesOf(stages: Stage[]): TripPath[] {
  return stages.flatMap(({ trip }, stage) => trip?.paths.map((_, path): TripPath => [stage, path]) ?? []);
}

/** The paths that a part of a process has for one of its trips. */
export function pathsIn({ stages }: Pick<Process, 'stages'>, { paths = [] }: Subgraph, stage: number): Path[] {
  const kept = new Set(paths.flatMap(([own, path]) => (own === stage ? path : [])));
  return stages[stage].trip?.paths.filter((_, path) => kept.has(path)) ?? [];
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
