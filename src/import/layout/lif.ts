import type { DataNode } from '../data/node.js';
import { quoted, tidy, type Warnings } from '../source.js';
import { chooseFleet } from './fleet-choice.js';
import { distance, Register, Remarks } from './network.js';
import type { Coordinates, DraftNetwork, NetworkStation, NetworkWay, NetworkZone } from './network.js';
import { lengthOfCurve } from './nurbs.js';

const [OF_NODE, OF_EDGE] = ['vehicleTypeNodeProperties', 'vehicleTypeEdgeProperties'];
const ENDS = ['startNodeId', 'endNodeId'];

interface LifNode extends NetworkZone {
  position: Coordinates;
  /** The chosen type of vehicle may use it. */
  isOpen: boolean;
}

/** Reads VDMA's Layout Interchange Format, for one type of vehicle. */
export function readLif(file: DataNode, wantedType: string | undefined, warnings: Warnings): DraftNetwork {
  const layouts = file.required('layouts').items();
  const edges = layouts.flatMap((layout) => layout.list('edges'));
  const nodes = layouts.flatMap((layout) => layout.list('nodes'));
  const typesAt = new Map(nodes.map((node) => [node.field('nodeId')?.text(), new Set(node.list(OF_NODE).map(typeOf))]));
  const uses = edges.flatMap((edge) =>
    edge.list(OF_EDGE).map((own) => {
      const ends = ENDS.map((end) => typesAt.get(edge.field(end)?.text()));
      return { name: typeOf(own), isClosed: ends.some((types) => types?.size && !types.has(typeOf(own))), at: own.at };
    }),
  );
  const type = chooseFleet(uses, 'vehicle type', wantedType, warnings);
  const reader = new LifReader(type);
  layouts.forEach((layout, index) => reader.addNodes(layout, index));
  const ways = edges.flatMap((edge) => reader.wayOf(edge) ?? []);
  const stations = layouts.flatMap((layout) => layout.list('stations')).flatMap((own) => reader.stationOf(own) ?? []);
  reader.remarks.report(warnings);
  const comments = [
    ...(uses.some(({ name }) => name !== type) ? [`These are the lanes of the vehicle type ${tidy(type ?? '')}.`] : []),
    "Positions are in metres. A lane's time is its length over its top speed, without speeding up or braking.",
  ];
  return { zones: reader.nodes.all().filter(({ isOpen }) => isOpen), ways, stations, comments };
}

function typeOf(properties: DataNode): string {
  return properties.required('vehicleTypeId').text();
}

function coordinatesIn(point: DataNode): Coordinates {
  return [point.required('x').number(), point.required('y').number()];
}

class LifReader {
  readonly nodes = new Register<LifNode>('node');
  readonly remarks = new Remarks();

  constructor(private readonly type: string | undefined) {}

  addNodes(layout: DataNode, index: number): void {
    const level = tidy(layout.field('layoutId')?.text() ?? '') || String(index + 1);
    for (const node of layout.list('nodes')) {
      const id = node.required('nodeId').text();
      const position = coordinatesIn(node.required('nodePosition'));
      const { isOpen } = this.termsAt(node, OF_NODE, id);
      this.nodes.add(id, { name: tidy(id), position, level, holds: [], isOpen, at: node.at });
    }
  }

  wayOf(edge: DataNode): NetworkWay | undefined {
    const { at } = edge;
    const [start, end] = ENDS.map((name) => edge.required(name));
    const id = edge.field('edgeId')?.text() || `${start.text()} -> ${end.text()}`;
    const from = this.nodes.get(start.text(), `The edge ${quoted(id)} begins at`, start.at);
    const to = this.nodes.get(end.text(), `The edge ${quoted(id)} ends at`, end.at);
    const remark = (code: string, sentence: string) => void this.remarks.add(code, sentence, id, at);
    const { isOpen, properties } = this.termsAt(edge, OF_EDGE, id);
    if (!isOpen) return undefined;
    if (!from.isOpen || !to.isOpen)
      return remark('left-out', 'Edges at a node that the vehicles may not use are left out');

    const restriction = properties?.field('loadRestriction');
    const allowed = ['loaded', 'unloaded'].map((state) => restriction?.field(state)?.isTrue() ?? true);
    if (!allowed.includes(true))
      return remark('left-out', 'Edges for neither loaded nor unloaded vehicles are left out');
    if (allowed.includes(false) || restriction?.list('loadSetNames').length)
      remark(
        'left-out',
        'Load restrictions are left out, so every trip may use these edges unless you drop its paths there',
      );
    const stated = properties?.field('maxSpeed')?.amount();
    // Editors write 0 where nobody filled the speed in.
    if (stated === 0) remark('assumed', 'A `maxSpeed` of 0 is taken to mean no limit');
    if (from.level !== to.level)
      remark(
        'assumed',
        'Edges into another layout take only the time for their length in the plane, so add that of any lift',
      );

    const trajectory = properties?.field('trajectory');
    const isCurved = trajectory !== undefined && trajectory.list('controlPoints').length > 0;
    const curve = isCurved ? lengthOfTrajectory(trajectory) : undefined;
    const straight = distance(from.position, to.position);
    if (isCurved && curve === undefined)
      remark('assumed', 'Edges whose trajectory is no valid curve are taken to be straight');
    return { from, to, travel: { length: Math.max(curve ?? 0, straight), speed: stated || undefined }, holds: [], at };
  }

  stationOf(station: DataNode): NetworkStation | undefined {
    const [id, title] = ['stationId', 'stationName'].map((name) => tidy(station.field(name)?.text() ?? ''));
    const name = id && title && id !== title ? `${title} (${id})` : id || title;
    const zones = station
      .list('interactionNodeIds')
      .map((node) => this.nodes.get(node.text(), `The station ${quoted(name)} names`, node.at))
      .filter(({ isOpen }) => isOpen);
    if (zones.length > 0) return { name, zones, takesLoads: !/charg|park/i.test(name) };
    this.remarks.add('left-out', 'Stations without a node that the vehicles may use are left out', name, station.at);
    return undefined;
  }

  /** The standard wants an entry for each type that may pass, but editors leave the list empty to mean all. */
  private termsAt(owner: DataNode, list: string, id: string): { isOpen: boolean; properties?: DataNode } {
    const all = owner.list(list);
    const properties = all.find((own) => typeOf(own) === this.type);
    if (all.length === 0 && this.type !== undefined)
      this.remarks.add(
        'assumed',
        'Nodes and edges that name no vehicle type are taken to be open to all',
        id,
        owner.at,
      );
    if (properties?.list('actions').some((action) => action.field('requirementType')?.text() === 'REQUIRED'))
      this.remarks.add('left-out', 'Required actions, and their times, are left out', id, owner.at);
    return { isOpen: properties !== undefined || all.length === 0 || this.type === undefined, properties };
  }
}

function lengthOfTrajectory(trajectory: DataNode): number | undefined {
  return lengthOfCurve({
    degree: trajectory.field('degree')?.number() ?? 1,
    knots: trajectory.list('knotVector').map((knot) => knot.number()),
    points: trajectory
      .list('controlPoints')
      .map((point) => ({ position: coordinatesIn(point), weight: point.field('weight')?.amount() ?? 1 })),
  });
}
