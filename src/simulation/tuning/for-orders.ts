import { switchedResources } from '../../plant/settings.js';
import { slowMoves } from '../../policy/rules/order-policy.js';
import type { Monitor } from '../../runtime/monitor.js';
import { pressingOrders } from '../limit.js';
import type { Arrivals } from '../orders.js';
import type { SimulationSetup } from '../setup.js';
import { sum } from '../statistics.js';
import { Trials } from '../trials.js';
import { guideOf } from './guide.js';
import { trialEvents, Tuning, type SettingValues, type Tuned } from './tuning.js';

/** A longer backlog would not build up within a trial. */
const MOST_EASING = 200;
const EVENTS_PER_EASING = 200;
/** Near the fluid bound, a trial of the lead time is up to this many times as long as one of the throughput. */
const MOST_LENGTHENING = 4;

export interface TunedForOrders {
  /** The policy with the shortest lead time at the demand, and the one that keeps up with the most orders. */
  quick: Tuned;
  sturdy: Tuned;
}

/**
 * Tunes twice. A trial is too short to show that a policy falls behind slowly, so the caller must check that, and then
 * has the sturdy policy to turn to.
 */
export function tuneForOrders(setup: SimulationSetup, demand: number, seed: number, monitor: Monitor): TunedForOrders {
  const { plant, supervisor, fluid } = setup;
  const trialsUnder = (arrivals?: Arrivals, own = monitor) => new Trials(plant, supervisor, own, arrivals);
  const pressure = pressingOrders(setup, MOST_EASING);
  const early = monitor.with({ deadline: (monitor.now() + monitor.deadline) / 2 });
  const pressed = trialsUnder(pressure, early);
  const guide = guideOf(pressed.layout, fluid);
  const events = Math.max(trialEvents(guide), EVENTS_PER_EASING * pressure.easing);
  const switching: SettingValues =
    switchedResources(plant).length > 0 ? { keepsSettings: [false, true], campaign: [0, 3, 10, 50, 1000] } : {};

  const forLimit = new Tuning(pressed, guide, seed, 'Tuning the policy for the most orders', {
    events,
    values: switching,
    learnsOn: trialsUnder(undefined, early),
  });
  const sturdy = forLimit.run();

  const ordered = trialsUnder({ rate: demand });
  const inProcess = Math.max(1, (sum(guide.jobs) * demand) / fluid.bound);
  const reserves = [0, 1.5, 2.5, 4, 8].map((times) => Math.round(times * inProcess));
  const quick = new Tuning(ordered, guide, seed, 'Tuning the policy for lead time', {
    events: Math.ceil(events * Math.min(MOST_LENGTHENING, Math.max(1, 0.4 / (1 - demand / fluid.bound)))),
    values: {
      ...switching,
      order: ['cheapest', 'last-stage', 'shortest', 'quickest'],
      ...(slowMoves(plant).includes(true) && { reserve: reserves }),
    },
    start: sturdy.settings,
    entrants: [sturdy, ...forLimit.fitted],
    meritOf: (policy, key, length) => ({ merit: 1 / ordered.leadTime(policy, key, length), jobs: 0 }),
  }).run();
  return { quick: { ...quick, isComplete: quick.isComplete && sturdy.isComplete }, sturdy };
}
