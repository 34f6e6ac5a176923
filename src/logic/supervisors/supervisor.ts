import type { SupervisorChoice } from '../../model/system.js';
import type { Jobs } from '../../plant/moves.js';

/** A liveness-enforcing supervisor: a move is allowed only if it leads to an admitted state. */
export interface Supervisor {
  /** The supervisor's kind, with its ranking if it has one. */
  readonly choice: SupervisorChoice;
  /** The jobs must fit the capacities and limits. No unloading, scrapping or draw leads out of the admitted states. */
  admits(jobs: Jobs): boolean;
}
