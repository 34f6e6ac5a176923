import { Subnetwork, type Network, type Parts } from './network.js';
import { sizeBy, type SelectionSize } from './sizes.js';

interface CompletionGoal {
  /** By part. The cheaper is tried first. */
  costs?: ArrayLike<number>;
  /** It must not want a size that is larger than one which it refuses. */
  isWanted?: (size: SelectionSize) => boolean;
  goesOn: () => boolean;
}

interface Draft {
  kept: Parts;
  allowed: Parts;
}

/** Yields choices that hold `start`, among them every smallest one, by adding only what is lacking. */
export function* completions(
  network: Network,
  start: Subnetwork,
  { costs, isWanted, goesOn }: CompletionGoal,
): Generator<Subnetwork> {
  const pending: Draft[] = [{ kept: start.parts.slice(), allowed: network.whole.parts }];
  for (let draft = pending.pop(); draft && goesOn(); draft = pending.pop()) {
    const { kept, allowed } = draft;
    if (!network.addImplied(kept, allowed)) continue;
    if (isWanted && !(isWanted(network.sizeOf(kept)) && isWanted(leastSizeOf(network, kept, allowed)))) continue;
    const options = network.lackOf(kept)?.filter((part) => allowed[part]);
    if (!options) {
      yield new Subnetwork(network, kept);
      continue;
    }
    if (costs) options.sort((a, b) => costs[a] - costs[b]);
    // Each option goes without those before it, so that no choice is met twice.
    let left = allowed;
    const drafts = options.map((part) => {
      const next = { kept: kept.with(part, 1), allowed: left };
      left = left.with(part, 0);
      return next;
    });
    pending.push(...drafts.reverse());
  }
}

/** A lower bound on the size of the choices between `kept` and `allowed`, without their items. */
export function leastSizeOf(network: Network, kept: Parts, allowed: Parts): SelectionSize {
  const size = network.sizeOf(kept);
  return sizeBy((measure) => {
    if (measure === 'routes') return Math.max(1, size.routes);
    if (network.whole.size[measure] === 0) return 0;
    const through = network.costsThrough(
      network.weights[measure].map((weight, part) => (allowed[part] ? (kept[part] ? 0 : weight) : Infinity)),
    );
    const cheapest = through.reduce((least, cost) => Math.min(least, cost), Infinity);
    return size[measure] + through.reduce((most, cost, part) => (kept[part] ? Math.max(most, cost) : most), cheapest);
  });
}
