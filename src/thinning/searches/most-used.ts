import { type Plant } from '../../plant/plant.js';
import type { Candidate } from '../selections/candidate.js';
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
  const written = (stages: number[]) =>
    stages.flatMap((stage) => (plant.stages[stage].isToCome ? [] : plant.stages[stage].local));
  for (const { id, process, leaves, enters } of plant.moves) {
    const [network, from] = [networks[process], written(leaves)];
    // A draw, and the moves within a carried edge, stay at one stage as written.
    for (const to of written(enters).filter((stage) => !from.includes(stage))) {
      used[process][network.partOf(to)] += flows[id];
      for (const edge of network.into[to]) if (from.includes(network.edges[edge][0])) used[process][edge] += flows[id];
      greatest = Math.max(greatest, flows[id]);
    }
  }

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
  if (!space.fits(candidate)) return undefined;
  for (const { process, part } of byUse) {
    if (candidate[process].parts[part]) continue;
    const larger = candidate.with(process, candidate[process].through(part, costs[process]));
    if (space.fits(larger)) candidate = larger;
  }
  return space.isMonotone ? space.filled(candidate) : candidate;
}
