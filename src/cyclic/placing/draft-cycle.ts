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

/** Where the job that is being placed has a part. Without forks and feeders, it has only one. */
interface OpenPart {
  stage: number;
  /** The node that began its stay, and how many cycles that lies before the job's last move. */
  entry: number;
  laps: number;
  /** How long it would best stay. For a feeder that is still to come, this is drawn. */
  wanted: number;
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
    this.holds = stages.map(({ holds, isLead }) =>
      isLead ? [...holds, { resource: capacities.length, amount: 1 }] : holds,
    );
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
      for (const stage of action.move.leaves) addNeeds(free, this.holds[stage], 1);
      for (const stage of action.move.enters) addNeeds(free, this.holds[stage], -1);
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
    // All the jobs begin with the same feeder, so none is begun with a part that another still lacks.
    const isLacked = (stage: number) =>
      stage !== OUTSIDE && this.actions.some(({ move }) => move.enters.includes(stage));
    const loads = this.ranked(timing.loads.filter(({ move }) => move.process === process && !isLacked(move.unless)));
    const openings = loads.flatMap((action, rank) => {
      const needs = this.needsAfter([], action);
      const gaps =
        order.length === 0 ? [-1] : [...order.keys()].filter((at) => hasRoom(this.free[order[at]], needs, 1));
      return gaps.map((at) => ({ action, at, cost: rank / 2 + random() }));
    });
    this.rules.effort.spend(40 * order.length + 200);
    this.triesLeft = tries;
    for (const { action, at } of openings.sort((a, b) => a.cost - b.cost)) {
      const arcs = this.ring.arcs;
      this.insert(action, at + 1);
      if (this.extend(at + 1, [])) return true;
      this.remove(at + 1, arcs);
      if (--this.triesLeft < 0) break;
    }
    return false;
  }

  /** Takes the job that has just made the move at `position` on to the exit. `others` are its parts that did not move. */
  private extend(position: number, others: OpenPart[]): boolean {
    const { ring, rules } = this;
    const { timing, period } = rules;
    const [last, size] = [ring.order[position], ring.order.length];
    rules.effort.spend(300);
    if (this.paths[0].length < size) this.paths = this.paths.map(() => new Float64Array(2 * size));
    if (!ring.longestPaths(position, false, this.paths[0])) return false;
    if (this.actions[last].to === OUTSIDE) return true;
    ring.longestPaths(position, true, this.paths[1]);
    const parts = [...others];
    for (const stage of this.actions[last].move.enters)
      parts.push({ stage, entry: last, laps: 0, wanted: this.stayWantedAt(stage) });
    for (const { action, gaps } of this.openingsFrom(position, parts)) {
      const [arcs, laps, at] = [ring.arcs, Math.floor((position + gaps) / size), ((position + gaps) % size) + 1];
      const exit = this.insert(action, at);
      const from = at <= position ? position + 1 : position;
      const staying: OpenPart[] = [];
      for (const part of parts) {
        const { stage, entry } = part;
        const shift = (part.laps + laps) * period.ticks;
        this.occupy(stage, from, at, laps, 1);
        if (!isMoved(part, parts, action)) staying.push({ ...part, laps: part.laps + laps });
        else {
          ring.addArc(entry, exit, timing.durations[stage] * period.over - shift);
          if (timing.spans[stage] < Infinity) ring.addArc(exit, entry, shift - timing.spans[stage] * period.over);
        }
      }
      if (this.extend(at, staying)) return true;
      for (const { stage } of parts) this.occupy(stage, from, at, laps, -1);
      this.remove(at, arcs);
      if (--this.triesLeft < 0) break;
    }
    return false;
  }

  private stayWantedAt(stage: number): number {
    const { timing, period, random } = this.rules;
    const { stages } = timing.plant;
    if (!stages[stage].isToCome) return timing.durations[stage] * period.over;
    const own = timing.durations.filter((_, other) => stages[other].process === stages[stage].process);
    return random() ** 2 * own.reduce((sum, ticks) => sum + ticks) * period.over;
  }

  /** The best opening moves the part that is ready first, and neither keeps it waiting nor pushes a later move back. */
  private openingsFrom(position: number, parts: OpenPart[]): Opening[] {
    const { period, random, noise, effort } = this.rules;
    const { order } = this.ring;
    const [after, before] = this.paths;
    const { exits, held, span, soonest, latest } = this.prospectsOf(parts);
    const openings: Opening[] = [];
    for (let gaps = 0, size = order.length; ; gaps++) {
      const [node, next] = [order[(position + gaps) % size], order[(position + gaps + 1) % size]];
      const opens = after[node] + Math.floor((position + gaps) / size) * period.ticks;
      const nextShift = Math.floor((position + gaps + 1) / size) * period.ticks;
      const [free, copies] = [this.free[node], 1 + Math.floor(gaps / size)];
      effort.spent += 15;
      if (opens > span || opens > latest + period.ticks || !hasRoom(free, held, copies)) break;
      addNeeds(free, held, 1 - copies);
      for (const { action, needs, least, wanted, penalty } of exits) {
        if (nextShift - before[next] < least || !hasRoom(free, needs, 1)) continue;
        const misfit = Math.max(0, opens - wanted, wanted - after[next] - nextShift) + wanted - soonest;
        openings.push({ action, gaps, cost: misfit / period.ticks + penalty + noise * random() });
      }
      addNeeds(free, held, copies - 1);
    }
    return openings.sort((a, b) => a.cost - b.cost);
  }

  /**
   * What the job can do next. Times count from its last move: an exit comes after `least` and best after `wanted`, and
   * the waits ask for one within `span`.
   */
  private prospectsOf(parts: OpenPart[]) {
    const { timing, period } = this.rules;
    const [after, before] = this.paths;
    const exits = [];
    let [span, soonest, latest] = [Infinity, Infinity, 0];
    for (const part of parts) {
      span = Math.min(span, timing.spans[part.stage] * period.over - before[part.entry] - part.laps * period.ticks);
      let rank = 0;
      for (const action of this.ranked(timing.exits[part.stage])) {
        if (action.from !== part.stage) continue;
        let [least, wanted, moved] = [0, 0, 0];
        for (const own of parts) {
          if (!isMoved(own, parts, action)) continue;
          const shift = own.laps * period.ticks;
          least = Math.max(least, timing.durations[own.stage] * period.over + after[own.entry] - shift);
          wanted = Math.max(wanted, own.wanted - before[own.entry] - shift);
          moved++;
        }
        if (moved < action.move.leaves.length) continue;
        exits.push({ action, needs: this.needsAfter(parts, action), least, wanted, penalty: rank++ / 4 });
        [soonest, latest] = [Math.min(soonest, wanted), Math.max(latest, wanted)];
      }
    }
    const held = parts.length === 1 ? this.holds[parts[0].stage] : this.needsAt(parts.map(({ stage }) => stage));
    return { exits, held, span, soonest, latest };
  }

  /** What the job's parts hold together after the action. */
  private needsAfter(parts: OpenPart[], action: CycleAction): Need[] {
    if (parts.length < 2 && !action.isJunction) return this.holds[action.to] ?? [];
    const staying = parts.filter((part) => !isMoved(part, parts, action)).map(({ stage }) => stage);
    return this.needsAt([...staying, ...action.move.enters]);
  }

  private needsAt(stages: number[]): Need[] {
    const totals = new Map<number, number>();
    for (const stage of stages)
      for (const { resource, amount } of this.holds[stage]) totals.set(resource, amount + (totals.get(resource) ?? 0));
    this.rules.effort.spent += 40 * stages.length;
    return Array.from(totals, ([resource, amount]) => ({ resource, amount }));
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

function hasRoom(free: Int32Array, needs: Need[], jobs: number): boolean {
  for (const { resource, amount } of needs) if (free[resource] < amount * jobs) return false;
  return true;
}

/** Of two parts at one stage, the older moves. */
function isMoved(part: OpenPart, parts: OpenPart[], { move }: CycleAction): boolean {
  if (!move.leaves.includes(part.stage)) return false;
  return parts.length === 1 || parts.find(({ stage }) => stage === part.stage) === part;
}
