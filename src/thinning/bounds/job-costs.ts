import type { Way } from '../../model/routing.js';
import type { Leg } from '../../model/system.js';
import type { Plant } from '../../plant/plant.js';
import { deepestFirst } from '../../plant/stages.js';
import type { Network, Parts } from '../selections/network.js';

const MOST_PASSES = 300;
const SETTLED = 1 + 1e-13;

/**
 * By part of a process's network. A stage has its own charge and that of the cheapest pick and place, which belong to
 * edges. A path has those of its legs.
 */
export function chargesByPart({ stages }: Plant, process: number, network: Network, own: number[]): Float64Array {
  const charges = new Float64Array(network.parts);
  const [arriving, leaving] = [stages.map(() => Infinity), stages.map(() => Infinity)];
  const numbers = [...stages.keys()].filter((stage) => stages[stage].process === process);
  for (const from of numbers) {
    for (const to of stages[from].successors) {
      arriving[to] = Math.min(arriving[to], stages[from].transfer ? own[from] : 0);
      leaving[from] = Math.min(leaving[from], stages[to].transfer ? own[to] : 0);
    }
  }
  const legs = new Map<string, number>();
  for (const stage of numbers) {
    const { local, transfer, leg, isSource, isSink } = stages[stage];
    const charge = own[stage] + (isSource ? 0 : arriving[stage]) + (isSink ? 0 : leaving[stage]);
    if (leg) legs.set(legKey(local, leg), charge);
    else if (!transfer) charges[network.partOf(local)] = charge;
  }
  for (const trip of network.trips) {
    for (const part of network.pathsOf[trip])
      charges[part] = network.legsOf(part).reduce((sum, leg) => sum + (legs.get(legKey(trip, leg)) ?? 0), 0);
  }
  return charges;
}

function legKey(trip: number, { from, to }: Leg): string {
  return `${trip} ${from} ${to}`;
}

/** A load or an advance, and the parts of the network without which it is closed. */
interface OpenWay extends Way {
  parts: number[];
  /** If it enters a leg: the paths that have that leg, of which it needs one. */
  paths?: number[];
}

/**
 * Bounds from below what the jobs of one process pay on average, where there are draws, scrap, forks or joins. It is
 * value iteration from zero, so the bound is true after any number of passes. The parts that meet at a join share what
 * follows it equally, which holds however they are paired.
 */
export class ExpectedCosts {
  private readonly order: number[];
  private readonly loads: OpenWay[] = [];
  /** By stage of the plant. */
  private readonly waysOut: OpenWay[][];

  /** @param plant The plant with all routes. */
  constructor(
    private readonly plant: Plant,
    process: number,
    private readonly network: Network,
  ) {
    const { stages, ways } = plant;
    this.order = deepestFirst(stages).filter((stage) => stages[stage].process === process);
    this.waysOut = stages.map(() => []);
    const written = (own: number[]) => own.flatMap((stage) => (stages[stage].isToCome ? [] : stages[stage].local));
    for (const way of ways.filter(({ to }) => stages[to[0]].process === process)) {
      const [from, to] = [written(way.from), written(way.to)];
      const edges = from.flatMap((tail) =>
        network.outOf[tail].filter((edge) => network.edges[edge][1] !== tail && to.includes(network.edges[edge][1])),
      );
      const { leg, local } = stages[way.to[0]];
      const open = {
        ...way,
        parts: [...edges, ...to.map((stage) => network.partOf(stage))],
        paths: leg && network.pathsWith(local, leg),
      };
      if (way.from.length === 0) this.loads.push(open);
      for (const stage of way.from) this.waysOut[stage].push(open);
    }
  }

  /**
   * @param charges By stage of the plant.
   * @param replacesScrap Counts the cost of a good job rather than of a load: a job that is scrapped is loaded anew.
   */
  least(kept: Parts, charges: number[], replacesScrap: boolean): number {
    const { stages } = this.plant;
    const isOpen = ({ parts, paths }: OpenWay) =>
      parts.every((part) => kept[part]) && (paths?.some((path) => kept[path]) ?? true);
    const order = this.order.filter(
      (stage) => stages[stage].isToCome ?? kept[this.network.partOf(stages[stage].local)],
    );
    const [loads, waysOut] = [this.loads.filter(isOpen), order.map((stage) => this.waysOut[stage].filter(isOpen))];
    const costs = new Float64Array(stages.length);
    const cheapest = (ways: Way[]) =>
      ways.reduce(
        (least, { from, to }) => Math.min(least, to.reduce((sum, next) => sum + costs[next], 0) / (from.length || 1)),
        Infinity,
      );
    let job = 0;
    for (let [pass, hasRisen] = [0, true]; hasRisen && pass < MOST_PASSES; pass++) {
      hasRisen = false;
      for (const [index, stage] of order.entries()) {
        const { draws, isSink, yield: good = 1 } = stages[stage];
        const drawn = draws?.reduce((sum, { odds, stage: next }) => sum + odds * costs[next], 0);
        const onward = isSink ? 0 : good * (drawn ?? cheapest(waysOut[index]));
        const cost = charges[stage] + onward + (replacesScrap && good < 1 ? (1 - good) * job : 0);
        hasRisen ||= cost > costs[stage] * SETTLED;
        costs[stage] = cost;
      }
      job = cheapest(loads);
    }
    return job;
  }
}
