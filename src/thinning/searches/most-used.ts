import { type Plant } from '../../plant/plant.js';
import type { Candidate } from '../selections/candidate.js';
import { skeletons } from '../selections/skeletons.js';
import type { SelectionSpace } from '../selections/space.js';
import { flowsByPart } from './part-flows.js';

/** An unused part is treated as if it carried this share of the greatest flow, so that its cost is finite. */
const LEAST_FLOW = 1e-4;
const MOST_STEPS_FOR_FIRST_PLANS = 1000;

/**
 * The selection that keeps the plans most used in the full plant, as far as the budgets allow.
 * Undefined if the first of those plans, or those through the pins, do not fit.
 */
export function mostUsed(space: SelectionSpace, plant: Plant, flows: ArrayLike<number>): Candidate | undefined {
  const { networks } = space;
  const used = flowsByPart(networks, plant, flows);
  const greatest = plant.moves.reduce(
    (most, { id, enters }) => (enters.length > 0 ? Math.max(most, flows[id]) : most),
    0,
  );

  const costs = networks.map(({ whole, pins }, process) =>
    used[process].map((flow, part) => {
      if (!whole.parts[part]) return Infinity;
      return pins.includes(part) ? 0 : 1 / (flow / (greatest || 1) + LEAST_FLOW);
    }),
  );
  const byUse = space.produced
    .flatMap((process) => networks[process].whole.list.map((part) => ({ process, part })))
    .sort((a, b) => used[b.process][b.part] - used[a.process][a.part]);

  let candidate = networks.map((network, process) => {
    const idle = space.idleChoices[process];
    if (idle) return idle[0] ?? network.whole;
    const busiest = byUse.filter((entry) => entry.process === process).slice(0, 1);
    const needed = network.pins.length > 0 ? network.pins : busiest.map(({ part }) => part);
    return needed.reduce((choice, part) => choice.through(part, costs[process]), network.empty);
  });
  if (space.isWeighted && !space.fits(candidate)) {
    let steps = MOST_STEPS_FOR_FIRST_PLANS;
    const start = networks.map(({ empty, required }) => empty.with(required));
    [candidate = candidate] = skeletons(space.limits, start, { costs, goesOn: () => steps-- > 0 });
  }
  if (!space.fits(candidate)) return undefined;
  for (const { process, part } of byUse) {
    if (candidate[process].parts[part]) continue;
    const larger = candidate.with(process, candidate[process].through(part, costs[process]));
    if (space.fits(larger)) candidate = larger;
  }
  return space.isMonotone ? space.filled(candidate) : candidate;
}
