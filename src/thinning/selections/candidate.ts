import type { Selection } from '../../model/system.js';
import type { ItemSet } from './items.js';
import type { Subnetwork } from './network.js';
import { roundedCost, totalOf, type SelectionSize } from './sizes.js';

/** A selection as the searches hold it: one choice for each process. */
export type Candidate = Subnetwork[];

/** What decides between selections of equal throughput. */
export interface Precedence {
  cost: number;
  edges: number;
  paths: number;
  key: string;
}

export function selectionOf(candidate: Candidate): Selection {
  return candidate.map(({ subgraph }) => subgraph);
}

export function keyOf(candidate: Candidate): string {
  return candidate.map(({ key }) => key).join(' ');
}

/** The shared items that any of the choices uses. */
export function itemsOf(candidate: Candidate): ItemSet {
  return candidate[0].network.shared.setOf(candidate.map(({ items }) => items));
}

/** Its size in every measure, over all processes. What several parts share counts once. */
export function sizeOf(candidate: Candidate): SelectionSize {
  const sizes = candidate.map(({ size }) => size);
  const { shared } = candidate[0].network;
  const total = totalOf(shared.list.length > 0 ? [...sizes, shared.sizeOf(itemsOf(candidate))] : sizes);
  total.cost = roundedCost(total.cost);
  return total;
}

/**
 * Whether `outer` has every part of `inner`.
 * @param processes If given, the others are not compared.
 */
export function liesWithin(inner: Candidate, outer: Candidate, processes?: number[]): boolean {
  return inner.every(({ parts }, process) => {
    if (processes && !processes.includes(process)) return true;
    const others = outer[process].parts;
    for (let part = 0; parts !== others && part < parts.length; part++) if (parts[part] > others[part]) return false;
    return true;
  });
}

export function precedenceOf(candidate: Candidate): Precedence {
  const { cost, edges, paths } = sizeOf(candidate);
  return { cost, edges, paths, key: keyOf(candidate) };
}

/** The cheaper first, then the one with fewer edges, with fewer paths, and with the parts that are declared first. */
export function precedes(a: Precedence, b: Precedence): boolean {
  const difference = a.cost - b.cost || a.edges - b.edges || a.paths - b.paths;
  return difference === 0 ? a.key < b.key : difference < 0;
}

export function distinct(candidates: Candidate[]): Candidate[] {
  return [...new Map(candidates.map((candidate) => [keyOf(candidate), candidate])).values()];
}
