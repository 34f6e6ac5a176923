/**
 * A stage's jobs lie in bins: one for each phase and, unless the stage is a sink, a last one for finished jobs.
 * Placements are ranked in the combinatorial number system on the running sums of all bins but the last. So a job that
 * moves to a later bin lowers the rank, and one that leaves the last bin does not change it.
 */
export function countPlacements(jobs: number, bins: number): number {
  return binomial(jobs + bins - 1, bins - 1);
}

/** The bins stand in `placement` from `first` on. The last bin is not read. */
export function rankOf(placement: ArrayLike<number>, bins = placement.length, first = 0): number {
  let rank = 0;
  let sum = 0;
  for (let bin = 0; bin < bins - 1; bin++) {
    sum += placement[first + bin];
    rank += binomial(sum + bin, bin + 1);
  }
  return rank;
}

export function placementOf(rank: number, jobs: number, bins: number): number[] {
  if (bins === 2) return [rank, jobs - rank];
  const placement = new Array<number>(bins);
  let upTo = jobs;
  for (let bin = bins - 1; bin > 0; bin--) {
    let before = upTo;
    while (binomial(before + bin - 1, bin) > rank) before--;
    rank -= binomial(before + bin - 1, bin);
    placement[bin] = upTo - before;
    upTo = before;
  }
  placement[0] = upTo;
  return placement;
}

function binomial(n: number, k: number): number {
  if (k > n) return 0;
  let result = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) result = (result * (n - i + 1)) / i;
  return Math.round(result);
}
