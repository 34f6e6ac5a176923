import type { Limits } from '../../logic/explore.js';
import { adjustedNeeds } from '../../logic/supervisors/run.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import type { Need } from '../../model/system.js';
import type { Plant } from '../../plant/plant.js';
import { minimalRefusedStates } from '../minimal-states.js';
import type { StageAmount, StageRange, SupervisionData } from './runtime/data.js';

/** The supervisor and the capacities as conditions on the jobs at each stage. */
export function supervisionData(plant: Plant, supervisor: Supervisor, limits: Limits): SupervisionData {
  const { ranks } = supervisor.choice;
  const refused = ranks ? [] : minimalRefusedStates(plant, supervisor, limits);
  return {
    limits: [...capacityLimits(plant), ...(ranks ? inequalities(plant, adjustedNeeds(plant, ranks)) : [])],
    forbidden: refused.map((state) =>
      state.map(({ stage, jobs, most }): StageRange => (most === undefined ? [stage, jobs] : [stage, jobs, most])),
    ),
  };
}

export function capacityLimits(plant: Plant): SupervisionData['limits'] {
  return inequalities(
    plant,
    plant.stages.map(({ holds }) => holds),
  );
}

function inequalities({ capacities }: Plant, needsByStage: Need[][]): SupervisionData['limits'] {
  const rows = Array.from(capacities, (most) => ({ terms: new Array<StageAmount>(), most }));
  needsByStage.forEach((needs, stage) => {
    for (const { resource, amount } of needs) rows[resource].terms.push([stage, amount]);
  });
  return rows.filter(({ terms }) => terms.length > 0);
}
