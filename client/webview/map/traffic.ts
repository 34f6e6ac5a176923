import type { Performance } from '../../../src/report/figures.js';
import type { Outline, PathOutline, TripOutline } from '../../../src/report/page.js';
import type { Routes } from '../../../src/report/thin.js';
import { blockedZones } from '../../../src/wording/lanes.js';
import { stepsOf, type ZoneNetwork } from './network.js';

export interface ShownTrip extends TripOutline {
  process: string;
  stage: string;
  paths: (PathOutline & { isKept: boolean })[];
}

/** What goes over the map. */
export interface MapTraffic {
  /** The ways that kept paths take, by `ZoneNetwork.way`, each with its flow if that is known. */
  ways: Map<number, number | undefined>;
  mostFlow: number;
  /** By zone: the share of its capacity that finished jobs hold. */
  blocked: Map<number, number>;
}

/** Without `kept`, all that is in service counts as kept. */
export function shownTrips({ processes }: Outline, kept?: Record<string, Routes>): ShownTrip[] {
  return processes.flatMap(({ name: process, stages }) =>
    stages.flatMap(({ name: stage, trip }) => {
      if (!trip) return [];
      const paths = trip.paths.map((path) => ({ ...path, isKept: isKeptPath(path, stage, kept?.[process]) }));
      return { ...trip, process, stage, paths };
    }),
  );
}

export function isKeptPath({ zones, inService }: PathOutline, trip: string, kept?: Routes): boolean {
  if (!kept) return inService;
  const paths = kept.trips && Object.hasOwn(kept.trips, trip) ? kept.trips[trip] : [];
  return paths.some((path) => path.length === zones.length && path.every((zone, index) => zone === zones[index]));
}

export function trafficOf(network: ZoneNetwork, trips: ShownTrip[], performance?: Performance): MapTraffic {
  const ways: MapTraffic['ways'] = new Map();
  for (const { zones } of trips.flatMap(({ paths }) => paths).filter(({ isKept }) => isKept))
    for (const [from, to] of stepsOf(network.indexesOf(zones))) ways.set(network.way(from, to), undefined);
  const lanes = performance?.lanes ?? [];
  for (const lane of lanes) {
    const [from, to] = network.indexesOf([lane.from, lane.to]);
    ways.set(network.way(from, to), lane.flow);
  }
  const blocked = (performance ? blockedZones(performance, network) : []).map(
    ({ name, blocked: share }) => [network.indexesOf([name])[0], share] as const,
  );
  return { ways, mostFlow: lanes.reduce((most, { flow }) => Math.max(most, flow), 0), blocked: new Map(blocked) };
}

export function tripName({ process, stage }: ShownTrip): string {
  return `${process}.${stage}`;
}

/** The processes in the order of their colours. Those with trips come first, as their strands do. */
export function colouredProcesses({ processes }: Outline): string[] {
  const driving = processes.filter(({ stages }) => stages.some(({ trip }) => trip));
  return [...new Set([...driving, ...processes])].map(({ name }) => name);
}
