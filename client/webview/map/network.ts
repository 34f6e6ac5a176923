import type { LaneOutline, LayoutOutline, Outline, ZoneOutline } from '../../../src/report/page.js';
import type { Point } from '../graph/layout.js';
import { fitted } from '../parts/fitted.js';
import { extentOf } from './geometry.js';
import { placement } from './placement.js';

const WIDEST_NAME = 130;
/** Shortened names are kept distinct up to this many zones. Beyond it, that takes too long. */
const MOST_NAMES_COMPARED = 60;
const LEAST_WITH_A_STEM = 20;

export interface MapZone extends ZoneOutline {
  /** The top left of the map is the origin, and a usual lane is about 1 long. */
  point: Point;
  label: string;
  capacity: number;
  cost?: number;
  /** The stages, other than trips, that use it. With any, it is a station. */
  stages: string[];
}

/** All that joins two zones: one lane, or one in each direction. */
export interface MapLink {
  /** Indexes of zones, in the order of the first lane. */
  ends: [number, number];
  lanes: LaneOutline[];
}

/** A layout with a place for every zone. */
export class ZoneNetwork {
  readonly zones: MapZone[];
  readonly links: MapLink[] = [];
  readonly width: number;
  readonly height: number;
  private readonly indexes: Map<string, number>;
  private readonly linkIndexes = new Map<number, number>();

  constructor({ resources, processes }: Outline, { zones, lanes }: LayoutOutline) {
    this.indexes = new Map(zones.map(({ name }, index) => [name, index]));
    const neighbours = zones.map((): number[] => []);
    for (const lane of lanes) {
      const [a, b] = this.indexesOf([lane.from, lane.to]);
      const twin = this.linkBetween(a, b);
      if (twin !== undefined) this.links[twin].lanes.push(lane);
      else {
        const link = this.links.push({ ends: [a, b], lanes: [lane] }) - 1;
        this.linkIndexes.set(this.way(a, b), link).set(this.way(b, a), link);
        neighbours[a].push(b);
        neighbours[b].push(a);
      }
    }
    const points = keptPlacement(
      zones.map(({ position }) => position),
      neighbours,
    );
    const { left, top, width, height } = extentOf(points);
    [this.width, this.height] = [width, height];
    const declared = new Map(resources.map((resource) => [resource.name, resource]));
    const labels = withoutStem(zones.map(({ name }) => name));
    const among = zones.length <= MOST_NAMES_COMPARED ? labels : [];
    this.zones = zones.map((zone, index) => ({
      capacity: 1,
      ...declared.get(zone.name),
      ...zone,
      point: { x: points[index].x - left, y: points[index].y - top },
      label: fitted(labels[index], WIDEST_NAME, { weight: 600, among }),
      stages: [],
    }));
    for (const process of processes) {
      for (const { name, needs } of process.stages.filter(({ trip }) => !trip))
        for (const zone of this.indexesOf(needs.map(({ resource }) => resource)))
          this.zones[zone].stages.push(`${process.name}.${name}`);
    }
  }

  /** The indexes of those of the names that are zones. */
  indexesOf(names: string[]): number[] {
    return names.flatMap((name) => this.indexes.get(name) ?? []);
  }

  /** A key for going from one zone to another. */
  way(from: number, to: number): number {
    return from * this.indexes.size + to;
  }

  linkBetween(a: number, b: number): number | undefined {
    return this.linkIndexes.get(this.way(a, b));
  }
}

let lastPlaced: { key: string; points: Point[] } | undefined;

/** Most edits leave the zones and lanes as they are, and the preview is drawn again after each. */
function keptPlacement(...inputs: Parameters<typeof placement>): Point[] {
  const key = JSON.stringify(inputs);
  if (lastPlaced?.key !== key) lastPlaced = { key, points: placement(...inputs) };
  return lastPlaced.points;
}

/** Where many zones are named like `Point-0026`, what they share only takes room. */
function withoutStem(names: string[]): string[] {
  const stems = names.map((name) => /^\D{3,}[-_ ](?=\d)/.exec(name)?.[0]);
  const stem = stems.toSorted().at(names.length >> 1);
  if (stems.filter((own) => own === stem).length < LEAST_WITH_A_STEM || !stem) return names;
  return names.map((name, index) => (stems[index] === stem ? `…${name.slice(stem.length)}` : name));
}

const networks = new WeakMap<LayoutOutline, ZoneNetwork>();

/** The maps of one page share their network, since laying it out takes a while. */
export function networkOf(outline: Outline, layout: LayoutOutline): ZoneNetwork {
  const network = networks.get(layout) ?? new ZoneNetwork(outline, layout);
  networks.set(layout, network);
  return network;
}

/** Each step of a path, as its two zones. */
export function stepsOf<Zone>(path: Zone[]): [Zone, Zone][] {
  return path.slice(1).map((to, index) => [path[index], to]);
}
