import type { Stage } from '../../model/system.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const zoneJump: Check = {
  code: 'zone-jump',
  severity: 'warning',
  explanation:
    'A job keeps its vehicle between a trip and the stage before or after it, but the two are in different zones. ' +
    'The vehicle would get from one to the other in no time, and without taking the zones between them.',
  examples: [
    'zone A, B, C\nresource AGV\nlane A -> B -> C time 1\nprocess P {\n  stage load uses AGV + A time 1\n  trip go from B to C uses AGV\n  route load -> go\n}',
  ],
  *findInSystem({ layout, resources, processes }, reading) {
    const onLanes = new Set(layout?.lanes.flatMap(({ from, to }) => [from, to]));
    const zonesAt = ({ trip, needs }: Stage, end: 'from' | 'to') => {
      const leg = trip?.paths[0].at(end === 'from' ? 0 : -1);
      return leg ? [leg[end]] : needs.map(({ resource }) => resource).filter((resource) => onLanes.has(resource));
    };
    for (const [process, { stages, inService }] of processes.entries()) {
      for (const [before, after] of inService.edges) {
        const trips = reading.processes[process].trips;
        const [trip, end] = trips.has(after) ? [trips.get(after), 'from' as const] : [trips.get(before), 'to' as const];
        const written = trip?.node[end];
        if (!trip || !written) continue;
        const vehicle = sharedVehicle(stages[before], stages[after]);
        const [left, entered] = [zonesAt(stages[before], 'to'), zonesAt(stages[after], 'from')];
        if (vehicle === undefined || left.length === 0 || entered.length === 0) continue;
        if (left.some((zone) => entered.includes(zone))) continue;
        const [meant] = end === 'from' ? left : entered;
        const name = (resource: number) => shown(resources[resource].name);
        const verb = end === 'from' ? 'Begin' : 'End';
        const mending = {
          title: `${verb} the trip in ${name(meant)}`,
          edits: [reading.source.replace(placeOf(written), writeName(resources[meant].name))],
        };
        yield {
          at: placeOf(written),
          message: `${name(vehicle)} would jump from ${name(left[0])} to ${name(entered[0])} between ${shown(stages[before].name)} and ${shown(stages[after].name)}. Name the same zone in both, or put a trip between them.`,
          fixes: () => (meant === trip.from || meant === trip.to ? [] : [mending]),
        };
      }
    }
  },
};

/** A resource that both stages hold, and a trip among them holds throughout. */
function sharedVehicle(before: Stage, after: Stage): number | undefined {
  const heldBy = ({ trip, needs }: Stage) => (trip?.uses ?? needs).map(({ resource }) => resource);
  return heldBy(before).find((resource) => heldBy(after).includes(resource));
}
