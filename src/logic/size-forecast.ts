import { hasTrips, type Plant } from '../plant/plant.js';
import { attempt, EFFORT_PER_SECOND } from '../runtime/effort.js';
import type { Limits } from './explore.js';
import { sampledStates } from './sampled-size.js';
import type { Supervisor } from './supervisors/supervisor.js';
import { suitsDiagrams } from './symbolic/encoding.js';
import { StateSets } from './symbolic/state-sets.js';

const MOST_EFFORT = EFFORT_PER_SECOND;
/** A sample may overstate the size by this factor. */
const SAMPLE_MARGIN = 1.5;

export interface SizeForecast {
  /** The sum of the states' weights. Unless the states were counted, it errs on the low side. */
  size: number;
  states?: number;
}

/**
 * The size of the states that can be reached under a supervisor, found without listing them.
 * @param weigh A state counts as the product of its stages' weights.
 * @param enough The caller needs to know no more than that the size is above this.
 */
export function forecastSize(
  plant: Plant,
  supervisor: Supervisor,
  weigh: (stage: number, jobs: number) => number,
  enough: number,
  limits: Limits,
): SizeForecast {
  const optimal = underOptimal(plant, weigh, limits);
  const { kind } = supervisor.choice;
  if (optimal && (kind === 'optimal' || kind === 'none')) return optimal;
  // The other supervisors admit fewer states.
  if (optimal && optimal.size <= enough) return { size: 0 };
  return { size: leastBySample(plant, supervisor, weigh, enough, limits) };
}

/** The same by a sample alone, with a margin for its error. */
export function leastBySample(
  plant: Plant,
  supervisor: Supervisor,
  weigh: (stage: number, jobs: number) => number,
  enough: number,
  limits: Limits,
): number {
  const weights = plant.stages.map((_, stage) => weigh(stage, 1));
  const sampled = sampledStates(plant, supervisor, weights, SAMPLE_MARGIN * enough, limits);
  return Number((sampled / SAMPLE_MARGIN).toPrecision(2));
}

/** On a layout every vehicle bears on every other, which leaves diagrams little to share. */
function underOptimal(plant: Plant, weigh: (stage: number, jobs: number) => number, limits: Limits) {
  if (hasTrips(plant) || !suitsDiagrams(plant)) return undefined;
  let forecast: SizeForecast | undefined;
  attempt(() => {
    const sets = new StateSets(plant, limits, MOST_EFFORT);
    const admitted = sets.admitted();
    const states = sets.size(admitted, (stage, jobs) => Math.sign(weigh(stage, jobs)));
    forecast = {
      size: Math.min(sets.size(admitted, weigh), Number.MAX_VALUE),
      states: Math.min(states, Number.MAX_VALUE),
    };
  });
  limits.monitor.throwIfInterrupted();
  return forecast;
}
