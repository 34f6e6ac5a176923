/**
 * Bounds the rounding error of a pass, as a share of the largest value. A race among k completions is a weighted mean.
 * Its two sums round k times each, and its rates, products and quotient six times in all, each by half an epsilon.
 * Means and minima do not magnify an error, so errors only add up over the races before a departure. Two extra races
 * allow for the times, the multiplier and the final difference.
 */
export function roundingShare(races: number, completions: number): number {
  return (races + 2) * (completions + 3) * Number.EPSILON;
}

/** However large the values elsewhere, a tie may cost no more than this share of the time per departure. */
export const DEAREST_TIE = 1e-9;

/** Costs of this magnitude count as tied if they differ by less than this. It affects choices only, never a bound. */
export function tieWidth(magnitude: number): number {
  return 16 * Number.EPSILON * magnitude;
}
