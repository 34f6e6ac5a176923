import { type Move } from '../plant/moves.js';
import { OUTSIDE } from '../plant/stages.js';
import type { Stretch } from './controls/regression.js';
import { Histogram, type Bins } from './histogram.js';
import type { Job, Observer, Repair } from './job.js';
import { watchOrders, type FilledOrders } from './lead-times.js';
import type { Simulator } from './simulator.js';
import { sum } from './statistics.js';
import type { Changing } from './switchboard.js';
import { WaitWatch, type WaitCount } from './waits.js';
import { NO_DEPARTURE } from '../plant/table.js';

/** A run is cut into this many stretches, from which a sample learns what luck is worth. */
const STRETCHES = 8;

/** How long to run. A run that reaches `mostEvents` after its warm-up ends early, and reports the time that it covered. */
export interface RunLength {
  warmUp: number;
  length: number;
  mostEvents: number;
}

/** What one run saw after its warm-up. Plain JSON. */
export interface Replication {
  warmUp: number;
  length: number;
  events: number;
  /** By process: the good jobs, and the times in the system of all that left. */
  departures: number[];
  timesInSystem: Bins[];
  /** By move. */
  moves: number[];
  /** By stage: the time that jobs spent there in all, and in process. */
  held: number[];
  worked: number[];
  /** The jobs in the system at the end, minus those at the end of the warm-up. */
  growth: number;
  /** By resource: the time spent in changeovers. Absent if there were none. */
  changing?: number[];
  /** The time spent in repairs, by resource and by stage. Absent if there were none. */
  repaired?: number[];
  down?: number[];
  /** Absent if no stage has a `wait`. */
  waits?: WaitCount[];
  /** Absent if the supply of jobs is endless. */
  orders?: FilledOrders;
  /** Their ratio is the throughput, or under orders the lead time. Absent if nothing is left to chance. */
  stretches?: Stretch[];
}

export function replicate(simulator: Simulator, { warmUp, length, mostEvents }: RunLength): Replication {
  runOn(simulator, warmUp, mostEvents / 4);
  const tally = new Tally(simulator);
  const { now, events } = simulator;
  for (let stretch = 1; stretch <= STRETCHES; stretch++) {
    simulator.runUntil(now + (length * stretch) / STRETCHES, events + mostEvents);
    if (stretch === STRETCHES) finishRound(simulator);
    tally.endStretch();
  }
  return tally.close();
}

/** Measures only the total throughput, which is quicker than `replicate`. */
export function throughputOver(simulator: Simulator, span: RunLength): number {
  const departures = () => simulator.loaded.reduce((sum, loads) => sum + loads) - simulator.jobCount;
  const start = measure(simulator, span, () => ({ time: simulator.now, departures: departures() }));
  return simulator.now > start.time ? (departures() - start.departures) / (simulator.now - start.time) : 0;
}

/** By Little's law, so the orders that are still open count too. A policy that falls behind thus cannot look quick. */
export function leadTimeOver(simulator: Simulator, span: RunLength): number {
  const read = () => ({ timeOpen: simulator.orders?.timeOpen ?? 0, placed: simulator.orders?.placed ?? 0 });
  const start = measure(simulator, span, read);
  const end = read();
  return (end.timeOpen - start.timeOpen) / Math.max(1, end.placed - start.placed);
}

function measure<Start>(simulator: Simulator, { warmUp, length, mostEvents }: RunLength, begin: () => Start): Start {
  runOn(simulator, warmUp, mostEvents / 4);
  const start = begin();
  runOn(simulator, length, mostEvents);
  return start;
}

function runOn(simulator: Simulator, time: number, mostEvents: number): void {
  simulator.runUntil(simulator.now + time, simulator.events + mostEvents);
  finishRound(simulator);
}

function finishRound(simulator: Simulator): void {
  const { policy } = simulator;
  const { rounds } = policy;
  if (rounds === undefined) return;
  while (policy.rounds === rounds) simulator.runUntil(Infinity, simulator.events + 1);
}

