import type { Policy } from '../policy/policy.js';
import type { StopReason } from '../report/figures.js';
import type { Progress } from '../report/progress.js';
import { Interrupted, type Interruption } from '../runtime/refusal.js';
import { percent } from '../wording/numbers.js';
import { runPilot } from './pilot.js';
import { STREAM, type StreamKey } from './random.js';
import type { Replication, RunLength } from './replication.js';
import { Sample } from './sample.js';
import { doubtAbout, doubtAboutOrders, MEMORIES_IN_A_RUN, memoryOf, type Doubt } from './settling.js';
import { Overfull } from './job.js';
import { precisionOf } from './statistics.js';
import type { Trials } from './trials.js';

const [REPLICATIONS, OVERDUE_REPLICATIONS] = [20, 4];
/** A longer round is planned so that about this many of its runs reach the precision. */
const AIMED_REPLICATIONS = 40;
/** Runs are added in steps of this share of those that seem to be lacking, since that figure is rough, and within these limits. */
const [SHARE_TO_ADD, LEAST_AT_ONCE, MOST_AT_ONCE] = [0.8, 8, 64];
/**
 * The events in one run: the least and the most in the first round, and the most in any round. Beyond that, runs are
 * added instead of lengthened.
 */
const [FIRST_EVENTS, MOST_FIRST_EVENTS, MOST_EVENTS] = [5000, 200_000, 1_500_000];
/** Without a time limit, the experiment gives up on the precision after this many events. */
const MOST_EVENTS_IN_ALL = 1e8;
/** The warm-up, as a share of the run that follows it. */
const WARM_UP_SHARE = 0.2;
/** It may be a smaller share if it lasts half as long as runs that were seen to settle, or under orders this many settling times. */
const [LEAST_WARM_UP_SHARE, SETTLINGS_IN_WARM_UP] = [0.03, 8];
/**
 * If the precision needs more than so many times the runs that there are, longer ones take their place. Short runs cost
 * little to give up, and may all miss what the plant does only seldom.
 */
const [MOST_EXCESS_IF_SHORT, MOST_EXCESS_IF_LONG, EVENTS_OF_LONG_RUN] = [2, 6, 30_000];
/** Rivals are only for comparison, so they stop at this precision or this many events in a run. */
const [RIVALS_PRECISION, MOST_RIVALS_EVENTS] = [0.005, 100_000];
/** A queue of orders that grows in this many rounds in a row is not going to settle. */
const MOST_ROUNDS_OF_GROWTH = 3;
const RIVALS_LEAD_TIME_PRECISION = 0.03;

export interface Batch {
  /** Run n has the key `[...key, n]`. */
  key: StreamKey;
  numbers: number[];
  span: RunLength;
}

/** A policy, and the means to run it here or elsewhere. */
export interface Contender {
  create(key: StreamKey): Policy;
  /**
   * Calls `onDone` for each run, in any order, with null if the policy overfilled the plant. It may reject with
   * `Interrupted`.
   */
  run(batch: Batch, onDone: (number: number, run: Replication | null) => void): Promise<void>;
}

export interface Findings {
  sample: Sample;
  stopped: StopReason;
  /** Why the interval may miss the long-run value. */
  doubt?: Doubt;
  /** The policy and then its rivals, on common random numbers. Null for one that overfills the plant. */
  compared: (Sample | null)[];
}

export interface ExperimentGoal {
  seed: number;
  precision: number;
  /** Set if the time is already up. Only a few short runs are then made, whatever their precision. */
  overdue?: Interruption;
  /** The random numbers to use. Runs that choose a policy must not be those that measure it. */
  stream?: number;
  /** Gives up on the precision after about this many events, even under a time limit. */
  mostEvents?: number;
  /** Under orders: the time that their queues take to forget their state. The precision is then that of the lead time. */
  settling?: number;
  /** Whether the policy's throughput so far is that of the whole analysis, and so belongs in the progress. */
  showsFigure?: boolean;
}

