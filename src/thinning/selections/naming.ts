import { edgeKey } from '../../model/graph.js';
import { edgesOf } from '../../model/routing.js';
import type { Process, Selection, Subgraph, System } from '../../model/system.js';
import { candidatesOf, pathsIn, tripsOf, zoneNames } from '../../model/trips.js';
import type { Routes } from '../../report/thin.js';
import type { Candidate } from './candidate.js';
import { Subnetwork } from './network.js';

export function routesOf(process: Process, part: Subgraph, system: System): Routes {
  const { stages, edges } = part;
  const nameOf = (stage: number) => process.stages[stage].name;
  const keys = new Set(edges.map(edgeKey));
  const hasAny = (from: number[], to: number[]) => edgesOf({ from, to }).some((edge) => keys.has(edgeKey(edge)));
  const junctions = (process.junctions ?? [])
    .filter(({ from, to }) => hasAny(from, to))
    .map(({ from, to }) => ({ from: from.map(nameOf), to: to.map(nameOf) }));
  const outcomes = (process.chances ?? []).flatMap(({ stage, outcomes: all }) =>
    all
      .filter(({ stages: to }) => hasAny([stage], to))
      .map(({ stages: to, odds }) => ({ from: nameOf(stage), to: to.map(nameOf), odds })),
  );
  const trips = tripsOf(process.stages).map((trip): [string, string[][]] => [
    nameOf(trip),
    pathsIn(process, part, trip).map((path) => zoneNames(system, path)),
  ]);
  return {
    stages: stages.map(nameOf),
    edges: edges.map(([from, to]) => [nameOf(from), nameOf(to)]),
    ...(process.starts && { starts: stages.filter((stage) => process.starts?.includes(stage)).map(nameOf) }),
    ...(junctions.length > 0 && { junctions }),
    ...(outcomes.length > 0 && { outcomes }),
    ...(trips.length > 0 && { trips: Object.fromEntries(trips) }),
  };
}

/** The reverse of `routesOf`. What the process lacks is left out. */
export function subgraphNamed({ stages, edges }: Process, routes: Routes, system: System): Subgraph {
  const isKept = (stage: number) => routes.stages.includes(stages[stage].name);
  const named = new Set(
    Object.entries(routes.trips ?? {}).flatMap(([trip, paths]) => paths.map((zones) => JSON.stringify([trip, zones]))),
  );
  const paths = candidatesOf(stages).filter(([stage, path]) => {
    const { name, trip } = stages[stage];
    return isKept(stage) && trip && named.has(JSON.stringify([name, zoneNames(system, trip.paths[path])]));
  });
  return {
    stages: [...stages.keys()].filter(isKept),
    edges: edges.filter(
      ([from, to]) =>
        isKept(from) && isKept(to) && routes.edges.some(([a, b]) => a === stages[from].name && b === stages[to].name),
    ),
    ...(tripsOf(stages).length > 0 && { paths }),
  };
}

/** By process, in the user's names. */
export function namedSelection(system: System, selection: Selection): Record<string, Routes> {
  return Object.fromEntries(
    system.processes.map((process, index) => [process.name, routesOf(process, selection[index], system)]),
  );
}

/** What only one of two choices of a process holds. */
export function difference(a: Subnetwork, b: Subnetwork): Subnetwork {
  return new Subnetwork(
    a.network,
    a.parts.map((isKept, part) => isKept ^ b.parts[part]),
  );
}

/** By process, in the user's names. */
export function keptBy(candidate: Candidate, system: System): Record<string, Routes> {
  return Object.fromEntries(
    candidate.map(({ network: { process }, subgraph }) => [process.name, routesOf(process, subgraph, system)]),
  );
}

export function droppedBy(candidate: Candidate, system: System): Record<string, Routes> {
  return keptBy(
    candidate.map((choice) => difference(choice, choice.network.whole)),
    system,
  );
}
