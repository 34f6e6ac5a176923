import { Refusal } from '../../runtime/refusal.js';
import { figure } from '../../wording/numbers.js';
import { quoted, tidy, type Warnings } from '../source.js';
import { childOf, childrenOf, isTrue, parseXml, type XmlElement } from '../xml.js';
import { badLayout, distance, Register, Remarks } from './network.js';
import type { Coordinates, DraftNetwork, NetworkStation, NetworkWay, NetworkZone } from './network.js';

const MILLIMETRES = 1000;
const VELOCITIES = ['maxVelocity', 'maxReverseVelocity'];

interface TcsPath {
  ways: NetworkWay[];
  at: XmlElement['at'];
}

/** Reads a plant model of openTCS, in any version of its schema from 0.0.1 to 7.0.0. */
export function readOpenTcs(text: string, warnings: Warnings): DraftNetwork {
  const model = parseXml(text);
  requirePlantModel(model);
  const remarks = new Remarks();
  const points = pointsOf(model);
  const vehicles = childrenOf(model, 'vehicle');
  const tops = topSpeedsOf(vehicles, warnings);
  const paths = new Register<TcsPath>('path');
  for (const path of childrenOf(model, 'path'))
    paths.add(nameOf(path), { ways: waysOf(path, points, tops, remarks), at: path.at });
  addBlocks(model, points, paths, remarks);
  const stations = stationsOf(model, points, remarks);
  for (const element of model.children) {
    const remark = (sentence: string) => remarks.add('left-out', sentence, nameOf(element), element.at);
    if (element.name === 'staticRoute') remark('Static routes are left out');
    if (childOf(element, 'peripheralOperation'))
      remark('Peripheral operations, and their times, are left out on these paths');
    if (childOf(element, 'vehicleEnvelope'))
      remark('Envelopes are left out, so vehicles may pass each other where those overlap');
    if (element.name === 'point' && element.attributes.type === 'REPORT_POSITION')
      remarks.add(
        'assumed',
        'Vehicles may wait at these points, though they are only for reporting',
        nameOf(element),
        element.at,
      );
  }
  remarks.report(warnings);
  const ways = paths.all().flatMap((path) => path.ways);
  const comments = [
    "Positions are in metres. A lane's time is its length over its top speed, without speeding up or braking.",
  ];
  return { zones: points.all(), ways, stations, vehicles: vehicles.length || undefined, comments };
}

function requirePlantModel(model: XmlElement): void {
  if (model.name === 'model' && childOf(model, 'point')) return;
  const isDrawing = childrenOf(model, 'element').some((element) => childOf(element, 'treeViewName'));
  const message = isDrawing
    ? "This is a drawing of openTCS's old Plant Overview. Import the plant model instead, which the kernel keeps as model.xml."
    : `This XML is no plant model of openTCS, which has \`point\` elements in a \`model\`.`;
  throw Refusal.because('unknown-format', message, model.at);
}

function nameOf({ attributes }: XmlElement): string {
  return attributes.name ?? '';
}

function titleOf(element: XmlElement): string {
  return `The ${element.name} ${quoted(nameOf(element))}`;
}

function required(element: XmlElement, attribute: string): string {
  const value = element.attributes[attribute];
  if (value === undefined) throw badLayout(`${titleOf(element)} has no \`${attribute}\`.`, element.at);
  return value;
}

/** Reads millimetres, or millimetres per second, and gives metres. */
function metresIn(element: XmlElement, attribute: string, least = -Infinity): number {
  const text = required(element, attribute);
  const value = /^\s*[+-]?\d[\d.e+-]*\s*$/i.test(text) ? Number(text) : NaN;
  if (Number.isFinite(value) && value >= least) return value / MILLIMETRES;
  const fault = value < least ? 'is negative' : 'is not a number';
  throw badLayout(`${titleOf(element)} has the \`${attribute}\` ${quoted(text)}, which ${fault}.`, element.at);
}

function positionOf(element: XmlElement): Coordinates | undefined {
  const names = [
    ['positionX', 'positionY'],
    ['xPosition', 'yPosition'],
  ].find(([x]) => x in element.attributes);
  return names && [metresIn(element, names[0]), metresIn(element, names[1])];
}

function pointsOf(model: XmlElement): Register<NetworkZone> {
  const elements = childrenOf(model, 'point');
  const stated = elements.map(positionOf);
  const spots = new Set(stated.map(String)).size;
  // Older editors leave every point at the origin, and keep its place only in the drawing.
  const positions = spots > 1 ? stated : drawnPositions(model, elements);
  const heights = elements.map(({ attributes }) => Number(attributes.positionZ ?? attributes.zPosition) || 0);
  // Heights are levels only if they set points apart that the map would not.
  const hasLevels = spots > 1 && new Set(stated.map((spot, index) => `${String(spot)} ${heights[index]}`)).size > spots;
  const points = new Register<NetworkZone>('point');
  elements.forEach((element, index) => {
    const level = hasLevels ? `at ${figure(heights[index] / MILLIMETRES)} m` : undefined;
    const name = nameOf(element);
    points.add(name, { name: tidy(name), position: positions[index], level, holds: [], at: element.at });
  });
  return points;
}

