import type { SupervisorChoice } from '../../model/system.js';
import type { Jobs, Move } from '../../plant/moves.js';

/** A liveness-enforcing supervisor: a move is allowed only if it leads to an admitted state. */
export interface Supervisor {
  /** The supervisor's kind, with its ranking if it has one. */
  readonly choice: SupervisorChoice;
  /** The jobs must fit the capacities and limits. No unloading, scrapping or draw leads out of the admitted states. */
  admits(jobs: Jobs): boolean;
  /** Present if it decides sooner when it follows a run move by move. */
  watch?: () => RunWatch;
}

/** A supervisor's view of one run, which begins in the empty state. Its answers hold while the run is in an admitted state. */
export interface RunWatch {
  restart(): void;
  /** Applies the move if `times` is 1, and takes it back if `times` is −1. */
  follow(move: Move, times: number): void;
  /** The move must fit the capacities. */
  admits(move: Move): boolean;
}
