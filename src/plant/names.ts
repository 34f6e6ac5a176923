import type { Edge } from '../model/system.js';
import type { StageJobs } from '../report/policy.js';
import type { Step } from '../report/report.js';
import { jobsIn } from './markings.js';
import type { Move } from './moves.js';
import type { Plant } from './plant.js';
import type { Marking } from './table.js';

// These functions turn the plant's numbers into the user's names.

export function namesOf({ system, stages }: Plant, stage: number): { process: string; stage: string } {
  return { process: system.processes[stages[stage].process].name, stage: stages[stage].name };
}

export function describeMove({ system, stages }: Plant, { process, from, to }: Move): Step {
  return { process: system.processes[process].name, from: stages[from]?.name ?? null, to: stages[to]?.name ?? null };
}

/** The stages that have jobs. */
export function describeMarking(plant: Plant, marking: Marking): StageJobs[] {
  const jobs = jobsIn(plant, marking);
  return plant.stages.flatMap((stage, index) => {
    if (jobs[index] === 0) return [];
    const finished = marking[stage.finished];
    const phases = stage.phases.length > 1 && { phases: stage.phases.map((place) => marking[place]) };
    return { ...namesOf(plant, index), working: jobs[index] - finished, finished, ...phases };
  });
}

/** A resource, or the job limit that the plant counts as one. */
export function capacityName({ system, resources, stages }: Plant, resource: number): string {
  if (resource < resources.length) return resources[resource].name;
  const limited = stages.filter(({ holds }) => holds.some((need) => need.resource === resource));
  return `the job limit of ${system.processes[limited[0].process].name}`;
}

/**
 * The edge as written that a move decides for, by the stages' indexes in their process. Of the moves that make up a
 * carried edge, that is the one from the hold to the place. Loads and unloadings have none.
 */
export function writtenEdgeOf({ stages }: Plant, { from, to }: Pick<Move, 'from' | 'to'>): Edge | undefined {
  const [tail, head] = [stages[from]?.local, stages[to]?.local];
  return tail === undefined || head === undefined || tail === head ? undefined : [tail, head];
}
