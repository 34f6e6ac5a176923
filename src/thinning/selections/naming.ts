import type { Process, Subgraph } from '../../model/system.js';
import type { Routes } from '../../report/thin.js';
import type { Candidate } from './candidate.js';
import { Subnetwork } from './network.js';

export function routesOf({ stages: declared }: Process, { stages, edges }: Subgraph): Routes {
  return {
    stages: stages.map((stage) => declared[stage].name),
    edges: edges.map(([from, to]) => [declared[from].name, declared[to].name]),
  };
}

/** What only one of two choices of a process holds. */
export function difference(a: Subnetwork, b: Subnetwork): Subnetwork {
  return new Subnetwork(
    a.network,
    a.parts.map((isKept, part) => isKept ^ b.parts[part]),
  );
}

/** By process, in the user's names. */
export function keptBy(candidate: Candidate): Record<string, Routes> {
  return Object.fromEntries(
    candidate.map(({ network: { process }, subgraph }) => [process.name, routesOf(process, subgraph)]),
  );
}

export function droppedBy(candidate: Candidate): Record<string, Routes> {
  return keptBy(candidate.map((choice) => difference(choice, choice.network.whole)));
}
