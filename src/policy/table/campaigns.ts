/** Says which regime of a table is running. They take turns, each for its part of a round's loads. */
export class Campaigns {
  regime = 0;
  /** How many rounds are complete. */
  rounds = 0;
  /** By regime: the loads that it may still make. Fractions carry over to the next round. */
  private readonly left: number[];

  /** @param loads By regime, in one round. */
  constructor(private readonly loads: number[]) {
    this.left = loads.map((own, regime) => (regime === 0 ? own : 0));
  }

  countLoad(jobs = 1): void {
    const { left, loads } = this;
    left[this.regime] -= jobs;
    while (left[this.regime] < 0.5) {
      this.regime = (this.regime + 1) % loads.length;
      left[this.regime] += loads[this.regime];
      if (this.regime === 0) this.rounds++;
    }
  }
}
