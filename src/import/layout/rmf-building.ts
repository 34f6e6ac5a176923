import type { DataNode } from '../data/node.js';
import { MOST_DOORS_AND_LIFTS } from '../limits.js';
import { quoted, requireAtMost, tidy, type Warnings } from '../source.js';
import { chooseFleet } from './fleet-choice.js';
import type { Coordinates } from './network.js';
import { coordinatesOf, edgeOf, RmfParameters, type RmfLane, type RmfLevel, type RmfVertex } from './rmf-graph.js';
import { projectionsOf, type DrawnLevel, type Projection } from './rmf-scale.js';

type Segment = Pick<RmfLane, 'from' | 'to'>;

interface Cabin {
  name: string;
  contains: (position: Coordinates, elevation: number) => boolean;
}

/** Makes one navigation graph of a building file, as Open-RMF's own generator does. Its levels go from low to high. */
export function graphOfBuilding(
  file: DataNode,
  wantedGraph: string | undefined,
  warnings: Warnings,
): { levels: RmfLevel[]; graph?: string } {
  const drawn = [...file.required('levels').fields()].map(([name, node]) => ({
    name,
    node,
    vertices: verticesOf(node),
  }));
  const levelNamed = (name: DataNode | undefined) => {
    const level = drawn.find((own) => own.name === name?.text());
    if (name?.text() && !level)
      throw name.fault(`names the level ${quoted(name.text())}, which the file does not have.`);
    return level;
  };
  const reference = levelNamed(file.field('reference_level_name')) ?? drawn[0];
  const projections = projectionsOf(file, drawn, reference, warnings);
  const lifts = [...(file.field('lifts')?.fields() ?? [])];
  const doors = drawn.flatMap(({ node }) => node.list('doors'));
  requireAtMost(MOST_DOORS_AND_LIFTS, lifts.length + doors.length, 'doors and lifts');
  const cabins = lifts
    .filter(([, lift]) => lift.field('level_doors')?.fields().size)
    .map(([name, lift]) => {
      const [own, lowest, highest] = ['reference_floor_name', 'lowest_floor', 'highest_floor'].map((field) =>
        levelNamed(lift.field(field)),
      );
      const range = [lowest ? elevationOf(lowest) : -Infinity, highest ? elevationOf(highest) : Infinity];
      return cabinOf(tidy(name), lift, projections[drawn.indexOf(own ?? reference)], range);
    });

  const edges = drawn.map(({ node, vertices }) => node.list('lanes').map((entry) => edgeOf(entry, vertices)));
  const graphOf = ({ parameters }: Pick<RmfLane, 'parameters'>) => String(parameters.value('graph_idx')?.number() ?? 0);
  const uses = edges.flat().map((edge) => ({ name: graphOf(edge), at: edge.at }));
  const graph = chooseFleet(uses, 'graph', wantedGraph, warnings);

  const levels = drawn.map((level, index) => {
    const { name, node, vertices } = level;
    const elevation = elevationOf(level);
    for (const vertex of vertices) vertex.position = projections[index](vertex.position);
    const doorways = node.list('doors').map((entry) => edgeOf(entry, vertices));
    const lanes = edges[index]
      .filter((edge) => graphOf(edge) === graph)
      .map((edge) => ({
        ...edge,
        isTwoWay: edge.parameters.value('bidirectional')?.isTrue() ?? false,
        hasDoor: doorways.some((door) => straddles(edge, door) && straddles(door, edge)),
      }));
    // The other vertices are the corners of walls and floors, or belong to other graphs.
    const ends = new Set(lanes.flatMap(({ from, to }) => [from, to]));
    for (const vertex of ends) vertex.lift = cabins.find((cabin) => cabin.contains(vertex.position, elevation))?.name;
    return { name, vertices: vertices.filter((vertex) => ends.has(vertex)), lanes, elevation };
  });
  return { levels: levels.sort((a, b) => a.elevation - b.elevation), graph };
}

function verticesOf(level: DataNode): RmfVertex[] {
  return level.list('vertices').map((entry, index) => {
    const [name, parameters] = [entry.items().at(3), entry.items().at(4)];
    const position = coordinatesOf(entry);
    return { index, name: tidy(name?.text() ?? ''), position, parameters: new RmfParameters(parameters), at: entry.at };
  });
}

function elevationOf({ node }: DrawnLevel): number {
  return node.field('elevation')?.number() ?? 0;
}

function cabinOf(name: string, lift: DataNode, project: Projection, [lowest, highest]: number[]): Cabin {
  const [x, y, width, depth] = ['x', 'y', 'width', 'depth'].map((field) => lift.required(field).number());
  const [centre, yaw] = [project([x, y]), lift.field('yaw')?.number() ?? 0];
  return {
    name,
    contains(position, elevation) {
      const [east, north] = [position[0] - centre[0], position[1] - centre[1]];
      const across = east * Math.cos(yaw) + north * Math.sin(yaw);
      const along = north * Math.cos(yaw) - east * Math.sin(yaw);
      const isServed = elevation >= lowest && elevation <= highest;
      return isServed && Math.abs(across) <= width / 2 && Math.abs(along) <= depth / 2;
    },
  };
}

/** Says whether the ends of a segment lie on different sides of a line. */
function straddles({ from, to }: Segment, line: Segment): boolean {
  const [[x1, y1], [x2, y2]] = [line.from.position, line.to.position];
  const isLeft = ({ position: [x, y] }: RmfVertex) => (x2 - x1) * (y - y1) > (y2 - y1) * (x - x1);
  return isLeft(from) !== isLeft(to);
}
