import type { DataNode } from '../data/node.js';
import { groupBy } from '../group.js';
import { MOST_LEVELS } from '../limits.js';
import { requireAtMost, tidy, type Warnings } from '../source.js';
import { chooseFleet } from './fleet-choice.js';
import { distance, Remarks, SharedParts, type DraftNetwork, type NetworkWay, type NetworkZone } from './network.js';
import { graphOfBuilding } from './rmf-building.js';
import { levelsOfGraph, type RmfLevel, type RmfVertex } from './rmf-graph.js';

/** A vertex with one of these is a place where loads are handed over. */
const FOR_LOADS = ['pickup_dispenser', 'dropoff_ingestor', 'workcell_name'];

/** Reads a navigation graph or a building file of Open-RMF. */
export function readRmf(file: DataNode, wantedGraph: string | undefined, warnings: Warnings): DraftNetwork {
  const all = [...file.required('levels').fields().values()];
  requireAtMost(MOST_LEVELS, all.length, 'levels');
  // A building's vertex has a height and a name where a graph's has its parameters.
  const isBuilding = all.some((level) => level.list('vertices').some((vertex) => vertex.items().length > 3));
  const { levels, graph } = isBuilding
    ? graphOfBuilding(file, wantedGraph, warnings)
    : { levels: levelsOfGraph(file), graph: chooseFleet([], 'graph', wantedGraph, warnings) };
  const comments = [
    ...(graph === undefined ? [] : [`These are the lanes of graph ${graph}.`]),
    "Positions are in metres. A lane's time is its length over its top speed, without speeding up or turning.",
  ];
  return { ...networkOf(levels, warnings), comments };
}

function networkOf(levels: RmfLevel[], warnings: Warnings): Omit<DraftNetwork, 'comments'> {
  const [mutexes, lifts, remarks] = [new SharedParts(), new SharedParts(), new Remarks()];
  const zones = new Map<RmfVertex, NetworkZone>();
  const zoneOf = (vertex: RmfVertex, level: RmfLevel): NetworkZone => {
    const { index, name, position, parameters, lift, at } = vertex;
    const zone = zones.get(vertex) ?? {
      name: name || `${levels.length > 1 ? `${tidy(level.name)}_` : 'v'}${index}`,
      isMadeUp: !name,
      position,
      level: tidy(level.name),
      holds: [...mutexes.called(parameters.text('mutex'), at), ...lifts.called(lift, at)],
      at,
    };
    zones.set(vertex, zone);
    return zone;
  };
  const placed = levels.flatMap((level) =>
    level.vertices.map((vertex) => ({ ...vertex, zone: zoneOf(vertex, level) })),
  );
  const ways = levels.flatMap((level) =>
    level.lanes.flatMap(({ from, to, isTwoWay, hasDoor, parameters, at }) => {
      const way: NetworkWay = {
        from: zoneOf(from, level),
        to: zoneOf(to, level),
        // A limit of 0 means none.
        travel: {
          length: distance(from.position, to.position),
          speed: parameters.value('speed_limit')?.amount() || undefined,
        },
        delay: hasDoor ? 'door' : undefined,
        holds: mutexes.called(parameters.text('mutex'), at),
        at,
      };
      const mock = parameters.text('demo_mock_lift_name');
      if (mock) remarks.add('left-out', 'Mock lifts are left out', mock, at);
      return isTwoWay ? [way, { ...way, from: way.to, to: way.from }] : way;
    }),
  );
  for (const { parameters, zone, at } of placed) {
    if (parameters.text('dock_name')) remarks.add('left-out', 'The time for docking is left out', zone.name, at);
    if (parameters.value('is_passthrough_point')?.isTrue())
      remarks.add(
        'assumed',
        'Vehicles may wait at these vertices, though they are only for passing through',
        zone.name,
        at,
      );
  }
  remarks.report(warnings);
  const stations = placed
    .filter(({ name }) => name)
    .map(({ zone, parameters }) => ({ zones: [zone], takesLoads: FOR_LOADS.some((name) => parameters.text(name)) }));
  const robots = placed.filter(({ parameters }) => parameters.text('spawn_robot_name'));
  return {
    zones: [...zones.values()],
    ways: [...ways, ...rides(placed)],
    stations,
    vehicles: robots.length || undefined,
  };
}

/** A lift joins its cabin's vertex on each level with that on the next. */
function rides(vertices: { lift?: string; zone: NetworkZone }[]): NetworkWay[] {
  const inCabins = vertices.filter(({ lift }) => lift);
  return groupBy(inCabins, ({ lift }) => lift).flatMap((stops) =>
    stops.slice(1).flatMap(({ zone: to }, index): NetworkWay[] => {
      const from = stops[index].zone;
      const way = { from, to, delay: 'lift' as const, holds: [], at: to.at };
      return from.level === to.level ? [] : [way, { ...way, from: to, to: from }];
    }),
  );
}
