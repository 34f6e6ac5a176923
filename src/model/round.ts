/** By process: its jobs in a round of this size. Undefined if the mix does not divide the round. */
export function jobsInRound(mix: number[], round: number): number[] | undefined {
  const jobs = mix.map((share) => Math.round(share * round));
  return jobs.every((count, process) => Math.abs(count - mix[process] * round) <= 1e-12 * count) ? jobs : undefined;
}
