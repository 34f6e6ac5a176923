import type { StageData } from './data.js';
import type { SettingChange } from '../../../plant/settings.js';

/** Where a job is. The job is finished when `phase` equals its stage's number of phases. */
export interface Whereabouts {
  stage: number;
  phase: number;
  /** The number of the call by which it got there. */
  since: number;
  /** Set while its move here waits for a changeover. Until then it is still at the stage `from`, or not yet loaded. */
  awaited?: { from: number | null };
}

/** The jobs by their numbers. Finished jobs are listed in the order in which they finished. */
export type JobBook = Map<number, Whereabouts>;

export interface Decider {
  /** Chooses the index of the next move, or a changeover, or null to wait. It may assume that this is then done. */
  decide(
    jobs: JobBook,
    plant: { now: number; isChanging(resource: number): boolean; settingOf(resource: number): number },
  ): number | SettingChange | null;
  /** After it has chosen to wait: when to ask again. */
  wakeAt?(): number | undefined;
}

/** The controller has no decision for the state. It is left as it was, and orders no move. */
export class UnknownStateError extends Error {
  override name = 'UnknownStateError';
}

export function isFinished({ stage, phase, awaited }: Whereabouts, stages: StageData[]): boolean {
  return !awaited && phase === stages[stage].phases;
}
