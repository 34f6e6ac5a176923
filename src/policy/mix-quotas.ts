/** Unless a policy says otherwise, no process gets further ahead of the mix than its share of this many loads. */
export const MOST_LEAD = 100;

/** The total number of loads that are in the proportions of the mix, as set by the process that is furthest behind. */
export function loadsInMix(loaded: Float64Array, mix: number[]): number {
  let least = Infinity;
  for (let process = 0; process < mix.length; process++)
    if (mix[process] > 0) least = Math.min(least, loaded[process] / mix[process]);
  return least;
}

/**
 * Sets each process's quota to its share of `horizon`. A process may be loaded until it exceeds its quota. If `horizon`
 * is at least `loadsInMix`, the process furthest behind is within its quota, so the mix never stops the plant.
 */
export function setQuotas(quotas: Float64Array, mix: number[], horizon: number): void {
  for (let process = 0; process < mix.length; process++) quotas[process] = horizon * mix[process] * (1 + 1e-12);
}
