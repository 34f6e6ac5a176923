/** Unless a policy says otherwise, no process gets further ahead of the mix than its share of this many loads. */
export const MOST_LEAD = 100;

/** How many loads in all would be in the mix, going by the process that is furthest behind. */
export function loadsInMix(loaded: Float64Array, mix: number[]): number {
  let least = Infinity;
  for (let process = 0; process < mix.length; process++)
    if (mix[process] > 0) least = Math.min(least, loaded[process] / mix[process]);
  return least;
}

/**
 * By process: it may be loaded while it has had no more loads than its share of `horizon`. With a horizon of at least
 * `loadsInMix`, that holds for the process furthest behind, so the mix never stops the plant.
 */
export function setQuotas(quotas: Float64Array, mix: number[], horizon: number): void {
  for (let process = 0; process < mix.length; process++) quotas[process] = horizon * mix[process] * (1 + 1e-12);
}
