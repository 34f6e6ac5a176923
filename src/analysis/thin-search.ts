import { totalDemand } from '../model/demand.js';
import type { System } from '../model/system.js';
import type { ThinMethod, ThinOptions } from '../report/options.js';
import { badOption } from '../runtime/settings.js';
import type { Search } from '../thinning/search.js';
import { meetDemand } from '../thinning/searches/meet-demand.js';
import { runMethod, type MethodRun } from '../thinning/searches/methods.js';

/** Runs the search that the options ask for. With `meetDemand`, the one that is returned has a budget more than `first`. */
export async function searchAsAsked(
  first: Search,
  asked: ThinMethod | 'auto',
  options: ThinOptions,
  mayEstimate: boolean,
): Promise<{ search: Search; run: MethodRun }> {
  if (options.meetDemand) return meetDemand(first, asked, mayEstimate);
  return { search: first, run: await runMethod(first, asked, mayEstimate) };
}

export function requireDemandToMeet(system: System, { meetDemand: isAsked }: ThinOptions): void {
  if (isAsked && totalDemand(system) === undefined)
    throw badOption('The model has no demand to meet. Give each process one, such as `demand 12/h`.');
}
