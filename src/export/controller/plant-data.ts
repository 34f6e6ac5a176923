import { jobsInRound } from '../../model/round.js';
import { meanOf } from '../../model/time.js';
import { isControlled } from '../../plant/moves.js';
import { bindingMix, isResting, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { settingWays } from '../../policy/setting-ways.js';
import type { PlantData, StageData, SwitchData } from './runtime/data.js';

/** What every controller knows of its plant. Each operation has just one phase here. */
export function plantData(plant: Plant): PlantData {
  const { system, stages, resources, moves } = plant;
  const switches = switchesOf(plant);
  const mix = bindingMix(plant);
  const round = mix && system.round && jobsInRound(mix, system.round);
  return {
    stages: stages.map(({ process, name, local, phases, finished, transfer, settings = [] }): StageData => {
      const named = settings.filter((use) => switches.some(({ resource }) => resource === use.resource));
      const { name: owner, stages: written } = system.processes[process];
      return {
        process: owner,
        name,
        last: !isResting(plant, finished),
        phases: Math.min(1, phases.length),
        phaseEnds: [],
        fitted: false,
        ...(transfer && {
          carried: { carrier: resources[transfer.carrier].name, step: transfer.step, stage: written[local].name },
        }),
        ...(named.length > 0 && { settings: named }),
      };
    }),
    moves: moves.filter(isControlled).map(({ from, to }) => ({ from: from === OUTSIDE ? null : from, to })),
    ...(switches.length > 0 && { switches }),
    ...(round && { round }),
  };
}

/** The code of an earlier version would run such a controller, but would ignore these parts of its plant. */
export function needsVersion3({ stages, switches, round }: PlantData): boolean {
  return Boolean(switches ?? round) || stages.some(({ carried }) => carried);
}

/** A carrier that needs no time to travel is told nothing of its positions. */
function switchesOf(plant: Plant): SwitchData[] {
  return settingWays(plant).flatMap(({ resource, next }) => {
    const { name, settings = [], changeovers = [], carrier } = plant.resources[resource];
    if (carrier && changeovers.every(({ time }) => time.kind === 'instant')) return [];
    const times = settings.map(() => settings.map((): number | null => null));
    for (const { from, to, time } of changeovers) times[from][to] = meanOf(time);
    const stages = [...plant.stages.keys()].filter((stage) =>
      plant.stages[stage].needs.some((need) => need.resource === resource),
    );
    return { resource, name, settings, times, next, stages };
  });
}