class Tally implements Observer {
  private readonly from: number;
  private readonly before: { events: number; jobs: number };
  private readonly moves: Float64Array;
  private readonly held: Float64Array;
  private readonly worked: Float64Array;
  private readonly departures: Float64Array;
  private readonly timesInSystem: Histogram[];
  private readonly waits: WaitWatch;
  private readonly filled: (() => FilledOrders) | undefined;
  private readonly stretches: Stretch[] = [];
  private readings: [above: number, below: number];
  private changing: number[] | undefined;
  private repairs: { repaired: number[]; down: number[] } | undefined;

  constructor(private readonly simulator: Simulator) {
    const { moves, stages, system } = simulator.plant;
    this.from = simulator.now;
    this.before = { events: simulator.events, jobs: simulator.jobCount };
    this.moves = new Float64Array(moves.length);
    this.held = new Float64Array(stages.length);
    this.worked = new Float64Array(stages.length);
    this.departures = new Float64Array(system.processes.length);
    this.timesInSystem = system.processes.map(() => new Histogram());
    this.waits = new WaitWatch(simulator.plant);
    this.filled = simulator.orders && watchOrders(simulator.orders, simulator);
    this.readings = this.read();
    simulator.luck.take();
    simulator.observer = this;
  }

  endStretch(): void {
    const [[aboveBefore, belowBefore], [above, below]] = [this.readings, (this.readings = this.read())];
    this.stretches.push({ above: above - aboveBefore, below: below - belowBefore, luck: this.simulator.luck.take() });
  }

  moved(job: Job, { id, process, from, to, departure }: Move, now: number): void {
    this.moves[id]++;
    if (from !== OUTSIDE) this.joined(job, now);
    if (to !== OUTSIDE) return;
    if (departure !== NO_DEPARTURE) this.departures[process]++;
    this.timesInSystem[process].add(now - job.loadedAt);
  }

  joined(part: Job, now: number): void {
    this.addVisit(part, now);
    this.waits.add(part.stage, part.finish, now);
  }

  repaired({ stage }: Job, { resource, start, end }: Repair): void {
    const { plant, now } = this.simulator;
    this.repairs ??= { repaired: plant.resources.map(() => 0), down: plant.stages.map(() => 0) };
    const length = Math.min(end, now) - Math.max(start, this.from);
    this.repairs.repaired[resource] += length;
    this.repairs.down[stage] += length;
  }

  changed({ resource, start, end }: Changing): void {
    this.changing ??= this.simulator.plant.resources.map(() => 0);
    this.changing[resource] += Math.min(end, this.simulator.now) - Math.max(start, this.from);
  }

  close(): Replication {
    const { now, events } = this.simulator;
    const present = this.simulator.present();
    for (const job of present) {
      this.addVisit(job, now);
      this.waits.add(job.stage, job.finish, now, false);
      if (job.repair) this.repaired(job, job.repair);
    }
    for (const changing of this.simulator.changing()) this.changed(changing);
    return {
      warmUp: this.from,
      length: now - this.from,
      events: events - this.before.events,
      departures: [...this.departures],
      timesInSystem: this.timesInSystem.map((histogram) => histogram.toBins()),
      moves: [...this.moves],
      held: [...this.held],
      worked: [...this.worked],
      growth: this.simulator.jobCount - this.before.jobs,
      ...this.repairs,
      ...(this.changing && { changing: this.changing }),
      ...(this.waits.counts.length > 0 && { waits: this.waits.counts }),
      ...(this.filled && { orders: this.filled() }),
      ...(this.simulator.luck.sources.count > 0 && { stretches: this.stretches }),
    };
  }

  private read(): [above: number, below: number] {
    const { orders, now } = this.simulator;
    return orders ? [orders.timeOpen, orders.placed] : [sum([...this.departures]), now];
  }

  private addVisit({ stage, start, finish }: Job, now: number): void {
    const since = Math.max(start, this.from);
    this.held[stage] += now - since;
    this.worked[stage] += Math.max(0, Math.min(finish, now) - since);
  }
}
