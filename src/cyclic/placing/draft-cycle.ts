import type { Need } from '../../model/system.js';
import { addNeeds } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { EffortBudget } from '../../runtime/effort.js';
import { arcsOf } from '../orders/arcs.js';
import type { Order } from '../orders/order.js';
import { lengthOf, raise } from '../orders/period.js';
import type { Ratio } from '../ticks.js';
import { ANY } from '../../plant/settings.js';
import { lagOf, type CycleAction, type PlantTiming } from '../timing.js';
import { Ring } from './ring.js';

export interface PlacingRules {
  timing: PlantTiming;
  period: Ratio;
  /** The most jobs that may be in the plant at once. */
  mostJobs: number;
  effort: EffortBudget;
  /** A uniform number from 0 to below 1. */
  random: () => number;
  /** By move: how much it is favoured where the job has a choice. */
  flows: number[];
  /** How far chance may outweigh the fit of a place, as a share of the period. */
  noise: number;
}

/** A place for a job's next move: `gaps` moves after its last one, counting on into later cycles. */
interface Opening {
  action: CycleAction;
  gaps: number;
  cost: number;
}

/**
 * A cycle with a given period, into which jobs are fitted one at a time. Only the order of the moves is decided, so the
 * jobs that are there can still shift in time to make room.
 */
export class DraftCycle {
  private readonly ring: Ring;
  /** By node: its action, and what is free after it. The last capacity is the room for jobs in the plant. */
  private readonly actions: CycleAction[] = [];
  private readonly free: Int32Array[] = [];
  private readonly holds: Need[][];
  private readonly capacities: Int32Array;
  private readonly start: Int32Array;
  private paths = [new Float64Array(64), new Float64Array(64)];
  private triesLeft = 0;

  constructor(private readonly rules: PlacingRules) {
    const { stages, capacities } = rules.timing.plant;
    this.ring = new Ring(rules.effort);
    this.capacities = Int32Array.from([...capacities, Math.min(rules.mostJobs, 2 ** 30)]);
    this.holds = stages.map(({ holds }) => [...holds, { resource: capacities.length, amount: 1 }]);
    this.start = new Int32Array(stages.length);
  }

  get order(): Order {
    return { start: this.start.slice(), actions: this.ring.order.map((node) => this.actions[node]) };
  }

  /** Fills an empty draft with the jobs of an order. Returns false if they do not fit into the period. */
  adopt(order: Order): boolean {
    const { timing, period, effort } = this.rules;
    const arcs = arcsOf(timing, order);
    effort.spend(400 * order.actions.length);
    if (!arcs || raise(new Float64Array(order.actions.length), arcs, period, effort)) return false;
    const free = this.capacities.slice();
    order.start.forEach((jobs, stage) => addNeeds(free, this.holds[stage], -jobs));
    for (const action of order.actions) {
      if (action.from !== OUTSIDE) addNeeds(free, this.holds[action.from], 1);
      if (action.to !== OUTSIDE) addNeeds(free, this.holds[action.to], -1);
      this.ring.addNode(this.actions.push(action) - 1);
      this.free.push(free.slice());
    }
    for (const arc of arcs) this.ring.addArc(arc.from, arc.to, lengthOf(arc, period));
    this.start.set(order.start);
    return this.free.every((left) => left[left.length - 1] >= 0);
  }

  /** Fits in one more job, by a search that backs up at most `tries` times. */
  add(process: number, tries: number): boolean {
    const { timing, random } = this.rules;
    const { order } = this.ring;
    const loads = this.ranked(timing.loads.filter(({ move }) => move.process === process));
    const openings = loads.flatMap((action, rank) => {
      const gaps = order.length === 0 ? [-1] : [...order.keys()].filter((at) => this.hasRoom(order[at], action.to, 1));
      return gaps.map((at) => ({ action, at, cost: rank / 2 + random() }));
    });
    this.rules.effort.spend(40 * order.length + 200);
    this.triesLeft = tries;
    for (const { action, at } of openings.sort((a, b) => a.cost - b.cost)) {
      const arcs = this.ring.arcs;
      this.insert(action, at + 1);
      if (this.extend(at + 1)) return true;
      this.remove(at + 1, arcs);
      if (--this.triesLeft < 0) break;
    }
    return false;
  }

  /** Takes the job that has just made the move at `position` on to the exit. */
  private extend(position: number): boolean {
    const { ring, rules } = this;
    const { timing, period } = rules;
    const [entry, size] = [ring.order[position], ring.order.length];
    const stage = this.actions[entry].to;
    rules.effort.spend(300);
    if (this.paths[0].length < size) this.paths = this.paths.map(() => new Float64Array(2 * size));
    if (!ring.longestPaths(position, false, this.paths[0])) return false;
    if (stage === OUTSIDE) return true;
    ring.longestPaths(position, true, this.paths[1]);
    for (const { action, gaps } of this.openingsFrom(position, stage)) {
      const [arcs, laps, at] = [ring.arcs, Math.floor((position + gaps) / size), ((position + gaps) % size) + 1];
      const exit = this.insert(action, at);
      const from = at <= position ? position + 1 : position;
      ring.addArc(entry, exit, timing.durations[stage] * period.over - laps * period.ticks);
      if (timing.spans[stage] < Infinity)
        ring.addArc(exit, entry, laps * period.ticks - timing.spans[stage] * period.over);
      this.occupy(stage, from, at, laps, 1);
      if (this.extend(at)) return true;
      this.occupy(stage, from, at, laps, -1);
      this.remove(at, arcs);
      if (--this.triesLeft < 0) break;
    }
    return false;
  }

