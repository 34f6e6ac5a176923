import { isDeepStrictEqual } from 'node:util';
import type { Lane, Leg, Path, Process, System } from '../../model/system.js';
import { legNeeds, pathsIn, zonesOf } from '../../model/trips.js';

/** What is wrong with the zones, lanes and trips of a system. */
export function layoutFault({ layout, resources, processes }: System): string | undefined {
  const { zones = [], lanes = [] } = layout ?? {};
  const places = new Set(zones.map(({ resource }) => resource));
  const exists = ({ resource }: { resource: number }) => resource < resources.length;
  if (places.size < zones.length || !zones.every(exists)) return 'Zones must be resources, and be listed once';
  if (!lanes.every(({ from, to, needs }) => from !== to && places.has(from) && places.has(to) && needs.every(exists)))
    return 'A lane must join two zones, and use resources that exist';
  const trips = processes.flatMap(({ stages }) => stages.flatMap(({ trip }) => trip ?? []));
  if (!trips.every(({ uses, paths }) => uses.every(exists) && arePathsOfTrip(paths, lanes)))
    return 'The paths of a trip must differ, have the same ends, follow lanes, and visit no zone twice';
  const fits = (own: Process, stage: number) =>
    stage >= own.stages.length ||
    pathsIn(own, own.inService, stage)
      .flat()
      .flatMap((leg) => legNeeds(own.stages[stage], leg))
      .every(({ resource, amount }) => amount <= resources[resource].capacity);
  return processes.every((own) => own.inService.stages.every((stage) => fits(own, stage)))
    ? undefined
    : 'A trip must not need more than there is';
}

function arePathsOfTrip(paths: Path[], lanes: Lane[]): boolean {
  const visits = paths.map(zonesOf);
  return (
    new Set(visits.map(String)).size === paths.length &&
    visits.every((zones) => new Set(zones).size === zones.length) &&
    visits.every((zones) => zones[0] === visits[0][0] && zones.at(-1) === visits[0].at(-1)) &&
    paths.every((path, which) => path.every((leg, step) => leg.from === visits[which][step] && isOn(leg, lanes)))
  );
}

function isOn({ lane: index, from, to, time, needs }: Leg, lanes: Lane[]): boolean {
  const lane = lanes.at(index);
  if (!lane || !isDeepStrictEqual([time, needs], [lane.time, lane.needs])) return false;
  return (from === lane.from && to === lane.to) || (lane.directions !== 'one' && from === lane.to && to === lane.from);
}
