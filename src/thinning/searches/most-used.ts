import { type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Candidate } from '../selections/candidate.js';
import { Subnetwork } from '../selections/network.js';
import type { SelectionSpace } from '../selections/space.js';

/** An unused part is treated as if it carried this share of the greatest flow, so that its cost is finite. */
const LEAST_FLOW = 1e-4;

/**
 * The selection that keeps the plans most used in the full plant, as far as the budgets allow.
 * Undefined if the first of those plans, or those through the pins, do not fit.
 */
export function mostUsed(space: SelectionSpace, plant: Plant, flows: ArrayLike<number>): Candidate | undefined {
  const { networks } = space;
  const used = networks.map(({ parts }) => new Float64Array(parts));
  let greatest = 0;
  for (const { id, process, from, to } of plant.moves) {
    if (to === OUTSIDE) continue;
    const network = networks[process];
    const { local } = plant.stages[to];
    // The moves within a carried edge stay at one stage as written.
    if (plant.stages[from]?.local === local) continue;
    used[process][network.partOf(local)] += flows[id];
    for (const edge of network.into[local])
      if (network.edges[edge][0] === plant.stages[from]?.local) used[process][edge] += flows[id];
    greatest = Math.max(greatest, flows[id]);
  }

  const extended = (choice: Subnetwork, process: number, part: number) => {
    const { network, parts } = choice;
    const costs = used[process].map((flow, other) => {
      if (!network.whole.parts[other]) return Infinity;
      return parts[other] || network.pins.includes(other) ? 0 : 1 / (flow / (greatest || 1) + LEAST_FLOW);
    });
    return parts[part] ? choice : choice.with(network.planThrough(part, costs));
  };
  const byUse = space.produced
    .flatMap((process) => networks[process].whole.list.map((part) => ({ process, part })))
    .sort((a, b) => used[b.process][b.part] - used[a.process][a.part]);

  let candidate = networks.map((network, process) => {
    const idle = space.idleChoices[process];
    if (idle) return idle[0] ?? network.whole;
    const busiest = byUse.filter((entry) => entry.process === process).slice(0, 1);
    const needed = network.pins.length > 0 ? network.pins : busiest.map(({ part }) => part);
    const empty = new Subnetwork(network, new Uint8Array(network.parts));
    return needed.reduce((choice, part) => extended(choice, process, part), empty);
  });
  if (!space.fits(candidate)) return undefined;
  for (const { process, part } of byUse) {
    if (candidate[process].parts[part]) continue;
    const larger = candidate.with(process, extended(candidate[process], process, part));
    if (space.fits(larger)) candidate = larger;
  }
  return space.isMonotone ? space.filled(candidate) : candidate;
}
