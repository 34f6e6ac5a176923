import { ANY, type SettingChange } from '../../../plant/settings.js';
import { OUTSIDE } from '../../../plant/stages.js';
import type { ControllerData, SwitchData } from './data.js';
import { isFinished, isUncertain, type Booking, type JobBook, type JobKey, type Whereabouts } from './jobs.js';
import type { ListedMove } from './moves.js';
import { changeoverOrder, moveOrder, orderOf, type Command } from './orders.js';

/** A changeover that has been ordered, and has not ended. */
interface UnderWay {
  from: number;
  to: number;
  phase: number;
  phases: number;
}

/** What the controller knows of the plant, and the orders that it has given in the present call. */
export class Shop {
  readonly orders: Command[] = [];
  /** The stage of each job that has been scrapped, until the decider has heard of it. */
  readonly scrap: number[] = [];
  jobs: JobBook = new Map();
  /** By resource. */
  changing = new Map<number, UnderWay>();
  /** By process: its loads in the present round. A schedule keeps its rounds by itself. */
  round: number[] | undefined;
  /** By resource: the setting that it is in, is being changed to, or will be left in. */
  private settings = new Map<number, number>();
  /** How many calls came before. It says which of two jobs has waited longer. */
  private calls = 0;

  /** @param lastJob The highest number that a job has had. */
  constructor(
    private readonly data: ControllerData,
    public lastJob = 0,
  ) {
    this.round = data.kind === 'schedule' ? undefined : data.round?.map(() => 0);
  }

  /** A call works on a copy, which is kept only if there is a decision for every state on the way. */
  forNextCall(): Shop {
    const next = new Shop(this.data, this.lastJob);
    next.jobs = new Map(this.jobs);
    next.changing = new Map(this.changing);
    next.round = this.round?.slice();
    next.settings = new Map(this.settings);
    next.calls = this.calls + 1;
    return next;
  }

  /** Puts the job last in line at the stage. */
  place(job: JobKey, stage: number, phase: number): void {
    const own = this.data.stages[stage];
    if (phase === own.phases && !isUncertain(own)) this.finish(job, stage);
    else this.list(job, stage, phase, phase === own.phases);
  }

  /**
   * Ends the job's operation well. It then stands under its outcome, or leaves the plant from a last stage.
   * @param next The stage at which it stands afterwards.
   */
  finish(job: JobKey, stage: number, next = this.data.stages[stage].draws?.[0] ?? stage): void {
    const { stages } = this.data;
    if (stages[stage].last) this.remove(job as number, stage, stages[stage].yield === 0);
    else this.list(job, next, stages[next].phases);
  }

  remove(job: number, stage: number, isScrapped: boolean): void {
    this.jobs.delete(job);
    this.orders.push({ ...moveOrder(this.data, job, stage, null), ...(isScrapped && { scrapped: true }) });
    if (isScrapped) this.scrap.push(stage);
  }

  /** Without a resource, the repair is over. */
  setDown(job: number, down: string | undefined): void {
    this.jobs.set(job, { ...(this.jobs.get(job) as Whereabouts), down });
  }

  /** Notes the settings in which a job that the plant starts with keeps its resources. Later ones have waited less. */
  noteRestored(stage: number): void {
    for (const { resource, leaves } of this.data.stages[stage].settings ?? []) this.settings.set(resource, leaves);
    this.calls++;
  }

  /** Takes the jobs that have waited longest. The first stage entered gets the lowest of their numbers, and others new ones. */
  move(move: ListedMove): void {
    const { stages } = this.data;
    const taken = move.leaves.flatMap(
      (stage) => [...this.jobs].find(([, at]) => at.stage === stage && isFinished(at, stages))?.[0] ?? [],
    );
    const kept = Math.min(...taken.filter((job) => typeof job === 'number'));
    const made = move.enters.map((stage, index) =>
      stages[stage].isToCome ? Symbol() : index === 0 && kept < Infinity ? kept : ++this.lastJob,
    );
    for (const job of taken) if (job !== kept) this.jobs.delete(job);
    if (this.round && move.from === OUTSIDE) this.round[move.process]++;
    this.carryOut({ move, taken, made });
  }

  /** The moves that wait for changeovers. */
  awaited(): Booking[] {
    return [...new Set([...this.jobs.values()].flatMap(({ awaited }) => awaited ?? []))];
  }

  isInRound(process: number): boolean {
    return !this.round || this.round[process] < (this.data.round?.[process] ?? 0);
  }

  /** `from` may be another setting than the present one, if the resource gets there in no time. */
  changeOver({ resource, from, to }: SettingChange): void {
    this.changeTowards(resource, from);
    const listed = 'changes' in this.data ? this.data.changes : undefined;
    const { phaseEnds = [] } =
      listed?.find((own) => own.resource === resource && own.from === from && own.to === to) ?? {};
    const order = changeoverOrder(this.switchOf(resource), from, to, phaseEnds);
    this.orders.push(order);
    this.settings.set(resource, to);
    if (!order.finished) this.changing.set(resource, { from, to, phase: 0, phases: phaseEnds.length + 1 });
  }

  settingOf(resource: number): number {
    return this.settings.get(resource) ?? ANY;
  }

  /** Whether a resource with settings is neither held by a job nor being changed over. */
  isFree(resource: number): boolean {
    const { stages } = this.switchOf(resource);
    return !this.changing.has(resource) && ![...this.jobs.values()].some(({ stage }) => stages.includes(stage));
  }

  /** Goes on with the moves that wait for changeovers. */
  endChangeover(resource: number): void {
    this.changing.delete(resource);
    for (const booking of this.awaited()) this.carryOut(booking);
  }

  /** Orders the move, or else the changeovers that it needs first. Its jobs then count as at both ends. */
  private carryOut(booking: Booking): void {
    const { move, made } = booking;
    const uses = move.enters.flatMap((stage) => this.data.stages[stage].settings ?? []);
    for (const { resource, needs } of uses) this.changeTowards(resource, needs);
    if (uses.some(({ resource }) => this.changing.has(resource))) {
      move.enters.forEach((stage, index) =>
        this.jobs.set(made[index], { stage, phase: 0, since: this.calls, awaited: booking }),
      );
      return;
    }
    for (const { resource, leaves } of uses) this.settings.set(resource, leaves);
    this.orders.push(orderOf(this.data, booking));
    move.enters.forEach((stage, index) => this.place(made[index], stage, 0));
    // The next round opens once the last job of this one is in the plant.
    const isOver = this.round?.every((_, process) => !this.isInRound(process));
    if (isOver && this.awaited().every((own) => own.move.from !== OUTSIDE)) this.round?.fill(0);
  }

  private list(job: JobKey, stage: number, phase: number, isUndrawn = false): void {
    this.jobs.delete(job);
    this.jobs.set(job, { stage, phase, since: this.calls, isUndrawn });
  }

  private changeTowards(resource: number, needed: number): void {
    while (!this.changing.has(resource) && this.settingOf(resource) !== needed) {
      const from = this.settingOf(resource);
      this.changeOver({ resource, from, to: this.switchOf(resource).next[from]?.[needed] ?? needed });
    }
  }

  private switchOf(resource: number): SwitchData {
    return this.data.switches?.find((own) => own.resource === resource) as SwitchData;
  }
}