/**
 * Makes rounds of ever longer runs until the plant has settled and the precision is within reach, and then adds runs until
 * it is met. Each round starts afresh, so the warm-up grows with the precision. Only counts decide when to stop, unless
 * the monitor interrupts.
 */
export async function runExperiment(
  trials: Trials,
  [policy, ...rivals]: Contender[],
  { seed, precision, overdue, stream = STREAM.estimate, mostEvents, settling, showsFigure }: ExperimentGoal,
): Promise<Findings> {
  const { plant, monitor } = trials;
  const mostInAll = mostEvents ?? (monitor.deadline < Infinity ? Infinity : MOST_EVENTS_IN_ALL);
  const mostInRun = Math.min(MOST_EVENTS, mostInAll / REPLICATIONS / 1.5);
  const mostInFirstRun = overdue ? FIRST_EVENTS : Math.min(MOST_FIRST_EVENTS, mostInRun);
  let { length, events } = firstLength(trials, policy, seed, mostInFirstRun, settling ?? memoryOf(plant));
  let best: Sample | undefined;
  let compared: Findings['compared'] = [];
  let interruption = overdue;
  let eventsInAll = 0;
  let round = 0;
  let roundsOfGrowth = 0;
  let settledAfter = SETTLINGS_IN_WARM_UP * (settling ?? Infinity);

  const batchOf = (first: number, count: number): Batch => ({
    key: [seed, stream, round],
    numbers: Array.from({ length: count }, (_, index) => first + index),
    span: { warmUp: warmUpFor(length, settledAfter), length, mostEvents: Math.ceil(4 * events) },
  });
  const extend = async (sample: Sample, contender: Contender, batch: Batch): Promise<Sample | null> => {
    const runs: (Replication | null | undefined)[] = [];
    let done = 0;
    try {
      await contender.run(batch, (number, run) => {
        runs[number - batch.numbers[0]] = run;
        const reached = best ? `, within ${percent(widthOf(best), 2)} so far` : '';
        const task = contender === policy ? 'Simulating' : 'Simulating other policies for comparison';
        done++;
        monitor.report(() => ({
          message: task + reached,
          done: done / batch.numbers.length,
          ...(showsFigure && best && figureSoFar(best)),
        }));
      });
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      interruption = error.reason;
    }
    if (runs.includes(null)) return null;
    // The runs are added in the order of their numbers, because floating-point sums depend on the order.
    runs.forEach((run, index) => run && run.length > 0 && sample.add(batch.numbers[index], run));
    return sample;
  };

  for (let [canLengthen, isAdding] = [true, false]; ;) {
    if (!isAdding || !best) {
      const batch = batchOf(0, overdue ? OVERDUE_REPLICATIONS : REPLICATIONS);
      const sample = await extend(new Sample(plant), policy, batch);
      eventsInAll += sample?.events ?? 0;
      if (sample && sample.size > 1 && (!best || !interruption || widthOf(sample) < widthOf(best))) best = sample;
      if (!best) throw interruption ? new Interrupted(interruption) : new Overfull();
      if (sample && !interruption && needsComparing(compared, precision, events)) {
        const samples: Findings['compared'] = [sample];
        for (const rival of rivals) if (!interruption) samples.push(await extend(new Sample(plant), rival, batch));
        if (!interruption) compared = samples;
      }
      [length, events] = [best.length / best.size, Math.max(best.events / best.size, sample ? events / 4 : 0)];
      canLengthen = sample !== null && events < mostInRun / 2 && round < 20;
    } else {
      const { size, events: before } = best;
      const wanted = SHARE_TO_ADD * size * ((widthOf(best) / precision) ** 2 - 1);
      const affordable = (mostInAll - eventsInAll) / events;
      const count = Math.ceil(Math.min(MOST_AT_ONCE, Math.max(LEAST_AT_ONCE, Math.min(wanted, affordable))));
      const batch = batchOf(REPLICATIONS + round * MOST_AT_ONCE, count);
      const isCompared = compared[0] === best;
      await extend(best, policy, batch);
      eventsInAll += Math.max(best.events - before, events);
      if (isCompared && needsComparing(compared, precision, best.events / REPLICATIONS))
        for (const [index, rival] of rivals.entries()) {
          const sample = compared[index + 1];
          if (sample && !interruption) await extend(sample, rival, batch);
        }
    }
    round++;

    const { doubt, shortfall } =
      settling === undefined ? doubtAbout(plant, best, precision) : doubtAboutOrders(best, settling);
    const excess = (widthOf(best) / precision) ** 2;
    const findings = { sample: best, doubt, compared } as const;
    if (excess <= 1 && !(doubt && canLengthen)) return { ...findings, stopped: 'converged' };
    if (interruption) return { ...findings, stopped: interruption };
    roundsOfGrowth = best.leadTimes?.isGrowing() ? roundsOfGrowth + 1 : 0;
    if (eventsInAll >= mostInAll || roundsOfGrowth === MOST_ROUNDS_OF_GROWTH)
      return { ...findings, stopped: 'precision' };
    // These runs are kept and added to if they have settled, and if a few times as many will do.
    const coarseness = best.leadTimes ? 0 : best.leastWidth() / precision;
    const mostExcess = events < EVENTS_OF_LONG_RUN ? MOST_EXCESS_IF_SHORT : MOST_EXCESS_IF_LONG;
    isAdding = !canLengthen || (!doubt && excess <= mostExcess && coarseness < 1);
    if (isAdding) continue;
    if (!doubt) settledAfter = Math.min(settledAfter, length / 2);
    // A width that is the least for this length falls with the length, and not with its root.
    const wanted = coarseness ** 2 > 0.8 * excess ? 1.3 * coarseness : (excess * best.size) / AIMED_REPLICATIONS;
    const factor = Math.min(16, mostInRun / events, Math.max(2, wanted, shortfall, doubt ? 4 : 0));
    [length, events] = [length * factor, events * factor];
  }
}

