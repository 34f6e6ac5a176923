import type { NamedLane } from '../../../src/report/figures.js';
import type { Point } from '../graph/layout.js';
import type { LegendKey } from '../parts/figure.js';
import { along, between, distance, xy } from './geometry.js';
import { arrowhead } from './marks.js';
import type { MapScene } from './scene.js';
import { onSpiral } from './stress.js';

/** A job on the map. */
export interface Vehicle {
  /** What is written on it, and what it tells when it is pointed at. */
  tag: string;
  title: string;
  className: string;
  /** The zone that it holds. */
  zone: string;
  /** While it drives there: its lane, and the share of it that is behind. */
  driving?: NamedLane & { done: number };
  isBlocked: boolean;
  /** The zones for which it waits in a deadlock. */
  awaits?: string[];
}

export function Vehicles({ scene, vehicles }: { scene: MapScene; vehicles: Vehicle[] }) {
  const pointsOf = (...zones: string[]) => scene.network.indexesOf(zones).map((zone) => scene.points[zone]);
  const radius = scene.vehicleRadius;
  const standing = new Map<string, number>();
  const placed = vehicles.map((vehicle) => {
    const { zone, driving } = vehicle;
    const [point] = pointsOf(zone);
    if (driving) return { vehicle, point, at: between(pointsOf(driving.from)[0], point, driving.done) };
    const earlier = standing.get(zone) ?? 0;
    standing.set(zone, earlier + 1);
    const shift = earlier > 0 ? onSpiral(earlier) : { x: 0, y: 0 };
    return { vehicle, point, at: { x: point.x + 2.6 * radius * shift.x, y: point.y + 2.6 * radius * shift.y } };
  });
  return (
    <>
      {placed.map(({ vehicle: { className, driving, awaits = [] }, point, at }) => (
        <>
          {driving && <path class={`claim-ahead ${className}`} d={`M${xy(at)}L${xy(point)}`} />}
          {pointsOf(...awaits).map((to) => (
            <WaitArrow from={at} to={to} gap={radius + 3} />
          ))}
        </>
      ))}
      {placed.map(({ vehicle, at }) => (
        <VehicleMark {...vehicle} at={at} radius={radius} />
      ))}
    </>
  );
}

/** It keeps to the right, so that two vehicles that wait for each other get an arrow each. */
function WaitArrow({ from, to, gap }: { from: Point; to: Point; gap: number }) {
  const length = distance(from, to);
  const [start, end] = [Math.min(gap, length / 4), Math.max(length - gap, 0.75 * length)].map((ahead) =>
    along(from, to, ahead, 7),
  );
  return (
    <g class="awaits">
      <path class="line" d={`M${xy(start)}L${xy(along(end, start, 6))}`} />
      <path d={arrowhead(start, end, distance(start, end) - 4, 5)} />
    </g>
  );
}

type MarkProps = Pick<Vehicle, 'tag' | 'className' | 'isBlocked'> & { title?: string; at: Point; radius: number };

/** A vehicle is round, and has the eight corners of a stop sign while it stands blocked. */
function VehicleMark({ tag, title, className, isBlocked, at, radius }: MarkProps) {
  const corners = Array.from({ length: 8 }, (_, corner) => ((corner + 0.5) * Math.PI) / 4).map((angle) =>
    xy({ x: 1.25 * radius * Math.cos(angle), y: 1.25 * radius * Math.sin(angle) }),
  );
  return (
    <g class={`vehicle ${className} ${isBlocked ? 'stands' : ''}`} transform={`translate(${xy(at)})`}>
      {title && <title>{title}</title>}
      {isBlocked ? <path d={`M${corners.join('L')}z`} /> : <circle r={radius} />}
      <text y="3.5" text-anchor="middle">
        {tag}
      </text>
    </g>
  );
}

export function vehicleKey(label: string, className: string, isBlocked = false): LegendKey {
  return { label, mark: <VehicleMark tag="" at={{ x: 11, y: 7 }} radius={5} {...{ className, isBlocked }} /> };
}

export const WAIT_KEY: LegendKey = {
  label: 'waits for',
  mark: <WaitArrow from={{ x: 0, y: 0 }} to={{ x: 22, y: 0 }} gap={0} />,
};
