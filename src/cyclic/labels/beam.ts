import { ABSENT } from '../../logic/state-table.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { EffortBudget } from '../../runtime/effort.js';
import { IntList } from '../../runtime/int-list.js';
import { ResizableClaim, type MemoryBudget } from '../../runtime/memory.js';
import { count } from '../../wording/numbers.js';
import type { CycleAction } from '../timing.js';
import type { BatchOutlook } from './outlook.js';
import type { Stepper } from './stepper.js';
import { LabelStore, NO_LABEL } from './store.js';

/**
 * One pass of the search for a batch. It makes all the labels of one more move, and goes on with the most promising.
 * If it never has to leave one out, it is exact.
 */
export class Beam {
  /** The moves of the shortest schedule that it found, if that beats the given makespan. */
  actions: CycleAction[] | undefined;
  /** The least bound of a label that there was no room for. */
  leftOut = Infinity;
  labelsMade = 0;
  /** For each label that was followed up: the one that it came from, and by which action. */
  private readonly parents = new IntList();
  private readonly moves = new IntList();

  constructor(
    private readonly stepper: Stepper,
    private readonly outlook: BatchOutlook,
    private readonly width: number,
    public makespan: number,
  ) {}

  run(effort: EffortBudget, memory: MemoryBudget): void {
    const { stepper } = this;
    const trail = new ResizableClaim(memory);
    // One layer is read while the next is written.
    const newLayer = () => new LabelStore(stepper.limits, memory.scratch(memory.free / 2));
    const rows = 1 + stepper.rules.timing.switches.length;
    let layer = newLayer();
    layer.find(new Int32Array(stepper.limits.length));
    layer.offer(layer.addSituation(), new Float64Array(rows), rows, NO_LABEL, -1);
    while (layer.size > 0) {
      const chosen = this.choose(layer, effort);
      trail.set(
        24 * (this.parents.length + chosen.length),
        () => `The search, with ${count(this.parents.length)} labels,`,
      );
      const next = newLayer();
      effort.spend(3000);
      for (const label of chosen) {
        this.parents.push(layer.parents.items[label]);
        this.moves.push(layer.actions.items[label]);
        this.expand(layer, label, next);
        effort.spend(next.work);
        next.work = 0;
      }
      layer = next;
    }
  }

  private settleAt(layer: LabelStore, label: number): void {
    layer.situations.unpack(layer.homeOf(label), this.stepper.counts);
    this.stepper.settle();
  }

  private choose(layer: LabelStore, effort: EffortBudget): number[] {
    const { outlook, stepper, width } = this;
    const [ranks, bounds] = [new Float64Array(layer.size).fill(Infinity), new Float64Array(layer.size)];
    for (let label = 0; label < layer.size; label++) {
      if (!layer.isKept(label)) continue;
      this.settleAt(layer, label);
      outlook.assess(stepper, layer.entries, layer.offsets.items[label]);
      effort.spend(outlook.work + 2 * stepper.counts.length + 30);
      if (outlook.bound >= this.makespan) continue;
      if (this.isDone()) [this.makespan, this.actions] = [outlook.bound, this.actionsTo(layer, label)];
      else [ranks[label], bounds[label]] = [outlook.rank, outlook.bound];
    }
    const worst = layer.size > width ? ranks.slice().sort()[width - 1] : Infinity;
    let tiesLeft = width - ranks.reduce((better, rank) => better + Number(rank < worst), 0);
    const chosen: number[] = [];
    ranks.forEach((rank, label) => {
      if (rank === Infinity) return;
      if (rank < worst || (rank === worst && tiesLeft-- > 0)) chosen.push(label);
      else this.leftOut = Math.min(this.leftOut, bounds[label]);
    });
    return chosen;
  }

  private expand(layer: LabelStore, label: number, next: LabelStore): void {
    const { stepper } = this;
    const { jobs, counts, rules } = stepper;
    const after = new Int32Array(counts.length);
    this.settleAt(layer, label);
    next.work += 3 * counts.length;
    for (let stage = OUTSIDE; stage < jobs.length; stage++) {
      if (stage >= 0 && jobs[stage] === 0) continue;
      for (const action of stage < 0 ? rules.timing.loads : rules.timing.exits[stage]) {
        if (action.from !== stage) continue;
        next.work += 10;
        if (!stepper.isPossible(action) || !stepper.step(action, layer.entries, layer.offsets.items[label])) continue;
        this.labelsMade++;
        next.work += 40 + stepper.size + 4 * counts.length;
        stepper.follow(action, after);
        let situation = next.find(after);
        if (situation === ABSENT && stepper.isAdmitted(action)) situation = next.addSituation();
        if (situation !== ABSENT)
          next.offer(situation, stepper.label, stepper.size, this.parents.length - 1, action.id);
      }
    }
  }

  private isDone(): boolean {
    const { rows, rules } = this.stepper;
    const { timing, quota = [] } = rules;
    return rows === 1 + timing.switches.length && quota.every((jobs, process) => this.stepper.loaded(process) === jobs);
  }

  private actionsTo(layer: LabelStore, label: number): CycleAction[] {
    const ids = [layer.actions.items[label]];
    for (let step = layer.parents.items[label]; step > 0; step = this.parents.items[step])
      ids.push(this.moves.items[step]);
    return ids.reverse().map((id) => this.stepper.rules.timing.actions[id]);
  }
}
