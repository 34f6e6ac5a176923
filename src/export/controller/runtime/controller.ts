import { byRules } from './by-rules.js';
import { bySchedule } from './by-schedule.js';
import { byTable } from './by-table.js';
import { CONTROLLER_FORMAT, type ControllerData, type StageData } from './data.js';
import { isFinished, UnknownStateError, type Decider } from './jobs.js';
import type { Command } from './orders.js';
import { Shop } from './shop.js';

// This is the code of an exported controller. The build bundles it into a string, and the export appends the data.

export { UnknownStateError };

/** The export defines it, after this code. */
declare const data: ControllerData;

interface PresentJob {
  job: number;
  process: string;
  stage: string;
  carried?: { carrier: string; step: string };
  finished?: boolean;
  phase?: number;
}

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
  const { stages, moves } = given;
  const clock = clockOf(given, options.clock);
  const lasting =
    given.kind === 'schedule'
      ? undefined
      : given.kind === 'rules'
        ? byRules(given)
        : byTable(given, random, campaignLength);
  let running: { shop: Shop; decider: Decider } | undefined;
  let lastJob = 0;
  /** When the latest timer ends. */
  let alarm: number | undefined;

  function respond(shop: Shop, decider: Decider): Command[] {
    const read = clock();
    // A timer that ends a rounding error early must not be set again.
    const now = alarm !== undefined && Math.abs(read - alarm) <= 1e-12 * Math.abs(alarm) ? alarm : read;
    const decide = () =>
      decider.decide(shop.jobs, {
        now,
        isChanging: (resource) => shop.changing.has(resource),
        settingOf: (resource) => shop.settingOf(resource),
      });
    for (let decision = decide(); decision !== null; decision = decide()) {
      if (typeof decision !== 'number') shop.changeOver(decision);
      else {
        const { from, to } = moves[decision];
        const [job] = [...shop.jobs].find(([, at]) => at.stage === from && isFinished(at, stages)) ?? [++lastJob];
        shop.move(job, from, to);
      }
    }
    const wakeAt = decider.wakeAt?.();
    if (wakeAt !== undefined && wakeAt !== alarm) shop.orders.push({ kind: 'timer', after: (alarm = wakeAt) - now });
    running = { shop, decider };
    return shop.orders;
  }

  function hear(news: (shop: Shop) => void): Command[] {
    if (!running) throw new Error('Call start() first.');
    const shop = running.shop.forNextCall();
    news(shop);
    return respond(shop, running.decider);
  }

  function report(job: number, phaseAfter: (phase: number, phases: number) => number): Command[] {
    return hear((shop) => {
      const at = shop.jobs.get(job);
      if (!at || at.awaited || isFinished(at, stages))
        throw new UnknownStateError(`Job ${String(job)} is not in process.`);
      shop.place(job, at.stage, phaseAfter(at.phase, stages[at.stage].phases));
    });
  }

  return {
    start(present: PresentJob[] = []): Command[] {
      const [shop, seen] = [new Shop(given), new Set()];
      for (const own of present) {
        const { job, finished = false, phase = 0 } = own;
        const stage = stages.findIndex((known) => isAt(own, known));
        if (!Number.isSafeInteger(job) || seen.has(job))
          throw new TypeError('Each job needs a whole number of its own.');
        if (stage < 0) throw new UnknownStateError(`Job ${job} is at a stage that the controller does not know.`);
        const { phases } = stages[stage];
        if (!Number.isInteger(phase) || phase < 0 || phase >= Math.max(1, phases))
          throw new UnknownStateError(`Job ${job} is in a phase that its stage does not have.`);
        seen.add(job);
        lastJob = Math.max(lastJob, job);
        shop.restore(job, stage, finished ? phases : phase);
      }
      alarm = undefined;
      return respond(shop, given.kind === 'schedule' ? bySchedule(given, shop.jobs) : (lasting as Decider));
    },

    finished: (job: number) => report(job, (_, phases) => phases),

    phaseEnded: (job: number) => report(job, (phase, phases) => Math.min(phase + 1, phases - 1)),

    changedOver: (name: string) =>
      hear((shop) => {
        const resource = given.switches?.find((own) => own.name === name)?.resource;
        if (resource === undefined || !shop.changing.has(resource))
          throw new UnknownStateError(`${String(name)} is not being changed over.`);
        shop.endChangeover(resource);
      }),

    timerEnded: () =>
      hear(() => {
        // If this timer is early, or is an older one, the time that is left gets a new timer.
        if (alarm !== undefined && clock() < alarm - 1e-12 * Math.abs(alarm)) alarm = undefined;
      }),

    jobs: (): PresentJob[] =>
      [...(running?.shop.jobs ?? [])].flatMap(([job, at]) => {
        const stage = at.awaited ? at.awaited.from : at.stage;
        if (stage === null) return [];
        const { process, name, carried } = stages[stage];
        const finished = !!at.awaited || isFinished(at, stages);
        const carrying = carried && { carried: { carrier: carried.carrier, step: carried.step } };
        return { job, process, stage: carried?.stage ?? name, ...carrying, finished, phase: finished ? 0 : at.phase };
      }),
  };
}

function isAt(job: PresentJob, { process, name, carried }: StageData): boolean {
  return (
    job.process === process &&
    job.stage === (carried?.stage ?? name) &&
    job.carried?.carrier === carried?.carrier &&
    job.carried?.step === carried?.step
  );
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
