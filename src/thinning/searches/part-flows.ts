import type { Plant } from '../../plant/plant.js';
import type { Network } from '../selections/network.js';

/**
 * By process and part: what flows through it. A path has the flow of its least used leg, which may be more than its own.
 * @param flows By move of the plant.
 */
export function flowsByPart(networks: Network[], plant: Plant, flows: ArrayLike<number>): Float64Array[] {
  const used = networks.map(({ parts }) => new Float64Array(parts));
  const onLegs = new Map<string, number>();
  const written = (stages: number[]) =>
    stages.flatMap((stage) => (plant.stages[stage].isToCome ? [] : plant.stages[stage].local));
  for (const { id, process, leaves, enters } of plant.moves) {
    const [network, from] = [networks[process], written(leaves)];
    // A draw, and the moves within a carried edge or a trip, stay at one stage as written.
    for (const to of written(enters).filter((stage) => !from.includes(stage))) {
      used[process][network.partOf(to)] += flows[id];
      for (const edge of network.into[to]) if (from.includes(network.edges[edge][0])) used[process][edge] += flows[id];
    }
    for (const { leg, local } of enters.map((stage) => plant.stages[stage])) {
      const key = leg && [process, local, leg.from, leg.to].join();
      if (key) onLegs.set(key, (onLegs.get(key) ?? 0) + flows[id]);
    }
  }
  networks.forEach((network, process) => {
    for (const trip of network.trips) {
      for (const part of network.pathsOf[trip]) {
        const legs = network.legsOf(part).map(({ from, to }) => onLegs.get([process, trip, from, to].join()) ?? 0);
        used[process][part] = Math.min(...legs);
      }
    }
  });
  return used;
}
