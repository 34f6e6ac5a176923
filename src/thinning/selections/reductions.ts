import { sizeOf, type Candidate } from './candidate.js';
import type { Subnetwork } from './network.js';

/** Gives the selection without something. Undefined if that saves nothing, loses a pin or leaves a process without a plan. */
export type Reduction = (candidate: Candidate) => Candidate | undefined;

/**
 * The ways to give up one thing that costs money, the dearest first, and then one path, the slowest first. A purchase
 * is given up with all the parts that use it.
 */
export function reductionsOf(start: Candidate): Reduction[] {
  const { shared } = start[0].network;
  const purchases = [...new Set(start.flatMap(({ items }) => items))].flatMap((item) => {
    const { cost } = shared.list[item];
    const users = start.map(({ network, list }) => list.filter((part) => network.items[part].includes(item)));
    return cost ? { cost, parts: users } : [];
  });
  const singles = start.flatMap(({ network, list }, process) =>
    list
      .toReversed()
      .filter((part) => network.weights.cost[part] > 0 || network.isPath(part))
      .map((part) => ({
        cost: network.weights.cost[part],
        parts: start.map((_, own) => (own === process ? [part] : [])),
      })),
  );
  return [...purchases, ...singles]
    .sort((a, b) => b.cost - a.cost)
    .map(
      ({ parts }) =>
        (candidate) =>
          reduced(candidate, parts),
    );
}

function reduced(candidate: Candidate, removed: number[][]): Candidate | undefined {
  const smaller = candidate.map((choice, process) =>
    removed[process].length > 0 ? choice.without(...removed[process]) : choice,
  );
  const isWhole = ({ network, parts }: Subnetwork) => parts.includes(1) && network.pins.every((pin) => parts[pin]);
  const [before, after] = [sizeOf(candidate), sizeOf(smaller)];
  return smaller.every(isWhole) && (after.cost < before.cost || after.paths < before.paths) ? smaller : undefined;
}
