import { ABSENT } from '../../logic/state-table.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { EffortBudget } from '../../runtime/effort.js';
import { IntList } from '../../runtime/int-list.js';
import type { MemoryBudget } from '../../runtime/memory.js';
import { journeysOf, sharesParts, withJourneys } from '../orders/journeys.js';
import { unloadedTo } from '../orders/unloadings.js';
import { jobsMade, parkedIn } from '../orders/order.js';
import { timed, type Cycle } from '../orders/period.js';
import { isLess, type Ratio } from '../ticks.js';
import type { CycleAction } from '../timing.js';
import { Stepper, type SearchRules } from './stepper.js';
import { LabelStore, NO_LABEL } from './store.js';

/** The share of the effort that may go into timing cycles which only look promising. */
const SHARE_FOR_HUNCHES = 0.04;

/**
 * Looks for a cycle of any length that takes less than a given time for each job. Every load is credited with that
 * time, so such a cycle leads to ever smaller labels. If the search runs dry instead, there is none.
 */
export class CycleSearch {
  readonly store: LabelStore;
  stepper!: Stepper;
  /** Over all the paces that were tried. */
  labelsMade = 0;
  private next = 0;
  /** By situation: where its ways begin in `ways`, once they are known. They are pairs of action and situation, ended by −1. */
  private readonly firstWay = new IntList();
  private readonly ways = new IntList();
  private readonly counts: Int32Array;
  private readonly hunches = { spent: 0 };
  private spent = 0;

  constructor(
    private readonly rules: Omit<SearchRules, 'scale' | 'charges'>,
    private readonly memory: MemoryBudget,
  ) {
    const { limits } = new Stepper({ ...rules, scale: 1 });
    this.store = new LabelStore(limits, memory);
    this.counts = new Int32Array(limits.length);
    this.store.find(this.counts);
    this.addSituation();
  }

  /** Starts again from the empty plant. */
  aimAt(pace: Ratio): void {
    this.creditWith(
      this.rules.timing.plant.system.processes.map(() => pace.ticks),
      pace.over,
    );
  }

  /** The same with a time of its own for each process, in ticks times `scale`. */
  creditWith(charges: number[], scale: number): void {
    this.stepper = new Stepper({ ...this.rules, scale, charges });
    this.store.clear();
    const rows = 1 + this.rules.timing.switches.length;
    this.store.offer(0, new Float64Array(rows), rows, NO_LABEL, -1);
    this.next = 0;
  }

  /** Returns a better cycle, or undefined if there is none. If the effort ends first, a later call goes on from there. */
  run(effort: EffortBudget): Cycle | undefined {
    const { store, stepper } = this;
    const { actions } = this.rules.timing;
    for (; this.next < store.size; this.next++) {
      const label = this.next;
      if (!store.isKept(label)) continue;
      const work = store.work + 2 * this.counts.length;
      store.work = 0;
      this.spent += work;
      effort.spend(work);
      const situation = store.homeOf(label);
      store.situations.unpack(situation, stepper.counts);
      stepper.settle();
      for (let way = this.waysFrom(situation); this.ways.items[way] >= 0; way += 2) {
        const action = actions[this.ways.items[way]];
        store.work += 10;
        if (!stepper.step(action, store.entries, store.offsets.items[label])) continue;
        this.labelsMade++;
        store.work += 30 + stepper.size;
        const made = store.offer(this.ways.items[way + 1], stepper.label, stepper.size, label, action.id);
        const cycle = made !== NO_LABEL && action.from === OUTSIDE && this.cycleEndingAt(made, action);
        if (cycle) return cycle;
      }
    }
    return undefined;
  }

  private addSituation(): number {
    this.firstWay.push(-1);
    return this.store.addSituation();
  }

  private waysFrom(situation: number): number {
    const { store, stepper, ways, counts } = this;
    if (this.firstWay.items[situation] >= 0) return this.firstWay.items[situation];
    const first = ways.length;
    for (const action of this.rules.timing.actions) {
      if (!stepper.isPossible(action)) continue;
      store.work += 8 * counts.length;
      stepper.follow(action, counts);
      let target = store.find(counts);
      if (target === ABSENT && stepper.isAdmitted(action)) target = this.addSituation();
      if (target === ABSENT) continue;
      ways.push(action.id);
      ways.push(target);
    }
    ways.push(-1);
    this.memory.claim(12 * (ways.length - first), () => 'The search');
    return (this.firstWay.items[situation] = first);
  }

  /**
   * Every cycle has a load, so it is enough to look back from those. An ancestor at the same situation that is nowhere
   * smaller, and later all down the origin's column, closes a better cycle. One that is merely later often does.
   */
  private cycleEndingAt(label: number, load: CycleAction): Cycle | undefined {
    const { store, hunches, stepper } = this;
    const { entries, offsets, parents } = store;
    const [home, own] = [store.homeOf(label), offsets.items[label]];
    const [rows, size] = [stepper.rows + load.move.enters.length, stepper.size];
    for (let ancestor = parents.items[label]; ancestor !== NO_LABEL; ancestor = parents.items[ancestor]) {
      store.work += 2;
      const other = offsets.items[ancestor];
      if (store.homeOf(ancestor) !== home || entries[own] >= entries[other]) continue;
      let i = 0;
      while (i < size && entries[own + i] + Number(i < rows) <= entries[other + i]) i++;
      if (i < size && hunches.spent > SHARE_FOR_HUNCHES * this.spent) continue;
      const before = hunches.spent;
      const cycle = this.cycleBetween(ancestor, label, i === size);
      store.work += hunches.spent - before;
      if (cycle && this.beatsCharges(cycle)) return cycle;
    }
    return undefined;
  }

  private beatsCharges(cycle: Cycle): boolean {
    const { timing, scale, charges = [] } = this.stepper.rules;
    const credit = jobsMade(timing, cycle).reduce((sum, jobs, process) => sum + jobs * charges[process], 0);
    return isLess(cycle.period, { ticks: credit, over: scale });
  }

  /** @param isSure The moves can be repeated for ever from the ancestor on. */
  private cycleBetween(ancestor: number, label: number, isSure: boolean): Cycle | undefined {
    const { store, counts } = this;
    const { timing } = this.rules;
    const { stages } = timing.plant;
    store.situations.unpack(store.homeOf(label), counts);
    const order = { start: counts.slice(0, stages.length), actions: this.actionsBetween(ancestor, label) };
    this.hunches.spent += 100 * order.actions.length;
    const journeys = journeysOf(timing, order);
    if (!sharesParts(journeys)) return timed(timing, withJourneys(order, journeys), this.hunches);
    if (!isSure) return undefined;
    // A part that never moves is needed here: the other branches run ahead by its job. Only finished jobs can go.
    const parked = parkedIn(order);
    const start = order.start.map((jobs, stage) => (stages[stage].isSink ? jobs - parked[stage] : jobs));
    const leadIn = unloadedTo(timing, this.actionsBetween(0, ancestor), start);
    return timed(timing, { ...order, start, leadIn }, this.hunches);
  }

  private actionsBetween(ancestor: number, label: number): CycleAction[] {
    const { parents, actions } = this.store;
    const backwards: CycleAction[] = [];
    for (let step = label; step !== ancestor; step = parents.items[step])
      backwards.push(this.rules.timing.actions[actions.items[step]]);
    return backwards.reverse();
  }
}
