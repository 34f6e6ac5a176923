import { isChange } from '../../../plant/settings.js';
import { byRules } from './by-rules.js';
import { bySchedule } from './by-schedule.js';
import { byTable } from './by-table.js';
import { CONTROLLER_FORMAT, type ControllerData } from './data.js';
import type { Decider } from './decider.js';
import { UnknownStateError } from './jobs.js';
import { processesByStage } from './moves.js';
import { News } from './news.js';
import type { Command } from './orders.js';
import { presentJobs, shopWith, type PresentJob } from './present-jobs.js';
import type { Shop } from './shop.js';

// This is the code of an exported controller. The build bundles it into a string, and the export appends the data.

export { UnknownStateError };

/** The export defines it, after this code. */
declare const data: ControllerData;

interface ControllerOptions {
  random?: () => number;
  campaignLength?: number;
  clock?: () => number;
  data?: ControllerData;
}

export function createController(options: ControllerOptions = {}) {
  const { random = Math.random, campaignLength = 1000, data: given = data } = options;
  if (given?.format !== CONTROLLER_FORMAT || ![1, 2, 3].includes(given.version))
    throw new TypeError('The data is not a controller of version 1, 2 or 3.');
  if (!(campaignLength >= 1 && campaignLength < Infinity))
    throw new RangeError('A round of campaigns must have at least one job.');
  const processAt = processesByStage(given);
  const clock = clockOf(given, options.clock);
  const lasting =
    given.kind === 'schedule'
      ? undefined
      : given.kind === 'rules'
        ? byRules(given)
        : byTable(given, random, campaignLength);
  let running: { shop: Shop; decider: Decider } | undefined;
  /** When the latest timer ends. */
  let alarm: number | undefined;

  function respond(shop: Shop, decider: Decider): Command[] {
    const read = clock();
    // A timer that ends a rounding error early must not be set again.
    const now = alarm !== undefined && Math.abs(read - alarm) <= 1e-12 * Math.abs(alarm) ? alarm : read;
    const decide = () => {
      for (const stage of shop.scrap.splice(0)) decider.scrapped?.(processAt[stage]);
      // What is drawn at a stage without a time is known at once, so policies count on seeing it.
      return [...shop.jobs.values()].some(({ isUndrawn }) => isUndrawn) ? null : decider.decide(shop, now);
    };
    for (let decision = decide(); decision; decision = decide()) {
      if (isChange(decision)) shop.changeOver(decision);
      else shop.move(decision);
    }
    const wakeAt = decider.wakeAt?.();
    if (wakeAt !== undefined && wakeAt !== alarm) shop.orders.push({ kind: 'timer', after: (alarm = wakeAt) - now });
    running = { shop, decider };
    return shop.orders;
  }

  function hear(tell: (news: News) => void): Command[] {
    if (!running) throw new Error('Call start() first.');
    const shop = running.shop.forNextCall();
    tell(new News(given, shop));
    return respond(shop, running.decider);
  }

  return {
    start(present: PresentJob[] = []): Command[] {
      const shop = shopWith(given, present, running?.shop.lastJob ?? 0);
      lasting?.requireAdmitted?.(shop);
      const decider = given.kind === 'schedule' ? bySchedule(given, shop) : (lasting as Decider);
      alarm = undefined;
      return respond(shop, decider);
    },

    finished: (job: number, result?: { outcome?: string }) => hear((news) => news.finished(job, result?.outcome)),

    scrapped: (job: number) => hear((news) => news.scrapped(job)),

    phaseEnded: (subject: number | string) =>
      hear((news) => (typeof subject === 'string' ? news.changeoverPhaseEnded(subject) : news.phaseEnded(subject))),

    failed: (job: number, resource: string) => hear((news) => news.failed(job, resource)),

    repaired: (job: number) => hear((news) => news.repaired(job)),

    changedOver: (resource: string) => hear((news) => news.changedOver(resource)),

    timerEnded: () =>
      hear(() => {
        // If this timer is early, or is an older one, the time that is left gets a new timer.
        if (alarm !== undefined && clock() < alarm - 1e-12 * Math.abs(alarm)) alarm = undefined;
      }),

    jobs: (): PresentJob[] => (running ? presentJobs(given, running.shop) : []),
  };
}

/** Only a schedule with waits looks at the time. */
function clockOf(given: ControllerData, clock: (() => number) | undefined): () => number {
  if (given.kind !== 'schedule' || !given.schedule.hasWaits) return () => 0;
  if (clock) return clock;
  if (given.unit === 'h') return () => performance.now() / 3_600_000;
  throw new TypeError(
    "The model has waits but no unit of time. Give the controller a `clock` that counts in the model's unit.",
  );
}
