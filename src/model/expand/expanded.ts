import type { Way } from '../routing.js';
import type { Leg, Stage } from '../system.js';
import type { Transfer } from './carriers.js';

/** A stage that the user wrote, or one that stands for a step of a carrier, a leg of a trip, a drawn outcome, or a part still to come. */
export interface ExpandedStage extends Stage {
  /**
   * The index, within its process, of the stage that the user wrote. For a pick, a hold or an outcome that is the stage
   * which the job leaves. For a place or a part still to come, it is the one that it enters. For a leg, it is the trip.
   */
  local: number;
  transfer?: Transfer;
  leg?: Leg;
  /** The job is finished at a stage with a `chance`, and stands under the outcome with this name. */
  outcome?: string;
  /** It holds nothing, and stands for a part of a begun job that is not yet loaded. */
  isToCome?: true;
  /** For a stage with a `chance`: the stages of its outcomes that can happen. */
  draws?: { odds: number; stage: number }[];
}

export interface ExpandedProcess {
  stages: ExpandedStage[];
  /** The loads and advances, by indexes in `stages`. */
  ways: Way[];
}

export function isGenerated({ transfer, leg, outcome, isToCome }: ExpandedStage): boolean {
  return Boolean(transfer ?? leg ?? outcome !== undefined) || isToCome === true;
}
