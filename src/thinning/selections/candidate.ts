import type { Selection } from '../../model/system.js';
import type { Subnetwork } from './network.js';

/** A selection as the searches hold it: one choice for each process. */
export type Candidate = Subnetwork[];

/** What decides between selections of equal throughput. */
export interface Precedence {
  edges: number;
  key: string;
}

export function selectionOf(candidate: Candidate): Selection {
  return candidate.map(({ subgraph }) => subgraph);
}

export function keyOf(candidate: Candidate): string {
  return candidate.map(({ key }) => key).join(' ');
}

export function precedenceOf(candidate: Candidate): Precedence {
  return { edges: candidate.reduce((sum, { size }) => sum + size.edges, 0), key: keyOf(candidate) };
}

/** Fewer edges first, then the order of declaration. */
export function precedes(a: Precedence, b: Precedence): boolean {
  return a.edges === b.edges ? a.key < b.key : a.edges < b.edges;
}

export function distinct(candidates: Candidate[]): Candidate[] {
  return [...new Map(candidates.map((candidate) => [keyOf(candidate), candidate])).values()];
}
