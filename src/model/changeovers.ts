import type { Changeover, Resource } from './system.js';
import { meanOf } from './time.js';

/** The quickest ways between the settings of one resource. Both tables are indexed by `[from][to]`. */
export interface Chains {
  /** The sum of the mean times on the way. It is 0 from a setting to itself, and infinite where there is no way. */
  times: number[][];
  /** The changeover with which the way begins. */
  first: (Changeover | undefined)[][];
}

/** Changeovers can be chained, so the quickest chain counts. Of equally quick ways, the direct one is taken. */
export function quickestChains({
  settings = [],
  changeovers = [],
}: Pick<Resource, 'settings' | 'changeovers'>): Chains {
  const times = settings.map((_, from) => settings.map((_, to): number => (from === to ? 0 : Infinity)));
  const first: Chains['first'] = settings.map(() => settings.map(() => undefined));
  for (const changeover of changeovers) {
    times[changeover.from][changeover.to] = meanOf(changeover.time);
    first[changeover.from][changeover.to] = changeover;
  }
  for (let via = 0; via < settings.length; via++) {
    for (let from = 0; from < settings.length; from++) {
      for (let to = 0; to < settings.length; to++) {
        const chained = times[from][via] + times[via][to];
        // Without the margin, rounding would make a chain of 1 s and 2 s quicker than a direct 3 s.
        if (chained >= times[from][to] * (1 - 1e-12)) continue;
        times[from][to] = chained;
        first[from][to] = first[from][via];
      }
    }
  }
  return { times, first };
}