function warmUpFor(length: number, settledAfter: number): number {
  return Math.min(WARM_UP_SHARE * length, Math.max(LEAST_WARM_UP_SHARE * length, settledAfter));
}

function figureSoFar(sample: Sample): Omit<Progress, 'message'> {
  const { mean, upper } = sample.throughput();
  return { best: mean, isEstimated: true, margin: upper - mean };
}

/** The relative half-width of what is being estimated. */
export function widthOf(sample: Sample): number {
  return precisionOf(sample.leadTimes?.mean() ?? sample.throughput());
}

function needsComparing([policy, ...rivals]: Findings['compared'], precision: number, events: number): boolean {
  if (!policy) return true;
  const isVague = (rival: Sample | null) => {
    if (policy.leadTimes) {
      // Lead times differ widely and are costly to measure, so only a rank that is still open is worth more runs.
      const ratio = rival?.leadTimes?.shareOf(policy.leadTimes);
      const most = Math.max(precision, RIVALS_LEAD_TIME_PRECISION);
      return ratio !== undefined && ratio.lower < 1 && ratio.upper > 1 && ratio.upper - ratio.mean > most;
    }
    const share = rival?.shareOf(policy);
    return share !== undefined && share.upper - share.mean > Math.max(precision, RIVALS_PRECISION);
  };
  return events <= MOST_RIVALS_EVENTS && rivals.some(isVague);
}

/** Chooses the length of the first runs from a short pilot run, which measures the rate of events. */
function firstLength(
  trials: Trials,
  policy: Contender,
  seed: number,
  mostEvents: number,
  memory: number,
): { length: number; events: number } {
  const key = [seed, STREAM.pilot];
  const pilot = trials.start(policy.create(key), key);
  const affordable = runPilot(pilot, trials.monitor, FIRST_EVENTS, mostEvents <= FIRST_EVENTS);
  const rate = pilot.events / Math.max(pilot.now, 1e-200);
  const wanted = MEMORIES_IN_A_RUN * memory * rate;
  const events = Math.min(Math.max(FIRST_EVENTS, wanted), mostEvents, affordable);
  return { length: events / rate, events };
}
