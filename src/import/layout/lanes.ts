import { figure } from '../../wording/numbers.js';
import { groupBy } from '../group.js';
import { durationText, secondsIn } from '../table/numbers.js';
import type { NetworkWay, NetworkZone, Remarks, SharedPart } from './network.js';

const TIME_DIGITS = 7;

/** The times that a file does not give. Each becomes a parameter of the model. */
export type Assumption = 'speed' | 'door' | 'lift';

export interface NetworkLane {
  way: NetworkWay;
  isTwoWay: boolean;
  holds: SharedPart[];
}

/** Rounds to millimetres. */
export function metresText(metres: number): string {
  return String(Number(metres.toFixed(3)));
}

/** A lane without a limit is no slower than one with a limit. */
export function assumedSpeed(ways: NetworkWay[]): number {
  return ways.reduce((most, { travel }) => Math.max(most, (travel && 'length' in travel && travel.speed) || 0), 1);
}

export function assumptionsOf({ travel, delay }: NetworkWay): Assumption[] {
  const lacksSpeed = travel && 'length' in travel && travel.speed === undefined && metresText(travel.length) !== '0';
  return [...(lacksSpeed ? ['speed' as const] : []), ...(delay ? [delay] : [])];
}

export function laneTimeText(way: NetworkWay, nameOf: (assumption: Assumption) => string): string {
  const terms = [travelText(way, nameOf), way.delay && nameOf(way.delay)];
  return terms.filter(Boolean).join(' + ') || '0';
}

function travelText(way: NetworkWay, nameOf: (assumption: Assumption) => string): string | undefined {
  const { travel } = way;
  if (!travel) return undefined;
  if ('amount' in travel) return travel.amount > 0 ? durationText(travel) : undefined;
  if (travel.speed === undefined)
    return assumptionsOf(way).includes('speed') ? `${metresText(travel.length)} s / ${nameOf('speed')}` : undefined;
  return travel.length > 0 ? `${figure(travel.length / travel.speed, TIME_DIGITS)} s` : undefined;
}

/** A model has one lane at most from one zone to another. Opposite ways that are alike become one lane. */
export function lanesOf(zones: NetworkZone[], ways: NetworkWay[], remarks: Remarks): NetworkLane[] {
  const numbers = new Map(zones.map((zone, index) => [zone, index]));
  const keyOf = (from: NetworkZone, to: NetworkZone) => `${numbers.get(from)} ${numbers.get(to)}`;
  const speed = assumedSpeed(ways);
  const lanes = new Map<string, NetworkLane>();
  for (const rivals of groupBy(ways, ({ from, to }) => keyOf(from, to))) {
    const way = rivals.reduce((best, rival) => (secondsOf(rival, speed) < secondsOf(best, speed) ? rival : best));
    const { from, to, at } = way;
    const title = `${from.name} -> ${to.name}`;
    if (from === to) {
      remarks.add('left-out', 'Lanes from a zone to itself are left out', title, at);
      continue;
    }
    if (rivals.length > 1)
      remarks.add(
        'left-out',
        'Of several lanes from one zone to another, only the quickest is kept',
        title,
        rivals[1].at,
      );
    if (timeOf(way) === '0') remarks.add('assumed', 'These lanes have no length, and take no time', title, at);
    // A vehicle is on a lane until it leaves the zone at the far end.
    const lane = { way, isTwoWay: false, holds: [...new Set([...way.holds, ...to.holds])] };
    const opposite = lanes.get(keyOf(to, from));
    if (opposite && areAlike(opposite, lane)) opposite.isTwoWay = true;
    else lanes.set(keyOf(from, to), lane);
  }
  return [...lanes.values()];
}

function secondsOf({ travel }: NetworkWay, assumed: number): number {
  return !travel ? 0 : 'amount' in travel ? secondsIn(travel) : travel.length / (travel.speed ?? assumed);
}

function timeOf(way: NetworkWay): string {
  return laneTimeText(way, (assumption) => assumption);
}

function areAlike(a: NetworkLane, b: NetworkLane): boolean {
  const holds = new Set(a.holds);
  const holdSame = holds.size === b.holds.length && b.holds.every((part) => holds.has(part));
  // Two rows with a cost are two purchases, unless one row gave both ways.
  const costSame = a.way.at === b.way.at || !(a.way.cost || b.way.cost);
  return holdSame && costSame && timeOf(a.way) === timeOf(b.way) && a.way.isEither === b.way.isEither;
}
