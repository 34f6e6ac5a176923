import { ANY, type SettingChange } from '../../../plant/settings.js';
import type { ControllerData, SwitchData } from './data.js';
import { isFinished, type JobBook } from './jobs.js';
import { changeoverOrder, moveOrder, type Command } from './orders.js';

/** What the controller knows of the plant, and the orders that it has given in the present call. */
export class Shop {
  readonly orders: Command[] = [];

  /**
   * @param calls How many calls came before. It says which of two jobs has waited longer.
   * @param settings By resource: the setting that it is in, is being changed to, or will be left in.
   */
  constructor(
    private readonly data: ControllerData,
    private calls = 0,
    readonly jobs: JobBook = new Map(),
    private readonly settings = new Map<number, number>(),
    readonly changing = new Set<number>(),
  ) {}

  /** A call works on a copy, which is kept only if there is a decision for every state on the way. */
  forNextCall(): Shop {
    return new Shop(this.data, this.calls + 1, new Map(this.jobs), new Map(this.settings), new Set(this.changing));
  }

  /** Puts the job last in line at the stage. A job that is finished at a last stage leaves the plant instead. */
  place(job: number, stage: number, phase: number): void {
    const at = { stage, phase, since: this.calls };
    this.jobs.delete(job);
    if (this.data.stages[stage].last && isFinished(at, this.data.stages))
      this.orders.push(moveOrder(this.data, job, stage, null));
    else this.jobs.set(job, at);
  }

  /** Takes in a job that the plant starts with. Such jobs are listed in the order in which they came to wait. */
  restore(job: number, stage: number, phase: number): void {
    for (const { resource, leaves } of this.data.stages[stage].settings ?? []) this.settings.set(resource, leaves);
    this.place(job, stage, phase);
    this.calls++;
  }

  /** Orders the move, or else the changeovers that it needs first. The job then counts as at both stages. */
  move(job: number, from: number | null, to: number): void {
    const uses = this.data.stages[to].settings ?? [];
    for (const { resource, needs } of uses) this.changeTowards(resource, needs);
    if (uses.some(({ resource }) => this.changing.has(resource))) {
      this.jobs.set(job, { stage: to, phase: 0, since: this.calls, awaited: { from } });
      return;
    }
    for (const { resource, leaves } of uses) this.settings.set(resource, leaves);
    this.orders.push(moveOrder(this.data, job, from, to));
    this.place(job, to, 0);
  }

  changeOver({ resource, to }: Omit<SettingChange, 'from'>): void {
    const order = changeoverOrder(this.switchOf(resource), this.settingOf(resource), to);
    this.orders.push(order);
    this.settings.set(resource, to);
    if (!order.finished) this.changing.add(resource);
  }

  settingOf(resource: number): number {
    return this.settings.get(resource) ?? ANY;
  }

  /** Goes on with the moves that wait for changeovers. */
  endChangeover(resource: number): void {
    this.changing.delete(resource);
    for (const [job, { stage, awaited }] of [...this.jobs]) if (awaited) this.move(job, awaited.from, stage);
  }

  private changeTowards(resource: number, needed: number): void {
    while (!this.changing.has(resource) && this.settingOf(resource) !== needed) {
      const ways = this.switchOf(resource).next[this.settingOf(resource)];
      this.changeOver({ resource, to: ways?.[needed] ?? needed });
    }
  }

  private switchOf(resource: number): SwitchData {
    return this.data.switches?.find((own) => own.resource === resource) as SwitchData;
  }
}
