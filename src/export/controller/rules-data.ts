import { isResting, type Plant } from '../../plant/plant.js';
import { scopeOf } from '../../policy/rules/scope.js';
import type { Rule } from '../../report/rules.js';
import type { Rating, SupervisionData } from './runtime/data.js';
import { CONTROLLER_FORMAT, type RulesData } from './runtime/data.js';

export function rulesData(plant: Plant, rules: Rule[], supervision: SupervisionData, rating: Rating): RulesData {
  const { mix, stages, moves } = scopeOf(plant);
  return {
    format: CONTROLLER_FORMAT,
    version: 2,
    kind: 'rules',
    ...rating,
    mix,
    // Rules do not look at phases, so each operation has just one.
    stages: plant.stages.map(({ phases, finished }, stage) => ({
      ...stages[stage],
      last: !isResting(plant, finished),
      phases: Math.min(1, phases.length),
      phaseEnds: [],
      fitted: false,
    })),
    moves,
    rules,
    ...supervision,
  };
}
