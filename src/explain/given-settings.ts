import { emptyMarking } from '../plant/markings.js';
import { roundOf, type Plant } from '../plant/plant.js';
import type { Marking } from '../plant/table.js';
import type { PlantSettings, ResourceSetting } from '../report/policy.js';
import type { SettingLimits } from '../report/questions.js';
import { resourceSettingText } from '../wording/phrases.js';

export function settingLimits(plant: Plant): SettingLimits {
  const [empty, quotas] = [emptyMarking(plant), roundOf(plant) ?? []];
  return {
    resources: plant.resources.flatMap(({ name, carrier }, resource) => {
      const all = statesOf(plant, resource);
      // Of settings that share a place, reports name the first.
      const distinct = all.filter(({ place }, index) => all.findIndex((other) => other.place === place) === index);
      const states = distinct.sort((a, b) => empty[b.place] - empty[a.place]).map(({ state }) => state);
      return states.length > 0 ? { resource: name, isCarrier: carrier !== undefined, states } : [];
    }),
    round: plant.roundPlaces.flatMap((place, process) =>
      place === undefined ? [] : { process: plant.system.processes[process].name, loads: quotas[process] },
    ),
  };
}

/** Writes the settings and the round that a user describes into the marking. Gives a sentence for each fault. */
export function readSettings(plant: Plant, { settings = [], round = {} }: PlantSettings, marking: Marking): string[] {
  const faults: string[] = [];
  for (const given of settings) {
    const resource = plant.resources.findIndex(({ name }) => name === given.resource);
    const states = resource < 0 ? [] : statesOf(plant, resource);
    const found = states.find(({ state }) => resourceSettingText(state) === resourceSettingText(given));
    if (states.length === 0) faults.push(`${given.resource} is not a resource whose changeovers take time.`);
    else if (!found) faults.push(`${given.resource} is never in the state “${resourceSettingText(given)}”.`);
    else for (const { place } of states) marking[place] = Number(place === found.place);
  }
  const quotas = roundOf(plant) ?? [];
  for (const [name, loads] of Object.entries(round)) {
    const process = plant.system.processes.findIndex((own) => own.name === name);
    const place = plant.roundPlaces[process];
    if (place === undefined) faults.push(`${name} is not a process that is loaded in rounds.`);
    else if (Number.isInteger(loads) && loads >= 0 && loads <= quotas[process]) marking[place] = loads;
    else faults.push(`The loads of ${name} in a round are a whole number from 0 to ${quotas[process]}.`);
  }
  // With its last load, a round is over.
  const counters = plant.roundPlaces.filter((place) => place !== undefined);
  if (counters.every((place) => marking[place] === plant.places[place].most))
    for (const place of counters) marking[place] = 0;
  return faults;
}

/** Each setting of the resource, and each phase of each of its changeovers. */
function statesOf(plant: Plant, resource: number): { place: number; state: ResourceSetting }[] {
  const { name, settings = [] } = plant.resources[resource];
  const underWay = plant.changes
    .filter((change) => change.resource === resource)
    .flatMap(({ from, to, phases }) =>
      phases.map((place, phase) => ({
        place,
        state: { resource: name, setting: settings[to], changingFrom: settings[from], phase },
      })),
    );
  const resting = (plant.settingPlaces[resource] ?? []).map((place, setting) => ({
    place,
    state: { resource: name, setting: settings[setting] },
  }));
  return [...resting, ...underWay];
}
