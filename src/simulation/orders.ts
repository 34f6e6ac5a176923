import FlatQueue from 'flatqueue';
import { isScrapping, type Move } from '../plant/moves.js';
import type { Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import type { OrderLines } from '../policy/policy.js';
import { LEAD_TIME_PARTS } from '../report/lead-time.js';
import type { Luck } from './controls/luck.js';
import { MOST_JOBS, Overfull, type Job, type CustomerOrder } from './job.js';
import { Random, STREAM, type StreamKey } from './random.js';
import type { Stocks } from './stocks.js';
import type { Timeline } from './switchboard.js';

/** Orders that arrive as Poisson streams, in the proportions of the mix. Plain JSON. */
export interface Arrivals {
  /** The orders of all processes per unit of time. */
  rate: number;
  /**
   * The rate falls by a factor of e for every so many open orders. Started above the plant's limit, it then settles at
   * the highest rate that the policy keeps up with, and the backlog stays bounded.
   */
  easing?: number;
}

/** The orders of one run, from their arrival until a good job leaves for each. */
export class OrderBook implements OrderLines {
  readonly waiting: Int32Array;
  open = 0;
  placed = 0;
  /** Is called for each order that is filled. */
  onFilled: ((order: CustomerOrder, process: number) => void) | undefined = undefined;
  /** By process, with the oldest first. */
  private readonly lines: FlatQueue<CustomerOrder>[];
  private readonly random: Random;
  private area = 0;
  private changedAt = 0;

  constructor(
    private readonly plant: Plant,
    private readonly arrivals: Arrivals,
    key: StreamKey,
    private readonly timeline: Timeline,
    private readonly stocks: Stocks,
    private readonly luck: Luck,
  ) {
    this.waiting = stocks.supply;
    this.lines = plant.system.processes.map(() => new FlatQueue());
    this.random = new Random([...key, STREAM.orders]);
    this.awaitNext();
  }

  /** The time that all orders together have been open so far. */
  get timeOpen(): number {
    return this.area + this.open * (this.timeline.now - this.changedAt);
  }

  oldestOf(process: number): number {
    return this.lines[process].peekValue() ?? Infinity;
  }

  take(process: number): CustomerOrder {
    this.stocks.addSupply(process, -1);
    return this.lines[process].pop() as CustomerOrder;
  }

  /** Books the time that ends with this move. The job, and the parts that it joins, still describe the stages that they leave. */
  follow(job: Job, move: Move, joined: Job[] | undefined): void {
    const { now } = this.timeline;
    const order = job.order as CustomerOrder;
    if (move.from === OUTSIDE) {
      order.outside = now - order.placedAt - order.work - order.blocking - order.repair;
      return;
    }
    this.endStay(job);
    if (joined) return this.join(job, joined);
    if (move.to !== OUTSIDE) return;
    if (isScrapping(move)) return this.enqueue(order, move.process);
    this.count(-1);
    this.onFilled?.(order, move.process);
  }

  private endStay({ order, stage, start, finish, downtime }: Job): void {
    const own = order as CustomerOrder;
    // A stage without a time leaves the downtime of the one before it standing.
    const repair = finish > start ? downtime : 0;
    own.repair += repair;
    own.work += finish - start - repair;
    if (this.plant.stages[stage].isToCome) own.outside += this.timeline.now - finish;
    else own.blocking += this.timeline.now - finish;
  }

  /** The joined job fills the order of its lead part. Its time is split like that of the part which the join waited for. */
  private join(job: Job, joined: Job[]): void {
    let [lead, last] = [job, job];
    for (const part of joined) {
      this.endStay(part);
      if (this.plant.stages[part.stage].isLead) lead = part;
      if (part.finish > last.finish) last = part;
    }
    const [{ placedAt }, order] = [lead.order as CustomerOrder, last.order as CustomerOrder];
    // Parts are interchangeable, so that one may have been begun for a later order, or for an earlier one.
    if (order.placedAt >= placedAt) order.blocking += order.placedAt - placedAt;
    else {
      const share = (this.timeline.now - placedAt) / (this.timeline.now - order.placedAt);
      for (const part of LEAD_TIME_PARTS) order[part] *= share;
    }
    order.placedAt = placedAt;
    job.order = order;
  }

  private readonly arrive = (): void => {
    const { processes, system } = this.plant;
    let lot = this.random.uniform();
    let index = 0;
    while (index < processes.length - 1 && (lot -= system.mix?.[processes[index]] ?? 0) >= 0) index++;
    this.enqueue({ placedAt: this.timeline.now, outside: 0, work: 0, blocking: 0, repair: 0 }, processes[index]);
    this.placed++;
    this.count(1);
    if (this.open > MOST_JOBS) throw new Overfull();
    this.awaitNext();
  };

  private awaitNext(): void {
    const { rate, easing } = this.arrivals;
    const present = easing ? rate * Math.exp(-this.open / easing) : rate;
    const gap = this.random.exponential();
    this.luck.add(this.luck.sources.arrivals, gap - 1);
    this.timeline.at(this.timeline.now + gap / present, this.arrive);
  }

  private enqueue(order: CustomerOrder, process: number): void {
    this.stocks.addSupply(process, 1);
    this.lines[process].push(order, order.placedAt);
  }

  private count(orders: number): void {
    this.area = this.timeOpen;
    this.changedAt = this.timeline.now;
    this.open += orders;
  }
}
