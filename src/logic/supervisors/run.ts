import type { Need } from '../../model/system.js';
import { type Plant } from '../../plant/plant.js';
import { deepestFirst } from '../../plant/stages.js';
import type { Supervisor } from './supervisor.js';

/** C/D-RUN (Park and Reveliotis, 2001): a job also reserves what it will need of resources ranked as high as its own. */
export function runSupervisor(plant: Plant, ranks: number[]): Supervisor {
  const adjusted = adjustedNeeds(plant, ranks);
  const reserved = new Float64Array(plant.resources.length);
  return {
    choice: { kind: 'run', ranks },
    admits(jobs) {
      reserved.fill(0);
      for (let stage = 0; stage < jobs.length; stage++) {
        if (jobs[stage] === 0) continue;
        for (const { resource, amount } of adjusted[stage]) {
          if ((reserved[resource] += jobs[stage] * amount) > plant.capacities[resource]) return false;
        }
      }
      return true;
    },
  };
}

/** By stage: the coefficients of the supervisor's inequalities, of which each resource has one. */
export function adjustedNeeds({ stages, resources }: Plant, declared: number[]): Need[][] {
  // A carrier's hands have the carrier's rank. Nobody ranks a constraint, so it lies above all resources.
  const top = declared.reduce(
    (most, rank, resource) => (resources[resource].isConstraint ? most : Math.max(most, rank)),
    0,
  );
  const ranks = resources.map(({ handsOf, isConstraint }, resource) =>
    isConstraint ? top + 1 : declared[handsOf ?? resource],
  );
  const ranksAt = stages.map(({ needs }) => needs.map(({ resource }) => ranks[resource]));
  const lowest = ranksAt.map((used) => Math.min(...used));
  const highest = ranksAt.map((used) => Math.max(...used));
  const neighbourhoods: Set<number>[] = [];
  for (const stage of deepestFirst(stages)) {
    const { successors } = stages[stage];
    const least = Math.min(...successors.map((next) => highest[next]));
    const ahead = successors.filter((next) => highest[next] === least).flatMap((next) => [...neighbourhoods[next]]);
    neighbourhoods[stage] = new Set([stage, ...ahead.filter((other) => lowest[stage] <= highest[other])]);
  }
  return stages.map((_, stage) => {
    const greatest = new Map<number, number>();
    for (const { resource, amount } of [...neighbourhoods[stage]].flatMap((other) => stages[other].needs)) {
      if (ranks[resource] >= lowest[stage]) greatest.set(resource, Math.max(amount, greatest.get(resource) ?? 0));
    }
    return [...greatest].map(([resource, amount]) => ({ resource, amount }));
  });
}
