import type { Plant } from '../plant.js';
import { adjustedNeeds } from './run.js';

const MOST_TRIALS = 2000;

/** A ranking for `run` under which jobs reserve little beyond their needs: local search, without exploring states. */
export function findRanking(plant: Plant): number[] {
  const reservedShare = (ranks: number[]) =>
    adjustedNeeds(plant, ranks)
      .flat()
      .reduce((sum, { resource, amount }) => sum + amount / plant.capacities[resource], 0);
  const firstUse = plant.system.resources.map((_, resource) =>
    Math.min(
      plant.stages.length,
      ...plant.stages.filter(({ needs }) => needs.some((need) => need.resource === resource)).map(({ depth }) => depth),
    ),
  );
  let best = denseRanks(firstUse.map((depth) => -depth));
  let least = reservedShare(best);
  let trials = 0;
  for (let improved = true; improved;) {
    improved = false;
    for (let resource = 0; resource < best.length; resource++) {
      for (let rank = -0.5; rank <= Math.max(...best) + 0.5 && trials++ < MOST_TRIALS; rank += 0.5) {
        const ranks = denseRanks(best.with(resource, rank));
        const share = reservedShare(ranks);
        if (share < least - 1e-9) [best, least, improved] = [ranks, share, true];
      }
    }
  }
  return best;
}

/** The same order, as 0, 1, 2 and so on. */
export function denseRanks(ranks: number[]): number[] {
  const levels = [...new Set(ranks)].sort((a, b) => a - b);
  return ranks.map((rank) => levels.indexOf(rank));
}
