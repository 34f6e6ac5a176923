import FlatQueue from 'flatqueue';
import type { Lane, Leg, Path } from './system.js';
import { meanOf } from './time.js';
import { travelTime, zonesOf } from './trips.js';

/** Times that differ by less than this share are equal, so that rounding breaks no tie. */
const TOLERANCE = 1e-9;
const LARGEST_DEAD_END = 12;

/** A lane in each direction in which it may be travelled. */
export function legsOf({ from, to, directions, time, needs }: Lane, lane: number): Leg[] {
  const forward = { lane, from, to, time, needs };
  return directions === 'one' ? [forward] : [forward, { ...forward, from: to, to: from }];
}

/** The legs that leave and enter each zone, in the order in which their lanes are declared. */
export class LaneNetwork {
  readonly leaving: Leg[][];
  readonly entering: Leg[][];
  /** The mean time of each lane. */
  readonly times: number[];

  constructor(lanes: Lane[], resources: number) {
    this.leaving = Array.from({ length: resources }, () => []);
    this.entering = Array.from({ length: resources }, () => []);
    this.times = lanes.map(({ time }) => meanOf(time));
    for (const leg of lanes.flatMap(legsOf)) {
      this.leaving[leg.from].push(leg);
      this.entering[leg.to].push(leg);
    }
  }
}

/** The best of the paths that share the first `shared` legs of `path`, and do not go on to a zone in `barred`. */
interface Branch {
  path: Path;
  time: number;
  shared: number;
  barred: number[];
}

/**
 * The paths between two different zones that visit no zone twice: the quickest first, then the one with fewer lanes,
 * then the one whose lanes are declared first.
 *
 * This is Lawler's form of Yen's method. Each branch first takes the best way on in the whole network. Only if that
 * visits a zone twice, and the branch comes up as the best, is it searched again without the zones behind it.
 */
export function* quickestPaths(network: LaneNetwork, from: number, to: number): Generator<Path, void> {
  const anyWay = waysTo(network, to, new Set());
  const open: Branch[] = [];
  const branch = (start: Path, behind: Set<number>, barred: number[], ways?: Ways) => {
    const firsts = network.leaving[start.at(-1)?.to ?? from].filter(
      (leg) => !behind.has(leg.to) && !barred.includes(leg.to) && leadsOn(network, leg.to, to, behind),
    );
    if (firsts.length === 0) return;
    const { times, next } = ways ?? waysTo(network, to, behind);
    const options = firsts
      .filter((leg) => times[leg.to] < Infinity)
      .map((first) => {
        const path = [...start];
        for (let leg: Leg | undefined = first; leg; leg = next[leg.to]) path.push(leg);
        return { path, time: travelTime(path), shared: start.length, barred };
      });
    if (options.length > 0) open.push(options.reduce(better));
  };
  for (branch([], new Set([from]), [], anyWay); open.length > 0;) {
    const [{ path, shared, barred }] = open.splice(open.indexOf(open.reduce(better)), 1);
    const zones = zonesOf(path);
    const behind = new Set(zones.slice(0, shared + 1));
    if (new Set(zones).size < zones.length) {
      branch(path.slice(0, shared), behind, barred);
      continue;
    }
    yield path;
    for (let index = shared; index < path.length; index++)
      branch(
        path.slice(0, index),
        behind.add(zones[index]),
        [...(index === shared ? barred : []), path[index].to],
        anyWay,
      );
  }
}

/** False if the zone lies in a small dead end, such as a siding. Finding that out spares a search of the whole network. */
function leadsOn({ leaving }: LaneNetwork, zone: number, to: number, closed: Set<number>): boolean {
  const reached = new Set([zone]);
  for (const own of reached) {
    if (own === to || reached.size > LARGEST_DEAD_END) return true;
    for (const leg of leaving[own]) if (!closed.has(leg.to)) reached.add(leg.to);
  }
  return false;
}

function better(a: Branch, b: Branch): Branch {
  if (Math.abs(a.time - b.time) > TOLERANCE * a.time) return a.time < b.time ? a : b;
  if (a.path.length !== b.path.length) return a.path.length < b.path.length ? a : b;
  const parting = a.path.findIndex(({ lane }, index) => lane !== b.path[index].lane);
  return parting < 0 || a.path[parting].lane < b.path[parting].lane ? a : b;
}

/** From each zone, the least time to one zone, and the first leg of the best way there. */
interface Ways {
  times: Float64Array;
  next: (Leg | undefined)[];
}

function waysTo({ entering, times: laneTimes }: LaneNetwork, to: number, closed: Set<number>): Ways {
  const times = new Float64Array(entering.length).fill(Infinity);
  const queue = new FlatQueue<number>();
  times[to] = 0;
  for (let zone: number | undefined = to; zone !== undefined; zone = queue.pop()) {
    for (const { from, lane } of entering[zone]) {
      const time = times[zone] + laneTimes[lane];
      if (time < times[from] && !closed.has(from)) queue.push(from, (times[from] = time));
    }
  }
  // Among the legs that lose no time, a search by breadth finds the ways with the fewest lanes.
  const next: Ways['next'] = new Array(entering.length);
  const lanes = new Int32Array(entering.length).fill(-1);
  const reached = [to];
  lanes[to] = 0;
  for (const zone of reached) {
    for (const leg of entering[zone]) {
      const { from, lane } = leg;
      if (times[from] === Infinity || times[zone] + laneTimes[lane] > times[from] * (1 + TOLERANCE)) continue;
      if (lanes[from] < 0) {
        lanes[from] = lanes[zone] + 1;
        reached.push(from);
      }
      if (lanes[from] === lanes[zone] + 1 && lane < (next[from]?.lane ?? Infinity)) next[from] = leg;
    }
  }
  return { times, next };
}
