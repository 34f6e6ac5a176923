import { quickestChains } from '../../model/changeovers.js';
import { phasesOf } from '../../model/phases.js';
import { switchedResources } from '../settings.js';
import { addEvent, addPlace, extendEvent, NO_STAGE, putting } from '../table.js';
import type { Construct, PlantDraft } from './construct.js';
import { addPhases } from './operations.js';

/**
 * A resource with settings lies in the place of one, and a move into a stage takes it from the setting that is needed and
 * puts it into the one that is left. The controller may change it over while it is free, which holds it for that time.
 */
export const changeovers: Construct = (plant) => {
  for (const resource of switchedResources(plant)) addSwitch(plant, resource);
};

function addSwitch(plant: PlantDraft, resource: number): void {
  const { stages, places, system, changes } = plant;
  const { times } = quickestChains(plant.resources[resource]);
  const uses = stages.map(({ settings }) => settings?.find((use) => use.resource === resource));
  const named = uses.filter((use) => use !== undefined);
  // Without this grouping, changeovers that take no time could follow one another for ever.
  const groups = times.map((row, own) => row.findIndex((time, other) => time === 0 && times[other][own] === 0));
  if (new Set(named.flatMap(({ needs, leaves }) => [groups[needs], groups[leaves]])).size === 1) return;

  const isGranted = (stage: number) =>
    plant.ways.some(
      ({ from, to }) =>
        to.includes(stage) && !from.some((own) => stages[own].needs.some((need) => need.resource === resource)),
    );
  const asked = [...new Set(uses.flatMap((use, stage) => (use && isGranted(stage) ? use.needs : [])))];
  const first = groups[asked[0] ?? named[0].needs];
  const ofGroup: number[] = [];
  const placeOf = groups.map(
    (group) =>
      (ofGroup[group] ??= addPlace(plant, { stage: NO_STAGE, holds: [], most: 1, initial: Number(group === first) })),
  );
  plant.settingPlaces[resource] = placeOf;
  for (const event of plant.byTrigger.controlled) {
    for (const use of event.outcomes[0].puts.flatMap((place) => uses[places[place].stage] ?? []))
      extendEvent(plant, event, [placeOf[use.needs]], placeOf[use.leaves]);
  }

  for (const { from, to, time } of plant.resources[resource].changeovers ?? []) {
    // No way leads back from a setting that cannot reach those which jobs ask for.
    if (groups[from] === groups[to] || asked.some((needed) => times[to][needed] === Infinity)) continue;
    const [holds, done, ofTime] = [[{ resource, amount: 1 }], placeOf[to], phasesOf(time, system.phases)];
    const phases = ofTime.map(() => addPlace(plant, { stage: NO_STAGE, holds, most: 1 }));
    const event = addEvent(plant, 'controlled', [placeOf[from]], [putting([phases.at(0) ?? done])]);
    event.guard = holds;
    addPhases(plant, ofTime, phases, done);
    changes.push({ id: changes.length, resource, from, to, event, phases, done });
  }
}
