import type { Point } from '../graph/layout.js';
import { clamped } from './geometry.js';
import type { ZoneNetwork } from './network.js';
import { bundlesOf, type Strand } from './strands.js';
import type { MapTraffic } from './traffic.js';

/** The sizes of everything on a map at one zoom, in pixels. Marks keep their size as the zones move apart. */
export class MapScene {
  readonly points: Point[];
  /** The radius of a zone. */
  readonly radius: number;
  readonly vehicleRadius: number;
  /** From one strand to the next. */
  readonly pitch: number;
  private readonly bundles: Map<number, Strand[]>;

  /** @param scale The pixels of a usual lane. */
  constructor(
    readonly network: ZoneNetwork,
    readonly traffic: MapTraffic,
    readonly strands: Strand[],
    readonly scale: number,
  ) {
    this.points = network.zones.map(({ point }) => ({ x: scale * point.x, y: scale * point.y }));
    this.radius = clamped(0.085 * scale, 1.75, 8);
    this.vehicleRadius = clamped(1.5 * this.radius, 8, 11);
    this.bundles = bundlesOf(network, strands);
    const thickest = [...this.bundles.values()].reduce((most, { length }) => Math.max(most, length), 1);
    this.pitch = clamped((0.2 * scale) / thickest, 1.6, 4.5);
  }

  /** The flow from one zone to another: null if no kept path goes that way, and undefined if it is not known. */
  flow(from: number, to: number): number | null | undefined {
    const way = this.network.way(from, to);
    return this.traffic.ways.has(way) ? this.traffic.ways.get(way) : null;
  }

  /** Whether a kept path goes between two zones, either way. */
  isUsed(a: number, b: number): boolean {
    return this.flow(a, b) !== null || this.flow(b, a) !== null;
  }

  usedZones(): Set<number> {
    return new Set(this.network.links.flatMap(({ ends }) => (this.isUsed(...ends) ? ends : [])));
  }

  /** The thickness of the lane between two zones shows the flow in its busier direction. */
  thickness(a: number, b: number): number {
    const flow = Math.max(this.flow(a, b) ?? 0, this.flow(b, a) ?? 0);
    return flow > 0 ? 1.5 + (0.85 * this.radius * flow) / this.traffic.mostFlow : 1.5;
  }

  /** How far to the right of a way its strand runs. Without a strand, this is where they all end. */
  aside(from: number, to: number, strand?: Strand): number {
    const bundle = this.bundles.get(this.network.way(from, to)) ?? [];
    return this.radius + 1 + this.pitch * (strand ? bundle.indexOf(strand) + 0.5 : bundle.length);
  }

  /** The radius of the mark of blocking around a zone. Its area grows with the share. */
  halo(zone: number): number {
    const share = this.traffic.blocked.get(zone);
    return share ? this.radius + 2 + Math.sqrt(share) * clamped(0.3 * this.scale, 6, 26) : 0;
  }
}
