import type { Limits } from '../../logic/explore.js';
import { adjustedNeeds } from '../../logic/supervisors/run.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import type { Need } from '../../model/system.js';
import { isResting, type Plant } from '../../plant/plant.js';
import { scopeOf } from '../../policy/rules/scope.js';
import type { Throughput } from '../../report/figures.js';
import type { Rule } from '../../report/rules.js';
import { minimalRefusedStates } from '../minimal-states.js';
import { CONTROLLER_FORMAT, type RulesData, type StageAmount } from './runtime/data.js';

/** The supervisor and the capacities as conditions on the jobs at each stage. */
export function supervisionData(
  plant: Plant,
  supervisor: Supervisor,
  limits: Limits,
): Pick<RulesData, 'supervisor' | 'limits' | 'forbidden'> {
  const { kind, ranks } = supervisor.choice;
  const holds = plant.stages.map((stage) => stage.holds);
  const refused = ranks ? [] : minimalRefusedStates(plant, supervisor, limits);
  return {
    supervisor: kind,
    limits: [holds, ...(ranks ? [adjustedNeeds(plant, ranks)] : [])].flatMap((needs) => inequalities(plant, needs)),
    forbidden: refused.map((state) => state.map(({ stage, jobs }): StageAmount => [stage, jobs])),
  };
}

/** @param throughput The throughput that the rules reached in a simulation. */
export function rulesData(
  plant: Plant,
  rules: Rule[],
  supervision: ReturnType<typeof supervisionData>,
  { total, lower, upper, byProcess }: Throughput,
): RulesData {
  const { processes, mix, stages, moves } = scopeOf(plant);
  const { supervisor, limits, forbidden } = supervision;
  return {
    format: CONTROLLER_FORMAT,
    version: 2,
    kind: 'rules',
    status: 'estimated',
    supervisor,
    unit: plant.system.unit,
    throughput: { total, lower, upper },
    processes: processes.map(({ name }) => ({ name, throughput: byProcess[name] })),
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
    limits,
    forbidden,
  };
}

function inequalities({ capacities }: Plant, needsByStage: Need[][]): RulesData['limits'] {
  const rows = Array.from(capacities, (most) => ({ terms: new Array<StageAmount>(), most }));
  needsByStage.forEach((needs, stage) => {
    for (const { resource, amount } of needs) rows[resource].terms.push([stage, amount]);
  });
  return rows.filter(({ terms }) => terms.length > 0);
}
