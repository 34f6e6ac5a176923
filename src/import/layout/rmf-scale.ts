import type { DataNode } from '../data/node.js';
import { quoted, type Warnings } from '../source.js';
import { distance, type Coordinates } from './network.js';
import { coordinatesOf, edgeOf, type RmfVertex } from './rmf-graph.js';

/** The traffic editor starts a drawing with this many metres to the pixel. */
const USUAL_SCALE = 0.05;
const EARTH_RADIUS = 6_378_137;
const RADIANS = Math.PI / 180;

/** Turns a building file's coordinates into metres, with the second pointing up. */
export type Projection = (drawn: Coordinates) => Coordinates;

/** A level of a building file, whose positions are still as drawn. */
export interface DrawnLevel {
  name: string;
  node: DataNode;
  vertices: RmfVertex[];
}

export function projectionsOf(
  file: DataNode,
  levels: DrawnLevel[],
  reference: DrawnLevel,
  warnings: Warnings,
): Projection[] {
  const system = file.field('coordinate_system');
  switch (system?.text() ?? 'reference_image') {
    case 'reference_image': {
      const base = scaled(measuredScale(reference) ?? assumedScale(reference, warnings));
      return levels.map((level) => {
        if (level === reference) return base;
        return (
          aligned(level, reference, base) ??
          scaled(measuredScale(level) ?? assumedScale(level, warnings, base([1, 0])[0]))
        );
      });
    }
    case 'cartesian_meters':
      return levels.map(() => (drawn) => drawn);
    case 'wgs84': {
      // Across one site the earth is flat enough.
      const [east, north] = levels.flatMap(({ vertices }) => vertices).at(0)?.position ?? [0, 0];
      const metres = EARTH_RADIUS * RADIANS;
      return levels.map(() => ([x, y]) => [(x - east) * metres * Math.cos(north * RADIANS), (y - north) * metres]);
    }
    default:
      throw (system ?? file).fault(
        `is ${quoted(system?.text() ?? '')}, but only \`reference_image\`, \`cartesian_meters\` and \`wgs84\` are read. Import the building's navigation graph instead.`,
      );
  }
}

/** In an image, the second coordinate points down. */
function scaled(scale: number): Projection {
  return ([x, y]) => [scale * x, -scale * y];
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function measuredScale({ node, vertices }: DrawnLevel): number | undefined {
  const scales = node.list('measurements').map((entry) => {
    const { from, to, parameters } = edgeOf(entry, vertices);
    const scale = (parameters.value('distance')?.amount() ?? 0) / distance(from.position, to.position);
    if (scale > 0 && scale < Infinity) return scale;
    throw entry.fault('gives no scale. It needs a `distance` above 0, and two vertices that lie apart.');
  });
  return scales.length > 0 ? mean(scales) : undefined;
}

function assumedScale({ name, node }: DrawnLevel, warnings: Warnings, scale = USUAL_SCALE): number {
  const message = `The level ${quoted(name)} has no measurement, so a pixel is taken to be ${Number(scale.toPrecision(4))} m. Its times are only as right as that is.`;
  if (node.list('lanes').length > 0) warnings.add('assumed', message, node.at);
  return scale;
}

function fiducialsOf({ node }: DrawnLevel): Map<string | undefined, Coordinates> {
  return new Map(node.list('fiducials').map((entry) => [entry.items().at(2)?.text(), coordinatesOf(entry)]));
}

/** The turn, scale and shift that best lay a level's fiducials on those of the reference level, by least squares. */
function aligned(level: DrawnLevel, reference: DrawnLevel, base: Projection): Projection | undefined {
  const [targets, upright] = [fiducialsOf(reference), scaled(1)];
  const pairs = [...fiducialsOf(level)].flatMap(([name, own]) => {
    const target = targets.get(name);
    return target ? [[...upright(own), ...base(target)]] : [];
  });
  const centre = [0, 1, 2, 3].map((axis) => mean(pairs.map((pair) => pair[axis])));
  const offsets = pairs.map((pair) => pair.map((value, axis) => value - centre[axis]));
  const spread = mean(offsets.map(([x, y]) => x * x + y * y));
  const cosine = mean(offsets.map(([x, y, u, v]) => x * u + y * v)) / spread;
  const sine = mean(offsets.map(([x, y, u, v]) => x * v - y * u)) / spread;
  if (!(Math.hypot(cosine, sine) > 0)) return undefined;
  return (drawn) => {
    const [x, y] = upright(drawn).map((value, axis) => value - centre[axis]);
    return [centre[2] + cosine * x - sine * y, centre[3] + sine * x + cosine * y];
  };
}
