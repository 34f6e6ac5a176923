import { ANY, type SettingChange } from '../../plant/settings.js';
import type { PlannedStep, SchedulePlan, SettingWays } from './plan.js';

/** All that a schedule needs to know of a running plant. An exported controller has no more than this. */
export interface ScheduledFloor<Made> {
  readonly now: number;
  /** Whether no job holds the resource, and it is not being changed over. */
  isFree(resource: number): boolean;
  /** The setting that it is in, is being changed to, or will be left in. It is `ANY` until that is known. */
  settingOf(resource: number): number;
  allows(move: Made): boolean;
}

/**
 * Follows a schedule's order of moves. Each is made once its job is finished and its resources are free and changed
 * over, and a held move also waits for its time. A move that is late shifts all later times by as much. The order alone
 * keeps the plant from deadlock, however long the operations take.
 */
export class ScheduleRun<Made> {
  /** When to ask again, if a held move waits for nothing but its time. */
  wakeAt: number | undefined;
  /** The whole cycles that have been made. */
  rounds = 0;
  /** How many steps have been made. */
  private made = 0;
  /** The moment at which the first whole cycle began, as the delays so far have shifted it. */
  private origin = -Infinity;
  private readonly switches: (SettingWays & { wanted: number | null })[];

  /** @param prelude The steps that lead up to the first whole cycle. */
  constructor(
    private readonly plan: SchedulePlan,
    private readonly moves: Made[],
    ways: SettingWays[],
    private readonly prelude: PlannedStep[],
  ) {
    this.switches = ways.map((own) => ({ ...own, wanted: this.nextNeed(own.resource) }));
  }

  decide(floor: ScheduledFloor<Made>): Made | SettingChange | null {
    this.wakeAt = undefined;
    for (const { resource, wanted, next } of this.switches) {
      const from = floor.settingOf(resource);
      if (wanted === null || wanted === from || !floor.isFree(resource)) continue;
      const to = from === ANY ? wanted : next[from][wanted];
      if (to !== null) return { resource, from, to };
    }
    const { move, isHeld, time, takes } = this.stepAt(this.made);
    if (!floor.allows(this.moves[move])) return null;
    const planned = time + this.rounds * this.plan.period;
    if (isHeld && floor.now < this.origin + planned) {
      this.wakeAt = this.origin + planned;
      return null;
    }
    this.origin = Math.max(this.origin, floor.now - planned);
    this.rounds = Math.max(0, Math.floor((++this.made - this.prelude.length) / this.plan.steps.length));
    for (const own of this.switches)
      if (takes.some(({ resource }) => resource === own.resource)) own.wanted = this.nextNeed(own.resource);
    return this.moves[move];
  }

  private stepAt(number: number): PlannedStep {
    const { prelude, plan } = this;
    return number < prelude.length ? prelude[number] : plan.steps[(number - prelude.length) % plan.steps.length];
  }

  /** The setting in which the next step that takes the resource needs it. */
  private nextNeed(resource: number): number | null {
    const end = Math.max(this.made, this.prelude.length) + this.plan.steps.length;
    for (let number = this.made; number < end; number++) {
      const use = this.stepAt(number).takes.find((own) => own.resource === resource);
      if (use) return use.needs;
    }
    return null;
  }
}
