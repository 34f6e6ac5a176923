export interface Progress {
  message: string;
  /** From 0 to 1, where it is known. */
  done?: number;
  /** The best throughput so far, and what cannot be exceeded. */
  best?: number;
  bound?: number;
  /** Whether `best` is estimated by simulation, and then the half-width of its 95% interval, if it has one. */
  isEstimated?: boolean;
  margin?: number;
  /** Whether the figures are for fitted times. */
  isFitted?: boolean;
  /** The unit of time of the figures, as in a report. */
  unit?: 'h' | null;
  /** A forecast. */
  secondsLeft?: number;
}
