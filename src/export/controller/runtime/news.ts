import type { ControllerData } from './data.js';
import { isFinished, UnknownStateError, type Whereabouts } from './jobs.js';
import type { Shop } from './shop.js';

/** Enters what the plant reports into the shop, or throws if that cannot have happened. */
export class News {
  constructor(
    private readonly data: ControllerData,
    private readonly shop: Shop,
  ) {}

  finished(job: number, outcome: string | undefined): void {
    const { stages } = this.data;
    const { stage } = this.working(job);
    const { name, draws = [] } = stages[stage];
    const outcomes = draws.map((own) => stages[own].drawn?.outcome);
    if (outcome === undefined && draws.length < 2) return this.shop.finish(job, stage);
    if (draws.length === 0) throw new UnknownStateError(`Job ${job} is at a stage that has no outcomes.`);
    if (!outcomes.includes(outcome))
      throw new UnknownStateError(`Job ${job} needs one of the outcomes of ${name}: ${JSON.stringify(outcomes)}.`);
    this.shop.finish(job, stage, draws[outcomes.indexOf(outcome)]);
  }

  scrapped(job: number): void {
    const { stage } = this.working(job);
    if (this.data.stages[stage].yield === undefined)
      throw new UnknownStateError(`Job ${job} is at a stage that has no yield, so it cannot be scrapped.`);
    this.shop.remove(job, stage, true);
  }

  phaseEnded(job: number): void {
    const { stage, phase, isUndrawn } = this.working(job);
    if (!isUndrawn) this.shop.place(job, stage, Math.min(phase + 1, this.data.stages[stage].phases - 1));
  }

  failed(job: number, resource: string): void {
    if (!this.data.stages[this.working(job).stage].failing?.includes(resource))
      throw new UnknownStateError(`Job ${job} is not in an operation in which ${String(resource)} can fail.`);
    this.shop.setDown(job, resource);
  }

  repaired(job: number): void {
    if (this.shop.jobs.get(job)?.down === undefined)
      throw new UnknownStateError(`Job ${String(job)} does not wait for a repair.`);
    this.shop.setDown(job, undefined);
  }

  changedOver(name: string): void {
    this.shop.endChangeover(this.changing(name).resource);
  }

  changeoverPhaseEnded(name: string): void {
    const { resource, under } = this.changing(name);
    this.shop.changing.set(resource, { ...under, phase: Math.min(under.phase + 1, under.phases - 1) });
  }

  private working(job: number): Whereabouts {
    const at = this.shop.jobs.get(job);
    if (!at || at.awaited || isFinished(at, this.data.stages))
      throw new UnknownStateError(`Job ${String(job)} is not in process.`);
    if (at.down !== undefined) throw new UnknownStateError(`Job ${job} stands still until ${at.down} is repaired.`);
    return at;
  }

  private changing(name: string) {
    const resource = this.data.switches?.find((own) => own.name === name)?.resource ?? NaN;
    const under = this.shop.changing.get(resource);
    if (!under) throw new UnknownStateError(`${String(name)} is not being changed over.`);
    return { resource, under };
  }
}
