import { emptyMarking } from '../plant/markings.js';
import { capacityName, laneOf, namesOf } from '../plant/names.js';
import type { Plant } from '../plant/plant.js';
import { isResting } from '../plant/plant.js';
import { type Marking } from '../plant/table.js';
import { jobsPresent, type FullState, type StageJobs } from '../report/policy.js';
import type { StageLimits } from '../report/questions.js';
import { counted } from '../wording/numbers.js';
import { overloadText } from '../wording/policy.js';
import { readSettings } from './given-settings.js';

export function stageLimits(plant: Plant): StageLimits[] {
  return plant.stages.map(({ mostJobs, phases, finished, downs, draws, isToCome }, stage) => {
    const failing = [...new Set(downs.map(({ resource }) => plant.resources[resource].name))];
    const holdsFinished = isResting(plant, finished);
    return {
      ...namesOf(plant, stage),
      ...laneOf(plant, stage),
      mostJobs: holdsFinished || phases.length > 0 ? mostJobs : 0,
      phases: phases.length,
      holdsFinished,
      ...(isToCome && { isToCome }),
      ...(draws && { hasChance: true }),
      ...(failing.length > 0 && { failing }),
    };
  });
}

/** The state that a user describes, or a sentence for each reason why there can be no such state. */
export function readState(plant: Plant, given: FullState): Marking | string[] {
  const limits = stageLimits(plant);
  // The jobs are counted in plain numbers, because a marking's 32-bit counts would overflow on huge input.
  const jobs = limits.map(() => 0);
  const marking = emptyMarking(plant);
  const faults = readSettings(plant, given, marking);
  for (const entry of given.state) {
    const stage = limits.findIndex(({ process, stage }) => process === entry.process && stage === entry.stage);
    const fault = faultOf(entry, limits[stage]);
    if (fault) {
      faults.push(`${entry.process}.${entry.stage} ${fault}.`);
      continue;
    }
    const { phases, finished, downs } = plant.stages[stage];
    jobs[stage] += jobsPresent(entry);
    for (const { place, phase, resource } of downs)
      for (const own of entry.down ?? [])
        if (own.phase === phase && own.resource === plant.resources[resource].name) marking[place] += own.jobs;
    marking[finished] += entry.finished;
    if (entry.working > 0) (entry.phases ?? [entry.working]).forEach((n, phase) => (marking[phases[phase]] += n));
  }
  if (faults.length === 0) faults.push(...overloads(plant, jobs, marking));
  return faults.length > 0 ? faults : marking;
}

function faultOf(entry: StageJobs, limits: StageLimits | undefined): string | undefined {
  const { working, finished, phases, down = [] } = entry;
  if (!limits) return 'is not a stage on the routes that are run';
  if (
    ![working, finished, ...(phases ?? []), ...down.map(({ jobs }) => jobs)].every(
      (jobs) => Number.isInteger(jobs) && jobs >= 0,
    )
  )
    return 'needs whole numbers of jobs, 0 or more';
  if (limits.hasChance && finished > 0)
    return 'has a `chance`, so a finished job stands under the outcome that was drawn';
  if (limits.hasChance && limits.phases === 0 && working > 0)
    return 'takes no time, so its jobs stand under their outcomes';
  for (const { resource, phase } of down) {
    if (!limits.failing?.includes(resource)) return `cannot be stopped by a failure of ${resource}`;
    if (!Number.isInteger(phase) || phase < 0 || phase >= limits.phases)
      return `has ${counted(limits.phases, 'phase')}, which \`down\` counts from 0`;
  }
  if (limits.mostJobs === 0 && working + finished > 0) return 'is a last stage without time, so no job stays there';
  if (limits.phases === 0 && working > 0) return 'takes no time, so its jobs are always finished';
  if (!limits.holdsFinished && finished > 0) return 'is a last stage, so a job leaves as soon as it is finished';
  if (phases && (phases.length > limits.phases || phases.reduce((sum, jobs) => sum + jobs, 0) !== working))
    return `has ${counted(limits.phases, 'phase')}, whose jobs must add up to the ${working} working`;
  return undefined;
}

function overloads(plant: Plant, jobs: number[], marking: Marking): string[] {
  const needed = [...plant.capacities].fill(0);
  plant.stages.forEach(({ holds }, stage) => {
    for (const { resource, amount } of holds) needed[resource] += amount * jobs[stage];
  });
  for (const { resource, phases } of plant.changes) for (const place of phases) needed[resource] += marking[place];
  return needed.flatMap((amount, resource) =>
    amount > plant.capacities[resource]
      ? overloadText(capacityName(plant, resource), amount, plant.capacities[resource])
      : [],
  );
}
