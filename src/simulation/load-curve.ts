import type { LeadTime, LoadPoint } from '../report/lead-time.js';
import { settlingTime, type OrderLimit } from './limit.js';
import { sampleOf } from './one-round.js';
import { STREAM } from './random.js';
import { withShareOfTime, type SimulationSetup } from './setup.js';
import type { PolicySpec } from './trials.js';

const LOADS = [0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95];
/** A load this near the model's own would only repeat its point, less precisely. */
const NEAR = 0.02;
const SHARE_OF_TIME = 0.15;
const RUNS = 8;
/** A run lasts this many settling times, or as few as the second figure if the events are running out. */
const [SETTLINGS, LEAST_SETTLINGS] = [20, 6];
const [WARM_UP_SETTLINGS, LEAST_JOBS] = [3, 500];
/** For the whole curve of a small plant. With more stages each event takes longer, so there are fewer. */
const [MOST_EVENTS, STAGES_OF_SMALL_PLANT] = [2e6, 20];

/** A policy whose limit is known. */
export interface RatedPolicy {
  policy: PolicySpec;
  limit: OrderLimit;
}

/** Estimates lead times from short runs, within one allowance of events. */
export class ShortRuns {
  private eventsLeft: number;

  constructor(
    private readonly setup: SimulationSetup,
    private readonly seed: number,
    private readonly eventsPerJob: number,
  ) {
    this.eventsLeft = MOST_EVENTS * Math.sqrt(Math.min(1, STAGES_OF_SMALL_PLANT / setup.plant.stages.length));
  }

  /** Null if the policy is too near its limit, or beyond it. */
  async leadTimeAt(demand: number, { policy, limit }: RatedPolicy, stream: number): Promise<LeadTime | null> {
    const { setup, eventsPerJob } = this;
    if (demand >= limit.mean) return null;
    const settling = settlingTime(setup.plant, limit, demand);
    const warmUp = WARM_UP_SETTLINGS * settling;
    // A warm-up is drawn from between one and two times its length.
    const affordable = this.eventsLeft / (RUNS * eventsPerJob * demand) - 1.5 * warmUp;
    const length = Math.min(affordable, Math.max(SETTLINGS * settling, LEAST_JOBS / demand));
    if (length < LEAST_SETTLINGS * settling) return null;
    const events = eventsPerJob * demand * (length + 1.5 * warmUp);
    this.eventsLeft -= RUNS * events;
    const contender = setup.withArrivals({ rate: demand }).portable('scalable', policy);
    const span = { warmUp, length, mostEvents: Math.ceil(10 * events) };
    const sample = await sampleOf(setup.plant, contender, [this.seed, stream], RUNS, span);
    return sample?.leadTimes && !sample.leadTimes.isGrowing() ? sample.leadTimes.figures() : null;
  }
}

/**
 * The lead time at several shares of the highest limit, but not near the model's own demand. When its share of a time
 * limit is used up, it ends with the points so far.
 * @param policies That for the model's demand, and perhaps one that takes over once it is the quicker at a higher demand.
 */
export async function loadPoints(
  setup: SimulationSetup,
  policies: RatedPolicy[],
  present: number,
  seed: number,
): Promise<LoadPoint[]> {
  const monitor = withShareOfTime(setup.environment.monitor, SHARE_OF_TIME);
  const runs = new ShortRuns(setup, seed, policies[0].limit.eventsPerJob);
  const limit = Math.max(...policies.map((own) => own.limit.mean));
  const points: LoadPoint[] = [];
  let inPlay = policies;
  for (const [index, load] of LOADS.entries()) {
    const demand = load * limit;
    if (Math.abs(demand - present) < NEAR * limit || monitor.interruption()) continue;
    monitor.report(() => ({ message: 'Simulating other loads', done: index / LOADS.length }));
    // A policy that is near its own limit would only use up the events.
    const able = inPlay.filter((own) => own === inPlay.at(-1) || demand < 0.9 * own.limit.mean);
    let best: { leadTime: LeadTime; rated: RatedPolicy } | undefined;
    for (const rated of demand < present ? policies.slice(0, 1) : able) {
      const leadTime = await runs.leadTimeAt(demand, rated, STREAM.curve);
      if (leadTime && leadTime.mean < (best?.leadTime.mean ?? Infinity)) best = { leadTime, rated };
    }
    if (!best) continue;
    points.push({ demand, load, leadTime: best.leadTime });
    inPlay = inPlay.slice(inPlay.indexOf(best.rated));
  }
  return points;
}
