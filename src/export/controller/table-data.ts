import { isFitted, phasesOf } from '../../model/phases.js';
import { isControlled } from '../../plant/moves.js';
import { mixToKeep, type Plant, type PlantAction } from '../../plant/plant.js';
import type { PlantStage } from '../../plant/stages.js';
import { type Marking } from '../../plant/table.js';
import { type Choice, type PolicyTable } from '../../policy/table/policy-table.js';
import { plannedRegimes } from '../../policy/table/table-policy.js';
import { phaseThresholds } from '../../simulation/phase-clock.js';
import type { CoveredStates } from '../covered-states.js';
import { moveData, needsVersion3, plantData } from './plant-data.js';
import type { ChangeData, Rating, SupervisionData, SwitchData } from './runtime/data.js';
import { CONTROLLER_FORMAT, type TableData, type TableEntry } from './runtime/data.js';
import { tableKey } from './runtime/table-key.js';

/** @param supervision Gives the supervisor, which a controller of version 1 needs only to keep a mix. */
export function tableData(
  policy: PolicyTable,
  covered: CoveredStates,
  supervision: () => SupervisionData,
  rating: Rating,
): TableData {
  const { graph } = policy;
  const { plant } = graph;
  const { system, stages, changes } = plant;
  const mix = mixToKeep(plant);
  const moves = plant.moves.filter(isControlled).sort((a, b) => a.from - b.from || a.to - b.to);
  const indexes = new Map<PlantAction, number>([...moves, ...changes].map((action, index) => [action, index]));
  const indexOf = ({ move }: Choice) => (move && indexes.get(move)) ?? null;
  const decisionOf = (choices: Choice[]): TableEntry =>
    choices.length === 1 ? indexOf(choices[0]) : choices.map((choice) => [indexOf(choice), choice.probability]);
  const keyOf = keysOf(plant);
  const keys = covered.nodes.map((node) => keyOf(graph.markingOf(node)));
  const planned = plannedRegimes(policy, 1);
  const known = plantData(plant);
  const version = needsVersion3(known) ? 3 : 1;
  return {
    format: CONTROLLER_FORMAT,
    version,
    kind: policy.kind,
    ...rating,
    ...known,
    stages: stages.map(({ time }, stage) => {
      const phases = time ? phasesOf(time, system.phases) : [];
      return {
        ...known.stages[stage],
        phases: phases.length,
        phaseEnds: phaseThresholds(phases),
        fitted: time !== null && isFitted(time),
      };
    }),
    moves: moves.map(moveData),
    ...(known.switches && { switches: known.switches.map((own) => withKeys(plant, own)), changes: changesOf(plant) }),
    complete: covered.complete,
    ...(mix && { mixKeeping: { mix, shares: planned.map(({ shares }) => shares), ...supervision() } }),
    ...(!mix && version === 3 && { supervision: supervision() }),
    regimes: policy.regimes.map((regime, index) => ({
      timeShare: policy.shares[index],
      loadShare: planned[index].loads,
      table: Object.fromEntries(covered.nodes.map((node, row) => [keys[row], decisionOf(regime.choicesAt(node))])),
    })),
  };
}

function withKeys({ settingPlaces, places }: Plant, known: SwitchData): SwitchData {
  const own = settingPlaces[known.resource];
  if (!own) return known;
  const settings = own.map((place) => own.indexOf(place));
  return { ...known, keyed: { settings, first: own.findIndex((place) => places[place].initial) } };
}

function changesOf({ changes, resources, system }: Plant): ChangeData[] {
  return changes.map(({ resource, from, to }) => {
    const direct = resources[resource].changeovers?.find((own) => own.from === from && own.to === to);
    return { resource, from, to, phaseEnds: direct ? phaseThresholds(phasesOf(direct.time, system.phases)) : [] };
  });
}

function keysOf({ system, stages, settingPlaces, changes, roundPlaces }: Plant): (marking: Marking) => string {
  const counted = stages.map(countedPlaces);
  return (marking) => {
    const occupiedOf = (places: number[]) => places.findIndex((place) => marking[place] > 0);
    const settings = settingPlaces.flatMap((places, resource) => {
      if (!places) return [];
      const under = changes.find((own) => own.resource === resource && occupiedOf(own.phases) >= 0);
      return under
        ? { resource, change: under.id, phase: occupiedOf(under.phases) }
        : { resource, setting: occupiedOf(places) };
    });
    const loadsOf = (place: number | undefined) => (place === undefined ? 0 : marking[place]);
    return tableKey({
      counts: counted.map((places) => places.map((place) => marking[place])),
      settings,
      ...(roundPlaces.length > 0 && { round: system.processes.map((_, process) => loadsOf(roundPlaces[process])) }),
    });
  };
}

/** The stage's places in the order of a key. */
function countedPlaces({ phases, finished, downs }: PlantStage): number[] {
  const failing = [...new Set(downs.map(({ resource }) => resource))];
  const byResource = failing.flatMap((resource) => downs.filter((down) => down.resource === resource));
  return [...phases, finished, ...byResource.map(({ place }) => place)];
}
