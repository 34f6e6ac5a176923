import { isFitted, momentsOf, phasesOf } from '../model/phases.js';
import type { System } from '../model/system.js';
import { meanOf, varianceOf } from '../model/time.js';
import type { FittedStage } from '../report/figures.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { producingPlant, type Plant } from './plant.js';

export function requireTimes(system: System): void {
  const untimed = producingPlant(system).stages.filter(({ time }) => !time);
  if (untimed.length === 0) return;
  const advice = 'Add `time` or `rate`; `time 0` makes it a waiting place.';
  throw new Refusal(
    untimed.map(({ name, at }) =>
      diagnostic('error', 'missing-time', `Stage \`${name}\` has no time, and this analysis needs one. ${advice}`, at),
    ),
  );
}

/** For each resource of the stage that can fail: the mean time for which it keeps one job there standing still. */
export function downtimesOf(
  { stages, resources }: Pick<Plant, 'stages' | 'resources'>,
  stage: number,
): { resource: number; time: number }[] {
  const { time, needs, downs } = stages[stage];
  if (!time || downs.length === 0) return [];
  return needs.flatMap(({ resource, amount }) => {
    const { breakdowns } = resources[resource];
    return breakdowns ? { resource, time: (meanOf(time) * amount * breakdowns.mttr) / breakdowns.mtbf } : [];
  });
}

/** The mean time from the start of an operation to its end, repairs included. */
export function timeInProcess(plant: Pick<Plant, 'stages' | 'resources'>, stage: number): number {
  const { time } = plant.stages[stage];
  return downtimesOf(plant, stage).reduce((sum, down) => sum + down.time, time ? meanOf(time) : 0);
}

/** A changeover is listed under the name of its resource, in place of a process. */
export function fittedStages({ system, stages, resources, changes }: Plant): FittedStage[] {
  const timed = [
    ...stages.map(({ process, name, time }) => ({ owner: system.processes[process].name, name, time })),
    ...changes.map(({ resource, from, to }) => {
      const { name: owner, carrier, changeovers = [] } = resources[resource];
      const time = changeovers.find((own) => own.from === from && own.to === to)?.time;
      return { owner, name: carrier ? 'travel' : 'changeover', time };
    }),
  ];
  const seen = new Set<string>();
  const distinct = timed.filter(
    (own) => own.time && isFitted(own.time) && seen.size < seen.add(JSON.stringify(own)).size,
  );
  return distinct.flatMap(({ owner, name, time }) => {
    if (!time) return [];
    const phases = phasesOf(time, system.phases);
    return {
      process: owner,
      stage: name,
      distribution: time.kind,
      phases: phases.length,
      mean: meanOf(time),
      varianceAsked: varianceOf(time),
      varianceFitted: momentsOf(phases).variance,
    };
  });
}
