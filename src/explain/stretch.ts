import { type PolicyTable } from '../policy/table/policy-table.js';
import { TablePolicy } from '../policy/table/table-policy.js';
import type { Trace } from '../report/simulate.js';
import type { Monitor } from '../runtime/monitor.js';
import { Random } from '../simulation/random.js';
import { Simulator } from '../simulation/simulator.js';
import { recordTrace } from '../simulation/trace.js';

const WARM_UP_EVENTS = 2000;

/** A simulated stretch of about `visits` visits to stages. Campaigns are cut short, so that a changeover shows. */
export function stretchUnder(
  policy: PolicyTable,
  { seed, visits }: { seed: number; visits: number },
  monitor: Monitor,
): Trace {
  const { plant } = policy.graph;
  const stagesPerJob = Math.max(...plant.stages.map(({ depth }) => depth));
  const campaignLength = Math.max(policy.regimes.length, Math.ceil(visits / stagesPerJob));
  const random = new Random([seed, 0]);
  const running = new TablePolicy(policy, () => random.uniform(), { campaignLength });
  const simulator = new Simulator(plant, running, { key: [seed, 1], monitor });
  simulator.runUntil(Infinity, WARM_UP_EVENTS);
  return recordTrace(simulator, visits);
}
