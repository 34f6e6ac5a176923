import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { fits } from '../plant/moves.js';
import { computeFree, type Plant } from '../plant/plant.js';
import type { Limits } from './explore.js';
import type { Supervisor } from './supervisors/supervisor.js';
import { TrafficSafety } from './supervisors/traffic.js';

const DRAWS = 400;
/** With fewer good draws than this, their share is too uncertain to build on. */
const LEAST_GOOD_DRAWS = 40;

/**
 * Estimates the admitted states that can be reached, in a moment and without exploring. It counts only those with one
 * job at a stage or none, so it errs on the low side. A state counts as the product of its stages' weights.
 *
 * States of k jobs are drawn by adding a job to those of k − 1, and the share of good draws says how many times more of
 * them there are. A state can be reached just if it is safe with all routes reversed. The jobs must stay whole, and meet
 * no `chance`.
 * @param enough It stops once the estimate is above this.
 */
export function sampledStates(
  plant: Plant,
  supervisor: Supervisor,
  weights: number[],
  enough: number,
  { monitor, memory }: Limits,
): number {
  const generator = xoroshiro128plus(1);
  generator.jump();
  const pick = <Item>(items: Item[]) => items[Math.floor(uniformFloat64(generator) * items.length)];
  const lots = weights.flatMap((weight, stage) => new Array<number>(weight).fill(stage));
  const backwards = new TrafficSafety(reversed(plant), { monitor, memory: memory.scratch() });
  const free = new Int32Array(plant.capacities.length);
  const grown = (state: Int32Array) => {
    const stage = pick(lots);
    computeFree(plant, state, free);
    if (state[stage] > 0 || !fits(plant.stages[stage].holds, free)) return [];
    const jobs = state.with(stage, 1);
    return supervisor.admits(jobs) && backwards.isSafe(jobs) ? [jobs] : [];
  };

  let [total, ofSize, states] = [1, 1, [new Int32Array(plant.stages.length)]];
  for (let jobs = 1; total <= enough && lots.length > 0; jobs++) {
    const smaller = states;
    states = Array.from({ length: DRAWS }, () => grown(pick(smaller))).flat();
    if (states.length < LEAST_GOOD_DRAWS) break;
    ofSize *= (lots.length * states.length) / DRAWS / jobs;
    total += ofSize;
  }
  return total;
}

function reversed(plant: Plant): Plant {
  const before = plant.stages.map((): number[] => []);
  plant.stages.forEach(({ successors }, stage) => successors.forEach((next) => before[next].push(stage)));
  const stages = plant.stages.map((stage, index) => ({
    ...stage,
    successors: before[index],
    isSink: before[index].length === 0,
    depth: -stage.depth,
  }));
  return { ...plant, stages };
}
