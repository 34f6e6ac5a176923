import type { NetworkStation, NetworkWay, NetworkZone } from './network.js';

/** A round trip of up to so many lanes shows something on the map, and is still solved at once. */
const LONGEST_ROUND = 40;
/** So many first zones are tried among each kind of candidates. */
const MOST_TRIED = 50;

export interface ExampleMission {
  from: NetworkZone;
  to: NetworkZone;
  hasWayBack: boolean;
}

/** Says which zones can be reached from a zone, and from which it can be reached, in how many lanes. */
export class Reach {
  private readonly onward = new Map<NetworkZone, NetworkZone[]>();
  private readonly backward = new Map<NetworkZone, NetworkZone[]>();

  constructor(ways: NetworkWay[]) {
    for (const { from, to } of ways) {
      if (!this.onward.get(from)?.push(to)) this.onward.set(from, [to]);
      if (!this.backward.get(to)?.push(from)) this.backward.set(to, [from]);
    }
  }

  from(zone: NetworkZone): Map<NetworkZone, number> {
    return spread(zone, this.onward);
  }

  to(zone: NetworkZone): Map<NetworkZone, number> {
    return spread(zone, this.backward);
  }

  /** Whether a second path leads there. It would leave the first one, and meet it again further on. */
  hasChoice(from: NetworkZone, to: NetworkZone): boolean {
    const lanesLeft = this.to(to);
    const path = [from];
    for (const zone of path) {
      const closer = this.onward.get(zone)?.find((next) => lanesLeft.get(next) === (lanesLeft.get(zone) ?? 0) - 1);
      if (closer) path.push(closer);
    }
    const positions = new Map(path.map((zone, position) => [zone, position]));
    const seen = new Set(path);
    return path.some((start, position) => {
      const open = (this.onward.get(start) ?? []).filter((zone) => zone !== path[position + 1]);
      for (const zone of open) {
        if ((positions.get(zone) ?? 0) > position) return true;
        if (!seen.has(zone)) for (const next of this.onward.get(zone) ?? []) open.push(next);
        seen.add(zone);
      }
      return false;
    });
  }
}

function spread(start: NetworkZone, neighbours: Map<NetworkZone, NetworkZone[]>): Map<NetworkZone, number> {
  const steps = new Map([[start, 0]]);
  for (const [zone, taken] of steps)
    for (const next of neighbours.get(zone) ?? []) if (!steps.has(next)) steps.set(next, taken + 1);
  return steps;
}

/** Prefers stations to other zones, and then a round trip to a single one. `ways` must have one between two zones. */
export function exampleMission(stations: NetworkStation[], ways: NetworkWay[], reach: Reach): ExampleMission {
  const zonesOf = (own: NetworkStation[]) => own.flatMap(({ zones }) => zones.slice(0, 1));
  const [forLoads, all] = [zonesOf(stations.filter(({ takesLoads }) => takesLoads)), zonesOf(stations)];
  const others = [...new Set([...all, ...ways.flatMap(({ from, to }) => [from, to])])];
  const [{ from, to }] = ways.filter((way) => way.from !== way.to);
  return (
    missionAmong(forLoads, true, reach) ??
    missionAmong(all, true, reach) ??
    missionAmong(all, false, reach) ??
    missionAmong(others, true, reach) ??
    missionAmong(others, false, reach) ?? { from, to, hasWayBack: reach.from(to).has(from) }
  );
}

function missionAmong(zones: NetworkZone[], hasWayBack: boolean, reach: Reach): ExampleMission | undefined {
  for (const from of zones.slice(0, MOST_TRIED)) {
    const [out, back] = [reach.from(from), reach.to(from)];
    const ends = zones
      .filter((zone) => zone !== from && out.has(zone) && back.has(zone) === hasWayBack)
      .map((to) => ({ to, lanes: (out.get(to) ?? 0) + (back.get(to) ?? 0) }))
      .sort((a, b) => b.lanes - a.lanes);
    const end = ends.find(({ lanes }) => lanes <= LONGEST_ROUND) ?? ends.at(-1);
    if (end) return { from, to: end.to, hasWayBack };
  }
  return undefined;
}
