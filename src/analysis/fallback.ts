import { constructsIn } from '../model/constructs.js';
import type { System } from '../model/system.js';
import type { Options } from '../report/options.js';
import { TooLarge, Unfinished } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';

/** Runs an exact analysis. If that is too large, the estimate takes over where the options and the model allow it. */
export function orEstimate<Result>(
  system: System,
  options: Options,
  exact: () => Promise<Result>,
  estimate?: (cause: TooLarge) => Promise<Result>,
): Promise<Result> {
  return exact().catch((error: unknown) => {
    const cause = error instanceof Unfinished ? new TooLarge(error.message) : error;
    if (cause instanceof TooLarge && estimate && mayEstimate(system, options)) return estimate(cause);
    throw error;
  });
}

/** An estimate does not keep waits. */
export function mayEstimate(system: System, options: Options): boolean {
  return settingsOf(options).estimate && constructsIn(system).every(({ construct }) => construct !== 'wait');
}
