// A schedule as a controller follows it. This is plain JSON, and an exported controller stores it as it is.

export interface SchedulePlan {
  period: number;
  /** By stage: the jobs as the cycle begins. */
  start: number[];
  /** The loads and advances of one cycle, in order. The plant makes the unloadings by itself. */
  steps: PlannedStep[];
  /** Whether a job can overstay a `wait`. If none can, the times do not matter, and only the order does. */
  hasWaits: boolean;
  /** If jobs share parts: the steps from the empty plant to `start`. Their times count back from the cycle's beginning. */
  leadIn?: PlannedStep[];
}

export interface PlannedStep {
  time: number;
  /** Its index among the plant's loads and advances. */
  move: number;
  /** It must not be made before its time. */
  isHeld: boolean;
  takes: PlannedUse[];
}

/** A resource with settings that the job holds after the step. */
export interface PlannedUse {
  resource: number;
  /** The setting that it must be in, or null if any will do. */
  needs: number | null;
  /** The stage needs no setting, but it saves time to change over before it. */
  isEarly?: true;
}

/** The quickest chains of changeovers of one resource. */
export interface SettingWays {
  resource: number;
  /** By the setting that it is in, and then the one that is needed: the next on the way, or null if there is no way. */
  next: (number | null)[][];
}
