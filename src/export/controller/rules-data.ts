import type { Plant } from '../../plant/plant.js';
import { scopeOf } from '../../policy/rules/scope.js';
import type { Rule } from '../../report/rules.js';
import { needsVersion3, plantData } from './plant-data.js';
import { CONTROLLER_FORMAT, type Rating, type RulesData, type SupervisionData } from './runtime/data.js';

export function rulesData(plant: Plant, rules: Rule[], supervision: SupervisionData, rating: Rating): RulesData {
  const [known, { mix, stages }] = [plantData(plant), scopeOf(plant)];
  return {
    format: CONTROLLER_FORMAT,
    version: needsVersion3(known) ? 3 : 2,
    kind: 'rules',
    ...rating,
    mix,
    ...known,
    stages: known.stages.map((own, stage) => ({ ...stages[stage], ...own })),
    rules,
    ...supervision,
  };
}
