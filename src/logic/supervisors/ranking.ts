import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { declaredNeeds } from '../../model/constraints.js';
import type { Need } from '../../model/system.js';
import type { Plant } from '../../plant/plant.js';
import { adjustedNeeds } from './run.js';

const RANDOM_STARTS = 4;
/** A limit on the rankings scored times the plant's stages. It keeps the search to a fraction of a second. */
const MOST_STAGES_SCORED = 60_000;
const SADDLE_POINT_STEPS = 12;
const NOISE = 1e-9;

/**
 * Finds a ranking under which `run` admits many states, by local search from several starts. It explores no states, and
 * depends only on the plant. Equal ranks only add to what a job reserves, so only unused resources share a rank.
 */
export function findRanking(plant: Plant): number[] {
  const { stages, system } = plant;
  const ranksOf = (order: number[]) => {
    const ranks = system.resources.map(() => order.length);
    order.forEach((resource, rank) => (ranks[resource] = rank));
    return ranks;
  };
  let trials = MOST_STAGES_SCORED / stages.length;
  const known = new Map<string, number>();
  const scored = (order: number[]) => {
    const key = order.join();
    const score = known.get(key) ?? logStates(plant, adjustedNeeds(plant, ranksOf(order)));
    known.set(key, score);
    trials--;
    return { order, score };
  };
  const ceiling = logStates(
    plant,
    stages.map(({ needs }) => needs),
  );
  const isOver = ({ score }: { score: number }) => trials <= 0 || score >= ceiling - NOISE;

  /** Moves one resource at a time to its best place. */
  const climb = (start: number[]) => {
    let here = scored(start);
    for (let before; here !== before && !isOver(here);) {
      before = here;
      for (const resource of start) {
        const others = here.order.filter((other) => other !== resource);
        for (let place = 0; place <= others.length && !isOver(here); place++) {
          const next = scored(others.toSpliced(place, 0, resource));
          if (next.score > here.score + NOISE) here = next;
        }
      }
    }
    return here;
  };

  // A job reserves nothing while the ranks fall along its way.
  const byDepth = stages.toSorted((a, b) => a.depth - b.depth);
  const ranked = ({ resource }: Need) => plant.resources[resource].handsOf ?? resource;
  const falling = [...new Set(byDepth.flatMap(({ needs }) => declaredNeeds(needs, system).map(ranked)))].reverse();
  const generator = xoroshiro128plus(1);
  generator.jump();
  let best = climb(falling);
  for (let start = 0; start < RANDOM_STARTS && !isOver(best); start++) {
    const lots = system.resources.map(() => uniformFloat64(generator));
    const found = climb(falling.toSorted((a, b) => lots[a] - lots[b]));
    if (found.score > best.score + NOISE) best = found;
  }
  return ranksOf(best.order);
}

/**
 * A saddle-point bound on the logarithm of the number of states in which these reservations fit the capacities. It is
 * tight enough to compare rankings. For any price on each capacity, that number is at most exp(the total price of the
 * capacities) times one geometric series for each stage and each slack. The prices are adjusted until the series' mean
 * loads approach the capacities.
 */
function logStates({ stages, capacities }: Plant, reserved: Need[][]): number {
  const columns = [
    ...stages.map(({ needs, holds }, stage) => [...reserved[stage], ...holds.slice(needs.length)]),
    ...Array.from(capacities, (_, resource) => [{ resource, amount: 1 }]),
  ];
  const prices = new Float64Array(capacities.length).fill(1);
  const loads = new Float64Array(capacities.length);
  let least = Infinity;
  for (let step = 0; step < SADDLE_POINT_STEPS; step++) {
    let bound = 0;
    loads.fill(0);
    for (const column of columns) {
      let price = 0;
      for (const { resource, amount } of column) price += amount * prices[resource];
      const jobs = 1 / Math.expm1(price);
      bound += Math.log1p(jobs);
      for (const { resource, amount } of column) loads[resource] += amount * jobs;
    }
    for (let resource = 0; resource < prices.length; resource++) {
      bound += capacities[resource] * prices[resource];
      prices[resource] *= (loads[resource] / capacities[resource]) ** 0.4;
    }
    least = Math.min(least, bound);
  }
  return least;
}

/** Renumbers the ranks as 0, 1, 2 and so on, keeping their order. */
export function denseRanks(ranks: number[]): number[] {
  const levels = [...new Set(ranks)].sort((a, b) => a - b);
  return ranks.map((rank) => levels.indexOf(rank));
}
