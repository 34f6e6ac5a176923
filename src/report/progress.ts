export interface Progress {
  message: string;
  /** From 0 to 1, where it is known. */
  done?: number;
  /** The best throughput so far, and what cannot be exceeded. */
  best?: number;
  bound?: number;
  /** A forecast. */
  secondsLeft?: number;
}
