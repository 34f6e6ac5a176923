import { namesOf } from '../../plant/names.js';
import { isResting, type Plant } from '../../plant/plant.js';
import { counterOf, type Counter } from '../../policy/rules/clauses.js';
import { scopeOf } from '../../policy/rules/scope.js';
import type { Count } from '../../report/rules.js';

/**
 * Lists the distinct counts of a plant. Simpler ones come first, because the earlier of two equally good counts is
 * used.
 */
export function countersOf(plant: Plant): Counter[] {
  const { system, stages } = plant;
  const scope = scopeOf(plant);
  const wholeJobs = [
    ...plant.resources
      .filter(({ isConstraint }) => !isConstraint)
      .map(({ name }): Count => ({ of: 'resource', resource: name })),
    ...stages.map((_, stage): Count => ({ of: 'stage', ...namesOf(plant, stage) })),
    { of: 'system' } as const,
    ...system.processes.map(({ name }): Count => ({ of: 'process', process: name })),
  ].map((count) => counterOf(count, scope));
  const keys = wholeJobs.map((counter) => counter.stages.join());
  const byStatus = stages.flatMap(({ phases, finished }, stage) =>
    phases.length > 0 && isResting(plant, finished)
      ? (['finished', 'working'] as const).map((of) => counterOf({ of, ...namesOf(plant, stage) }, scope))
      : [],
  );
  return [...wholeJobs.filter((_, i) => keys[i] !== '' && keys.indexOf(keys[i]) === i), ...byStatus];
}
