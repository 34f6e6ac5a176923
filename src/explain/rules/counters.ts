import { namesOf } from '../../plant/names.js';
import type { Plant } from '../../plant/plant.js';
import { isResting } from '../../plant/plant.js';
import type { PlantStage } from '../../plant/stages.js';
import type { Count } from '../../report/explanation.js';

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
  const byStatus = where(({ phases, finished }) => phases.length > 0 && isResting(plant, finished)).flatMap((stage) =>
    (['finished', 'working'] as const).map((of) => ({ count: { of, ...namesOf(plant, stage) }, stages: [stage] })),
  );
  return [...wholeJobs.filter((_, i) => keys[i] !== '' && keys.indexOf(keys[i]) === i), ...byStatus];
}

/** `jobs` and `finished` are by stage. */
export function readCounter({ count: { of }, stages }: Counter, jobs: Int32Array, finished: Int32Array): number {
  if (of === 'finished') return finished[stages[0]];
  if (of === 'working') return jobs[stages[0]] - finished[stages[0]];
  let total = 0;
  for (let i = 0; i < stages.length; i++) total += jobs[stages[i]];
  return total;
}
