import type { TimedState } from '../../control/blocks/node-space.js';
import type { Plant, PlantStage } from '../../plant/plant.js';
import type { Count } from '../../report/explanation.js';
import { namesOf } from '../given-state.js';

/** A number of jobs that a rule may look at. */
export interface Counter {
  count: Count;
  stages: number[];
}

/** The distinct counts of a plant. Where two explain as much, the earlier is used, so the plainer come first. */
export function countersOf(plant: Plant): Counter[] {
  const { system, stages } = plant;
  const where = (test: (stage: PlantStage) => boolean) => [...stages.keys()].filter((stage) => test(stages[stage]));
  const wholeJobs: Counter[] = [
    ...system.resources.map(({ name }, index): Counter => ({
      count: { of: 'resource', resource: name },
      stages: where(({ needs }) => needs.some(({ resource }) => resource === index)),
    })),
    ...stages.map((_, stage): Counter => ({ count: { of: 'stage', ...namesOf(plant, stage) }, stages: [stage] })),
    { count: { of: 'system' }, stages: [...stages.keys()] },
    ...system.processes.map(({ name }, index): Counter => ({
      count: { of: 'process', process: name },
      stages: where(({ process }) => process === index),
    })),
  ];
  const keys = wholeJobs.map((counter) => counter.stages.join());
  const byStatus = where(({ isSink, time }) => !isSink && time?.kind !== 'instant').flatMap((stage) =>
    (['finished', 'working'] as const).map((of) => ({ count: { of, ...namesOf(plant, stage) }, stages: [stage] })),
  );
  return [...wholeJobs.filter((_, i) => keys[i] !== '' && keys.indexOf(keys[i]) === i), ...byStatus];
}

export function readCounter({ count: { of }, stages }: Counter, { jobs, working }: TimedState): number {
  let total = 0;
  if (of !== 'working') for (let i = 0; i < stages.length; i++) total += jobs[stages[i]];
  if (of !== 'working' && of !== 'finished') return total;
  const phases = working[stages[0]];
  for (let phase = 0; phase < phases.length; phase++) total += of === 'working' ? phases[phase] : -phases[phase];
  return total;
}