  /** The best opening neither keeps the job waiting nor pushes a later move back. */
  private openingsFrom(position: number, stage: number): Opening[] {
    const { timing, period, random, noise, effort } = this.rules;
    const { order } = this.ring;
    const [after, before] = this.paths;
    const [size, duration, span] = [
      order.length,
      timing.durations[stage] * period.over,
      timing.spans[stage] * period.over,
    ];
    const exits = this.ranked(timing.exits[stage]);
    const openings: Opening[] = [];
    for (let gaps = 0; ; gaps++) {
      const [node, next] = [order[(position + gaps) % size], order[(position + gaps + 1) % size]];
      const [shift, nextShift] = [0, 1].map((step) => Math.floor((position + gaps + step) / size) * period.ticks);
      const [opens, copies] = [after[node] + shift, 1 + Math.floor(gaps / size)];
      effort.spent += 15;
      if (opens > span || opens > duration + period.ticks || !this.hasRoom(node, stage, copies)) break;
      if (nextShift - before[next] < duration) continue;
      const misfit = Math.max(0, opens - duration, duration - after[next] - nextShift) / period.ticks;
      exits.forEach((action, rank) => {
        addNeeds(this.free[node], this.holds[stage], 1 - copies);
        if (this.hasRoom(node, action.to, 1))
          openings.push({ action, gaps, cost: misfit + rank / 4 + noise * random() });
        addNeeds(this.free[node], this.holds[stage], copies - 1);
      });
    }
    return openings.sort((a, b) => a.cost - b.cost);
  }

  /** A random order of the plain actions, in which those with more flow tend to come first. */
  private ranked(actions: CycleAction[]): CycleAction[] {
    if (actions.length === 1) return actions;
    const { flows, random } = this.rules;
    const drawn = actions.flatMap((action) =>
      action.plain ? [] : { action, key: -Math.log(1 - random()) / (flows[action.move.id] + 0.01) },
    );
    return drawn.sort((a, b) => a.key - b.key).map(({ action }) => action);
  }

  private hasRoom(node: number, stage: number, jobs: number): boolean {
    if (stage === OUTSIDE) return true;
    const free = this.free[node];
    for (const { resource, amount } of this.holds[stage]) if (free[resource] < amount * jobs) return false;
    return true;
  }

  private occupy(stage: number, from: number, to: number, laps: number, jobs: number): void {
    const { order } = this.ring;
    for (let at = from; at < to + laps * order.length; at++)
      addNeeds(this.free[order[at % order.length]], this.holds[stage], -jobs);
    this.rules.effort.spent += 3 * (to + laps * order.length - from);
    this.start[stage] += jobs * laps;
  }

  private insert(action: CycleAction, position: number): number {
    const { ring, rules } = this;
    const { order } = ring;
    const node = ring.addNode(position);
    this.actions.push(action);
    this.free.push((position === 0 ? this.capacities : this.free[order[position - 1]]).slice());
    if (position > 0) ring.addArc(order[position - 1], node, 0);
    ring.addArc(node, order[(position + 1) % order.length], position + 1 === order.length ? -rules.period.ticks : 0);
    for (const { index, isKept } of action.takes)
      if (!isKept)
        this.addChangeover(
          index,
          this.nearest(position, -1, ({ frees }) => frees.includes(index)),
          position,
        );
    for (const index of action.frees)
      this.addChangeover(
        index,
        position,
        this.nearest(position, 1, ({ takes }) => takes.some((taking) => taking.index === index)),
      );
    return node;
  }

  private remove(position: number, arcs: number): void {
    this.ring.removeNode(position, arcs);
    this.actions.pop();
    this.free.pop();
  }

  /** Positions may lie one cycle before or after this one. A setting that cannot be reached is left for the final timing to find. */
  private addChangeover(index: number, freed: number | undefined, taken: number | undefined): void {
    if (freed === undefined || taken === undefined) return;
    const { timing, period } = this.rules;
    const takingAt = (position: number) => this.actions[this.nodeAt(position)].takes.find((own) => own.index === index);
    const set = this.nearest(freed, -1, ({ takes }) => takes.some((own) => own.index === index && own.leaves !== ANY));
    const [taking, setting] = [takingAt(taken), set === undefined ? ANY : (takingAt(set)?.leaves ?? ANY)];
    const lag = taking ? lagOf(timing, taking, setting) : 0;
    const laps = Number(freed < 0 || taken >= this.ring.order.length);
    if (lag > 0 && lag < Infinity)
      this.ring.addArc(this.nodeAt(freed), this.nodeAt(taken), lag * period.over - laps * period.ticks);
  }

  private nearest(position: number, direction: number, matches: (action: CycleAction) => boolean): number | undefined {
    for (let steps = 1; steps < this.ring.order.length; steps++) {
      this.rules.effort.spent += 8;
      if (matches(this.actions[this.nodeAt(position + direction * steps)])) return position + direction * steps;
    }
    return undefined;
  }

  private nodeAt(position: number): number {
    const { order } = this.ring;
    return order[(position + 2 * order.length) % order.length];
  }
}
