import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { computeFree, type Plant } from '../plant/plant.js';
import type { Limits } from './explore.js';
import { loneFinishesOf } from './supervisors/lone-finish.js';
import type { Supervisor } from './supervisors/supervisor.js';
import { TrafficSafety } from './supervisors/traffic.js';

const DRAWS = 400;
/** With fewer good draws than this, their share is too uncertain to build on. */
const LEAST_GOOD_DRAWS = 40;

/**
 * Estimates the admitted states that can be reached, in a moment and without exploring. It counts only those with one
 * job at a stage or none, and with at most one job of each process in parts, so it errs on the low side. A state counts as
 * the product of its stages' weights.
 *
 * States of k jobs are drawn by adding a job to those of k − 1, and the share of good draws says how many times more of
 * them there are. A state can be reached just if it is safe with all routes reversed.
 * @param enough It stops once the estimate is above this.
 */
export function sampledStates(
  plant: Plant,
  supervisor: Supervisor,
  weights: number[],
  enough: number,
  { monitor, memory }: Limits,
): number {
  const { stages } = plant;
  const generator = xoroshiro128plus(1);
  generator.jump();
  const pick = <Item>(items: Item[]) => items[Math.floor(uniformFloat64(generator) * items.length)];
  const positions = positionsIn(plant);
  let allWeight = 0;
  const weightsUpTo = positions.map((parts) => (allWeight += parts.reduce((all, stage) => all * weights[stage], 1)));
  const backwards = new TrafficSafety(reversed(plant), { monitor, memory: memory.scratch() });
  const followers = [...stages.keys()].filter((stage) => !stages[stage].isLead);
  const free = new Int32Array(plant.capacities.length);
  const grown = (state: Int32Array) => {
    const lot = uniformFloat64(generator) * allWeight;
    const parts = positions[weightsUpTo.findIndex((upTo) => upTo > lot)];
    const isInParts = (stage: number) => state[stage] > 0 && stages[stage].process === stages[parts[0]].process;
    if (parts.some((stage) => state[stage] > 0) || (parts.length > 1 && followers.some(isInParts))) return [];
    const jobs = state.slice();
    for (const stage of parts) jobs[stage]++;
    computeFree(plant, jobs, free);
    if (free.some((units) => units < 0) || !supervisor.admits(jobs)) return [];
    const leads = jobs.slice();
    for (const stage of followers) leads[stage] = 0;
    return backwards.isSafe(leads) ? [jobs] : [];
  };

  let [total, ofSize, states] = [1, 1, [new Int32Array(stages.length)]];
  for (let jobs = 1; total <= enough && allWeight > 0; jobs++) {
    const smaller = states;
    states = Array.from({ length: DRAWS }, () => grown(pick(smaller))).flat();
    if (states.length < LEAST_GOOD_DRAWS) break;
    ofSize *= (allWeight * states.length) / DRAWS / jobs;
    total += ofSize;
  }
  return total;
}

/** Where one job can be: the stage of each of its parts. */
function positionsIn(plant: Plant): number[][] {
  const lone = loneFinishesOf(plant);
  const ofPlainJobs = plant.stages.flatMap(({ process }, stage) => (lone[process] ? [] : [[stage]]));
  return [...ofPlainJobs, ...lone.flatMap((own) => own?.positions ?? [])];
}

/** Only a job's lead part goes back, and never round a loop. */
function reversed(plant: Plant): Plant {
  const before = plant.stages.map((): number[] => []);
  plant.stages.forEach(({ successors, depth, isLead }, stage) => {
    for (const next of isLead ? successors : [])
      if (plant.stages[next].depth > depth && !plant.stages[next].isSource) before[next].push(stage);
  });
  const stages = plant.stages.map((stage, index) => ({
    ...stage,
    successors: before[index],
    isSink: before[index].length === 0,
    depth: -stage.depth,
  }));
  return { ...plant, stages };
}
