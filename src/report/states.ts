import type { NamedLane } from './figures.js';
import type { Report, Step, SupervisorUsed } from './report.js';

export interface StatesReport extends Report, SupervisorUsed {
  analysis: 'states';
  states: {
    reachable: number;
    safe: number;
    /** Unsafe states one event from a safe one. */
    boundary: number;
    /** Reachable under the supervisor. */
    admitted: number;
  };
  deadlock: Deadlock | null;
  /** Present if the model has `require` lines. The counts in `states` take them as resources. */
  constraints?: {
    count: number;
    /** Whether every state that can be reached is safe, so that no supervisor is needed. */
    preventDeadlock: boolean;
    /** The safe states of the model without them. Absent if it would be unbounded, or too large to count. */
    safeWithout?: number;
    /** How many of those can be reached with them, and their share. */
    admitted?: number;
    share?: number;
  };
}

/** A search for deadlock that looks at a limited number of states. */
export interface DeadlockReport extends Report {
  analysis: 'deadlock';
  deadlock: Deadlock | null;
  /** False if it found none, but did not see every state. */
  isConclusive: boolean;
}

export interface Deadlock {
  /** A shortest way there from the empty system. */
  trace: Step[];
  /** The jobs that wait for each other. */
  stuck: StuckJobs[];
}

export interface StuckJobs {
  process: string;
  stage: string;
  /** For a leg of a trip. The jobs stand at its end. */
  lane?: NamedLane;
  jobs: number;
  /** What each of these jobs holds. */
  holds: { resource: string; amount: number }[];
  /** For each possible next stage, the resources of which too few will ever be free. */
  waitsFor: { stage: string; resources: string[]; parts?: string[] }[];
  /** The names that stand for a `require`, and not for a resource. */
  constraints?: string[];
}
