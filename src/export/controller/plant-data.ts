import { meanOf } from '../../model/time.js';
import { isControlled, type Move } from '../../plant/moves.js';
import { laneOf } from '../../plant/names.js';
import { hasParts, roundOf, type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { settingWays } from '../../policy/setting-ways.js';
import { balancesOf } from './balances.js';
import type { MoveData, PlantData, StageData, SwitchData } from './runtime/data.js';

/** What every controller knows of its plant. Each operation has just one phase here. */
export function plantData(plant: Plant): PlantData {
  const [switches, round] = [switchesOf(plant), roundOf(plant)];
  return {
    stages: plant.stages.map((_, stage) => stageData(plant, stage, switches)),
    moves: plant.moves.filter(isControlled).map(moveData),
    ...(switches.length > 0 && { switches }),
    ...(round && { round }),
    ...(hasParts(plant) && { balances: balancesOf(plant) }),
  };
}

/** The code of an earlier version would run such a controller, but would ignore these parts of its plant. */
export function needsVersion3({ stages, switches, round, balances }: PlantData): boolean {
  return (
    Boolean(switches ?? round ?? balances) ||
    stages.some((stage) => (stage.carried ?? stage.draws ?? stage.failing ?? stage.yield) !== undefined)
  );
}

export function moveData({ from, to, leaves, enters, unless }: Move): MoveData {
  return {
    from: from === OUTSIDE ? null : from,
    to,
    ...((leaves.length > 1 || enters.length > 1) && { leaves, enters }),
    ...(unless !== OUTSIDE && { unless }),
  };
}

function stageData(plant: Plant, index: number, switches: SwitchData[]): StageData {
  const { system, stages, resources } = plant;
  const stage = stages[index];
  const { process, name, local, phases, downs, transfer, draws, settings = [] } = stage;
  const named = settings.filter((use) => switches.some(({ resource }) => resource === use.resource));
  const { name: owner, stages: written } = system.processes[process];
  const outcome = outcomeAt(plant, index);
  return {
    process: owner,
    name,
    last: stage.isSink,
    phases: Math.min(1, phases.length),
    phaseEnds: [],
    fitted: false,
    ...(transfer && {
      carried: { carrier: resources[transfer.carrier].name, step: transfer.step, stage: written[local].name },
    }),
    ...laneOf(plant, index),
    ...(named.length > 0 && { settings: named }),
    ...(stage.yield !== undefined && { yield: stage.yield }),
    ...(downs.length > 0 && { failing: [...new Set(downs.map(({ resource }) => resources[resource].name))] }),
    ...(draws && { draws: draws.map((draw) => draw.stage) }),
    ...(outcome !== undefined && { drawn: { stage: drawingName(plant, index), outcome } }),
    ...(!stage.isLead && { isPart: true }),
    ...(stage.isToCome && { isToCome: true }),
  };
}

/** After a trip, the job stands on the lane by which it came, which is one of several. */
function drawingName({ system, stages }: Plant, drawn: number): string {
  const { process, local } = stages[drawn];
  const leg = stages.find(({ leg, draws }) => leg && draws?.some(({ stage }) => stage === drawn));
  return (leg ?? system.processes[process].stages[local]).name;
}

/** A job keeps its outcome while a carrier picks and holds it, since its next stage is still to be chosen. */
function outcomeAt(plant: Plant, stage: number): string | undefined {
  const { transfer, outcome } = plant.stages[stage];
  if (!transfer || transfer.step === 'place') return outcome;
  return outcomeAt(
    plant,
    plant.stages.findIndex(({ successors }) => successors.includes(stage)),
  );
}

/** A carrier that needs no time to travel is told nothing of its positions. */
function switchesOf(plant: Plant): SwitchData[] {
  return settingWays(plant).flatMap(({ resource, next }) => {
    const { name, settings = [], changeovers = [], carrier } = plant.resources[resource];
    if (carrier && !plant.settingPlaces[resource] && changeovers.every(({ time }) => time.kind === 'instant'))
      return [];
    const times = settings.map(() => settings.map((): number | null => null));
    for (const { from, to, time } of changeovers) times[from][to] = meanOf(time);
    const stages = [...plant.stages.keys()].filter((stage) =>
      plant.stages[stage].needs.some((need) => need.resource === resource),
    );
    return { resource, name, settings, times, next, stages };
  });
}