function drawnPositions(model: XmlElement, points: XmlElement[]): (Coordinates | undefined)[] {
  const drawn = childrenOf(childOf(model, 'visualLayout'), 'modelLayoutElement');
  const byName = new Map(drawn.map((element) => [element.attributes.visualizedObjectName, element]));
  const positions = points.map((point): Coordinates | undefined => {
    const layout = childOf(point, 'pointLayout');
    if (layout) return positionOf(layout);
    const properties = childrenOf(byName.get(nameOf(point)), 'property');
    const [x, y] = ['POSITION_X', 'POSITION_Y'].map((name) => properties.find((own) => nameOf(own) === name));
    return x && y && [metresIn(x, 'value'), metresIn(y, 'value')];
  });
  return new Set(positions.map(String)).size > 1 ? positions : [];
}

/** The fleet's top speeds, forwards and in reverse. The oldest files give none. */
function topSpeedsOf(vehicles: XmlElement[], warnings: Warnings): number[] {
  const moving = vehicles.filter((own) => 'maxVelocity' in own.attributes && metresIn(own, 'maxVelocity', 0) > 0);
  return VELOCITIES.map((velocity) => {
    const stating = moving.filter(({ attributes }) => velocity in attributes);
    const speeds = stating.map((vehicle) => metresIn(vehicle, velocity, 0));
    const top = speeds.reduce((most, speed) => Math.max(most, speed), speeds.length > 0 ? 0 : Infinity);
    const slower = stating.find((_, index) => speeds[index] < top);
    if (slower) {
      const message = `The vehicles differ in their \`${velocity}\`. All are taken to reach the highest, ${figure(top)} m/s.`;
      warnings.add('assumed', message, slower.at);
    }
    return top;
  });
}

function waysOf(path: XmlElement, points: Register<NetworkZone>, tops: number[], remarks: Remarks): NetworkWay[] {
  const { attributes, at } = path;
  const remark = (code: string, sentence: string) => remarks.add(code, sentence, nameOf(path), at);
  const source = points.get(required(path, 'sourcePoint'), `${titleOf(path)} begins at`, at);
  const destination = points.get(required(path, 'destinationPoint'), `${titleOf(path)} ends at`, at);
  if (isTrue(attributes.locked)) {
    remark('left-out', 'Locked paths are left out');
    return [];
  }
  const straight = source.position && destination.position && distance(source.position, destination.position);
  const length = 'length' in attributes || straight === undefined ? metresIn(path, 'length', 0) : straight;
  if (!('length' in attributes)) remark('assumed', 'Paths without a length are taken to be straight');
  const limits = [
    metresIn(path, 'maxVelocity', 0),
    'maxReverseVelocity' in attributes ? metresIn(path, 'maxReverseVelocity', 0) : 0,
  ];
  if (limits.every((limit) => limit === 0)) remark('left-out', 'Paths whose velocities are both 0 are left out');
  return limits.flatMap((limit, isReverse) => {
    const speed = Math.min(limit, tops[isReverse]);
    if (speed === 0 && limit > 0) remark('left-out', 'No vehicle can reverse, so these paths are not used in reverse');
    else if (speed < limit)
      remark('assumed', "These paths allow more than the vehicles' top speed, which gives their time instead");
    const [from, to] = isReverse ? [destination, source] : [source, destination];
    return speed > 0 ? { from, to, travel: { length, speed }, holds: [], at } : [];
  });
}

function addBlocks(model: XmlElement, points: Register<NetworkZone>, paths: Register<TcsPath>, remarks: Remarks): void {
  const locations = new Set(childrenOf(model, 'location').map(nameOf));
  for (const block of childrenOf(model, 'block')) {
    // In the oldest files blocks have no type, and all are for one vehicle.
    const { type = 'SINGLE_VEHICLE_ONLY' } = block.attributes;
    const part = { name: tidy(nameOf(block)) || 'Block', at: block.at };
    if (type === 'SAME_DIRECTION_ONLY') {
      const sentence =
        'Blocks of the type `SAME_DIRECTION_ONLY` are left out, so only the supervisor keeps vehicles from meeting head-on there';
      remarks.add('left-out', sentence, part.name, block.at);
      continue;
    }
    if (type !== 'SINGLE_VEHICLE_ONLY')
      throw badLayout(`${titleOf(block)} has the type ${quoted(type)}, which openTCS does not have.`, block.at);
    for (const member of childrenOf(block, 'member')) {
      const name = nameOf(member);
      if (!points.find(name) && !paths.find(name) && locations.has(name)) {
        remarks.add('left-out', 'Blocks hold only their points and paths, and not these locations', name, member.at);
        continue;
      }
      const holders = paths.find(name)?.ways ?? [points.get(name, `${titleOf(block)} names the path or`, member.at)];
      for (const { holds } of holders) if (holds.at(-1) !== part) holds.push(part);
    }
  }
}

function stationsOf(model: XmlElement, points: Register<NetworkZone>, remarks: Remarks): NetworkStation[] {
  const forLoads = childrenOf(model, 'locationType').filter((type) =>
    childrenOf(type, 'allowedOperation').some((operation) => !/^nop$|^move$|charg|park/i.test(nameOf(operation))),
  );
  const typesForLoads = new Set(forLoads.map(nameOf));
  return childrenOf(model, 'location').flatMap((location) => {
    const { attributes, at } = location;
    const zones = childrenOf(location, 'link').map((link) =>
      points.get(link.attributes.point ?? '', `${titleOf(location)} is linked to`, link.at),
    );
    const name = tidy(nameOf(location));
    if (zones.length > 0 && !isTrue(attributes.locked))
      return { name, zones, takesLoads: typesForLoads.has(attributes.type ?? '') };
    remarks.add('left-out', 'Locations that are locked, or linked to no point, are no stations', name, at);
    return [];
  });
}
