import type { StageData } from './data.js';
import type { ListedMove } from './moves.js';

/** Where a job or a part is. It is finished when `phase` equals its stage's number of phases. */
export interface Whereabouts {
  stage: number;
  phase: number;
  /** The number of the call by which it got there. */
  since: number;
  /** Set while its move here waits for a changeover. Until then it is still where that move starts. */
  awaited?: Booking;
  /** The resource whose repair it waits for. */
  down?: string;
  /** The stage takes no time, but the plant has yet to say what became of the job there. */
  isUndrawn?: boolean;
}

/** A move that has been decided, with the number of the job or part at each stage that it leaves and enters. */
export interface Booking {
  move: ListedMove;
  taken: JobKey[];
  made: JobKey[];
}

/** The number of a job or a part. One that is not yet loaded has none, and is known by a symbol. */
export type JobKey = number | symbol;

/** Finished jobs are listed in the order in which they finished. */
export type JobBook = Map<JobKey, Whereabouts>;

/** The controller has no decision for the state. It is left as it was, and orders no move. */
export class UnknownStateError extends Error {
  override name = 'UnknownStateError';
}

export function isFinished({ stage, phase, awaited, isUndrawn }: Whereabouts, stages: StageData[]): boolean {
  return !awaited && !isUndrawn && phase === stages[stage].phases;
}

/** Whether the end of an operation can mean more than one thing. */
export function isUncertain({ yield: good = 1, draws = [] }: StageData): boolean {
  return draws.length > 1 || (good > 0 && good < 1);
}

/** The name of the stage as the user wrote it. */
export function writtenName({ carried, drawn, name }: StageData): string {
  return carried?.stage ?? drawn?.stage ?? name;
}
