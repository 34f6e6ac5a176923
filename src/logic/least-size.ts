import { addNeeds } from '../plant/moves.js';
import { type Plant } from '../plant/plant.js';
import { type PlantStage } from '../plant/stages.js';
import { isPlainRouting } from '../model/routing.js';

/**
 * A lower bound on the number of safe states, found without exploring. On one plan of a process, take the stages that
 * share no resource with any other of its stages. Any numbers of jobs that fit these stages can be brought in and out
 * again, so each combination is a safe state. With `weigh`, a state counts as the product of its stages' weights.
 */
export function leastSafeStates(plant: Plant, weigh: (stage: number, jobs: number) => number = () => 1): number {
  const { stages, system } = plant;
  const sourceOf = new Map(stages.flatMap((stage, index) => (stage.isSource ? [[stage.process, index] as const] : [])));
  let best = 1;
  for (const [process, source] of sourceOf) {
    if (!isPlainRouting(system.processes[process])) continue;
    const plan = [source];
    while (!stages[plan[plan.length - 1]].isSink) plan.push(stages[plan[plan.length - 1]].successors[0]);
    const users = new Int32Array(plant.capacities.length);
    for (const stage of plan)
      addNeeds(
        users,
        stages[stage].needs.map(({ resource }) => ({ resource, amount: 1 })),
        1,
      );
    const isApart = ({ needs }: PlantStage) => needs.every(({ resource }) => users[resource] === 1);
    const apart = plan.filter((stage) => isApart(stages[stage]));
    let jobsLeft = system.processes[process].limit ?? Infinity;
    const product = apart.reduce((states, stage, position) => {
      const most = Math.min(stages[stage].mostJobs, Math.ceil(jobsLeft / (apart.length - position)));
      jobsLeft -= most;
      return states * weightUpTo(most, (jobs) => weigh(stage, jobs));
    }, 1);
    best = Math.max(best, Math.min(product, Number.MAX_VALUE));
  }
  return best;
}

/** Weights never fall with the number of jobs, so the tail of a long sum can be bounded from below. */
function weightUpTo(most: number, weigh: (jobs: number) => number): number {
  const summed = Math.min(most, 1000);
  let sum = 1;
  for (let jobs = 1; jobs <= summed; jobs++) sum += weigh(jobs);
  return sum + (most - summed) * (most > summed ? weigh(summed) : 0);
}
