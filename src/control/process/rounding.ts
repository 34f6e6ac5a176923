/**
 * What rounding can add to a pass's result, as a share of the largest value. A race among k completions is a weighted
 * mean: its two sums round k times each, and its rates, products and quotient six times in all, each by half an epsilon.
 * Means and minima do not magnify an error, so errors only add up along the races before a departure. Two more races
 * cover the times, the multiplier and the final difference.
 */
export function roundingShare(races: number, completions: number): number {
  return (races + 2) * (completions + 3) * Number.EPSILON;
}

/** Costs of this magnitude that differ by less count as a tie. It steers choices, and proves nothing. */
export function tieWidth(magnitude: number): number {
  return 16 * Number.EPSILON * magnitude;
}
