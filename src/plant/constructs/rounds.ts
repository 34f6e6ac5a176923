import { jobsInRound } from '../../model/round.js';
import { addCapacity, addEvent, addPlace, extendEvent, NO_STAGE, putting } from '../table.js';
import type { Construct } from './construct.js';

/** Each load is counted against its process's quota. When all the quotas are used up, the next round begins at once. */
export const rounds: Construct = (plant) => {
  const { system, stages, places } = plant;
  const quotas = system.mix && system.round ? jobsInRound(system.mix, system.round) : undefined;
  const processes = [...new Set(stages.map(({ process }) => process))].filter((process) => quotas?.[process]);
  if (!quotas || processes.length < 2) return;
  const loads = plant.byTrigger.controlled.filter(({ takes }) =>
    takes.every((place) => places[place].stage === NO_STAGE),
  );
  const wholeRound = processes.flatMap((process) => {
    const holds = [{ resource: addCapacity(plant, quotas[process]), amount: 1 }];
    const counter = (plant.roundPlaces[process] = addPlace(plant, { stage: NO_STAGE, holds, most: quotas[process] }));
    for (const load of loads)
      if (stages[places[load.outcomes[0].puts[0]].stage]?.process === process) extendEvent(plant, load, [], counter);
    return new Array<number>(quotas[process]).fill(counter);
  });
  addEvent(plant, 'immediate', wholeRound, [putting([])]);
};
