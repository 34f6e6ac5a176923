import type { StageData } from './data.js';

/** Where a job is. One phase beyond its stage's last, it is finished. */
export interface Whereabouts {
  stage: number;
  phase: number;
  /** The number of the call by which it got there. */
  since: number;
}

/** By job. Finished jobs stand in the order of finishing. */
export type JobBook = Map<number, Whereabouts>;

/** Chooses the index of the next move, or null to wait. It may count on the move being made. */
export type Decide = (jobs: JobBook) => number | null;

/** The controller has no decision for the state. It is left as it was, and orders no move. */
export class UnknownStateError extends Error {
  override name = 'UnknownStateError';
}

export function isFinished({ stage, phase }: Whereabouts, stages: StageData[]): boolean {
  return phase === stages[stage].phases;
}
