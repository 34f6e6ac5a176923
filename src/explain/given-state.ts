import type { NodeSpace, TimedState } from '../control/blocks/node-space.js';
import type { Plant } from '../plant/plant.js';
import type { StageJobs } from '../report/policy.js';
import type { StageLimits } from '../report/questions.js';
import { counted } from '../wording/numbers.js';
import { overloadText } from '../wording/policy.js';

export function stageLimits({ plant, timings }: NodeSpace): StageLimits[] {
  return plant.stages.map(({ mostJobs, isSink }, stage) => {
    const { phases } = timings[stage];
    return {
      ...namesOf(plant, stage),
      mostJobs: isSink && phases === 0 ? 0 : mostJobs,
      phases,
      holdsFinished: !isSink,
    };
  });
}

export function namesOf({ system, stages }: Plant, stage: number): { process: string; stage: string } {
  return { process: system.processes[stages[stage].process].name, stage: stages[stage].name };
}

/** A resource, or the job limit that the plant counts as one. */
export function capacityName({ system, stages }: Plant, resource: number): string {
  if (resource < system.resources.length) return system.resources[resource].name;
  const limited = stages.filter(({ holds }) => holds.some((need) => need.resource === resource));
  return `the job limit of ${system.processes[limited[0].process].name}`;
}

/** The state that a user describes, or a sentence for each reason why there can be no such state. */
export function readState(space: NodeSpace, given: StageJobs[]): TimedState | string[] {
  const limits = stageLimits(space);
  const jobs = limits.map(() => 0);
  const working = limits.map(({ phases }) => new Array<number>(phases).fill(0));
  const faults: string[] = [];
  for (const entry of given) {
    const stage = limits.findIndex(({ process, stage }) => process === entry.process && stage === entry.stage);
    const fault = faultOf(entry, limits[stage]);
    if (fault) faults.push(`${entry.process}.${entry.stage} ${fault}.`);
    else {
      jobs[stage] += entry.working + entry.finished;
      if (entry.working > 0) (entry.phases ?? [entry.working]).forEach((n, phase) => (working[stage][phase] += n));
    }
  }
  if (faults.length === 0) faults.push(...overloads(space.plant, jobs));
  return faults.length > 0 ? faults : { jobs: Int32Array.from(jobs), working };
}

function faultOf({ working, finished, phases }: StageJobs, limits: StageLimits | undefined): string | undefined {
  if (!limits) return 'is not a stage on the routes that are run';
  if (![working, finished, ...(phases ?? [])].every((jobs) => Number.isInteger(jobs) && jobs >= 0))
    return 'needs whole numbers of jobs, 0 or more';
  if (limits.mostJobs === 0 && working + finished > 0) return 'is a last stage without time, so no job stays there';
  if (limits.phases === 0 && working > 0) return 'takes no time, so its jobs are always finished';
  if (!limits.holdsFinished && finished > 0) return 'is a last stage, so a job leaves as soon as it is finished';
  if (phases && (phases.length > limits.phases || phases.reduce((sum, jobs) => sum + jobs, 0) !== working))
    return `has ${counted(limits.phases, 'phase')}, whose jobs must add up to the ${working} working`;
  return undefined;
}

function overloads(plant: Plant, jobs: number[]): string[] {
  const needed = [...plant.capacities].fill(0);
  plant.stages.forEach(({ holds }, stage) => {
    for (const { resource, amount } of holds) needed[resource] += amount * jobs[stage];
  });
  return needed.flatMap((amount, resource) =>
    amount > plant.capacities[resource]
      ? overloadText(capacityName(plant, resource), amount, plant.capacities[resource])
      : [],
  );
}
