import { LARGEST_COUNT } from '../../language/limits.js';
import { secondsIn } from './numbers.js';
import type { RoutingOperation } from './operations.js';
import type { RoutingStep } from './steps.js';

/** The room reaches this many standard deviations above the mean number of parts in the delay. */
const MARGIN = 3;

/**
 * Gives the most parts that a process can pass in a second, or in the table's own unit: that of its slowest step.
 * It gives 0 if no step uses a resource.
 */
export function bottleneckRate(steps: RoutingStep[], capacities: Map<string, number>): number {
  const rateOf = (operation: RoutingOperation) =>
    Math.min(...operation.resources.map(({ name }) => capacities.get(name) ?? 1)) / secondsIn(operation.time);
  const rates = steps.map(({ operations }) => operations.reduce((sum, operation) => sum + rateOf(operation), 0));
  const slowest = rates.reduce((least, rate) => (rate < least ? rate : least), Infinity);
  return Number.isFinite(slowest) ? slowest : 0;
}

/**
 * A model must bound the parts in a delay, and a table does not. By Little's law, their mean number is at most the
 * bottleneck's rate times the delay. The room is chosen so that a Poisson number with that mean rarely fills it.
 */
export function roomFor(delay: RoutingOperation, rate: number): number {
  const mean = rate * secondsIn(delay.time);
  return Math.min(LARGEST_COUNT, Math.ceil(mean + MARGIN * Math.sqrt(mean)) || 1);
}
