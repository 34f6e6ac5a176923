import { emptyMarking } from '../plant/markings.js';
import { capacityName, namesOf } from '../plant/names.js';
import type { Plant } from '../plant/plant.js';
import { isResting } from '../plant/plant.js';
import { type Marking } from '../plant/table.js';
import type { StageJobs } from '../report/policy.js';
import type { StageLimits } from '../report/questions.js';
import { counted } from '../wording/numbers.js';
import { overloadText } from '../wording/policy.js';

export function stageLimits(plant: Plant): StageLimits[] {
  return plant.stages.map(({ mostJobs, phases, finished }, stage) => {
    const holdsFinished = isResting(plant, finished);
    return {
      ...namesOf(plant, stage),
      mostJobs: holdsFinished || phases.length > 0 ? mostJobs : 0,
      phases: phases.length,
      holdsFinished,
    };
  });
}

/** The state that a user describes, or a sentence for each reason why there can be no such state. */
export function readState(plant: Plant, given: StageJobs[]): Marking | string[] {
  const limits = stageLimits(plant);
  // The jobs are counted in plain numbers, because a marking's 32-bit counts would overflow on huge input.
  const jobs = limits.map(() => 0);
  const marking = emptyMarking(plant);
  const faults: string[] = [];
  for (const entry of given) {
    const stage = limits.findIndex(({ process, stage }) => process === entry.process && stage === entry.stage);
    const fault = faultOf(entry, limits[stage]);
    if (fault) {
      faults.push(`${entry.process}.${entry.stage} ${fault}.`);
      continue;
    }
    const { phases, finished } = plant.stages[stage];
    jobs[stage] += entry.working + entry.finished;
    marking[finished] += entry.finished;
    if (entry.working > 0) (entry.phases ?? [entry.working]).forEach((n, phase) => (marking[phases[phase]] += n));
  }
  if (faults.length === 0) faults.push(...overloads(plant, jobs));
  return faults.length > 0 ? faults : marking;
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
