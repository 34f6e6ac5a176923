/** A `require` line: the jobs at these stages, each times its weight, add up to no more than `most`. */
export interface MonitorLine {
  terms: { process: string; stage: string; weight: number }[];
  most: number;
}

/** The jobs of a logical state, at the stages that have any. */
export type JobsAt = { process: string; stage: string; jobs: number }[];

/** Constraints under which the routes in service need no supervisor. They are checked against every state. */
export interface MonitorSet {
  monitors: MonitorLine[];
  /** The number of `require` lines that the model has already, if any. They stay, and count as a part of the plant. */
  besides?: number;
  /** Whether they admit exactly the safe states. If not, they admit fewer, and are still free of deadlock. */
  isExact: boolean;
  /** Whether it is proved that no fewer constraints admit exactly the safe states. */
  isLeast: boolean;
  /** If they are exact: a proved lower bound on their number. */
  atLeast?: number;
  /** The model's safe states, those that the monitors admit, and the share of these. */
  states: { safe: number; admitted: number; share: number };
  /** The proof that no constraints are exact: an unsafe state that none can refuse unless it refuses a safe state too. */
  inseparable?: JobsAt;
  /** The minimal unsafe states that are one move from a safe one: the first 200, and their number. */
  minimalUnsafe: JobsAt[];
  minimalUnsafeCount: number;
}
