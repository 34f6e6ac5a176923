import type { StageData } from './data.js';

/** Where a job is. The job is finished when `phase` equals its stage's number of phases. */
export interface Whereabouts {
  stage: number;
  phase: number;
  /** The number of the call by which it got there. */
  since: number;
}

/** The jobs by their numbers. Finished jobs are listed in the order in which they finished. */
export type JobBook = Map<number, Whereabouts>;

/** Chooses the index of the next move, or null to wait. It may assume that the move is then made. */
export type Decide = (jobs: JobBook) => number | null;

/** The controller has no decision for the state. It is left as it was, and orders no move. */
export class UnknownStateError extends Error {
  override name = 'UnknownStateError';
}

export function isFinished({ stage, phase }: Whereabouts, stages: StageData[]): boolean {
  return phase === stages[stage].phases;
}
