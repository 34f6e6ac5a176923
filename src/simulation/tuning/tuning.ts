import type { Fluid } from '../../control/fluid.js';
import { BASELINES, type Baseline } from '../../report/rules.js';
import { Interrupted } from '../../runtime/refusal.js';
import { Random, STREAM, type StreamKey } from '../random.js';
import { meanWithInterval, sum } from '../statistics.js';
import type { PolicySpec, Trials } from '../trials.js';
import { INITIAL_SETTINGS, TRAFFIC_SETTINGS, guidedRule, guideOf, type Guide, type GuidedSettings } from './guide.js';
import { Learner } from './learner.js';
import { hasParts, hasTrips } from '../../plant/plant.js';

/** A trial has this many events for each job in the fluid model, within a lower and an upper limit. */
const [EVENTS_PER_JOB, LEAST_EVENTS, MOST_EVENTS] = [500, 10_000, 100_000];
const ROUNDS = 2;
const CANDIDATE_VALUES: SettingValues = {
  detour: [0, 0.03, 0.1, 0.3, Infinity],
  followsFlows: [true, false],
  crowding: [1, 1.3, 2, 4, 10, 30],
  order: ['cheapest', 'last-stage', 'shortest'],
  lead: [0, 3, 10, 30],
  batch: [0, 10, 50, 300],
  crowdingEach: [1, 2, Infinity],
};
/**
 * A trial on a layout sees few jobs, since each takes many events. A long lead over the mix would look better there than
 * it is, and so that the tuning does not take long, it has one round and one heat.
 */
const TRAFFIC_VALUES: SettingValues = {
  detour: [0, 0.1, Infinity],
  crowding: [1, 1.3, 2, Infinity],
  order: ['cheapest', 'last-stage'],
  lead: [0, 3],
  batch: [0, 10, 50],
};
const TRAFFIC_HEATS = [{ trials: 3, places: 1 }];
/** With more stages, a value function has too many weights to fit. With more jobs, its pair terms say little. */
const [MOST_STAGES_TO_FIT, MOST_JOBS_TO_FIT] = [300, 40];
/** A layout with more stages is tuned as traffic. Fitted values would take most of the time there, and do not win. */
const MOST_STAGES_OF_SMALL_LAYOUT = 40;
const EPOCHS = 18;
const EPOCHS_BETWEEN_ENTRANTS = 6;
/** The trials that each entrant has had by the end of each heat of the race, and how many go on from it. */
const HEATS = [
  { trials: 3, places: 3 },
  { trials: 12, places: 1 },
];

export type SettingValues = { [Name in keyof GuidedSettings]?: GuidedSettings[Name][] };

/** What a tuning does otherwise than one for the throughput of an endless supply. */
export interface TuningAim {
  /** The length of a trial. */
  events?: number;
  /** Further settings to tune, which go first, and the settings to start from. */
  values?: SettingValues;
  start?: GuidedSettings;
  /** The runs on which values are fitted, or the entrants that take their place. */
  learnsOn?: Trials;
  entrants?: Challenger[];
  /** Higher is better. */
  meritOf?(policy: PolicySpec, key: StreamKey, events: number): { merit: number; jobs: number };
}

export interface Challenger {
  policy: PolicySpec;
  /** Present if it is one of the baselines. */
  baseline?: Baseline;
}

export interface Tuned extends Challenger {
  /** The settings of the best guided rule, whether or not that rule won. */
  settings: GuidedSettings;
  /** False if it was interrupted: the policy is then the best found so far. */
  isComplete: boolean;
}

/**
 * The scalable policy: the winner of a race between a rule guided by the fluid LP, fitted values, and the baselines.
 * None of the random numbers used here are used for an estimate.
 */
export function tunePolicy(trials: Trials, fluid: Fluid, seed: number, task = 'Tuning the policy'): Tuned {
  return new Tuning(trials, guideOf(trials.layout, fluid), seed, task).run();
}

/** The rule that a tuning on a layout starts from. */
export function untunedTraffic({ layout }: Trials, fluid: Fluid): Tuned {
  return { policy: guidedRule(guideOf(layout, fluid), TRAFFIC_SETTINGS), settings: TRAFFIC_SETTINGS, isComplete: true };
}

export function trialEvents({ jobs }: Guide): number {
  return Math.min(MOST_EVENTS, Math.max(LEAST_EVENTS, Math.ceil(EVENTS_PER_JOB * sum(jobs))));
}

export class Tuning {
  /** The fitted values that it raced. */
  fitted: Challenger[] = [];
  private settings: GuidedSettings;
  private leader: Challenger;
  private readonly events: number;
  private readonly isTraffic: boolean;

  constructor(
    private readonly trials: Trials,
    private readonly guide: Guide,
    private readonly seed: number,
    private readonly task: string,
    private readonly aim: TuningAim = {},
  ) {
    this.isTraffic = hasTrips(trials.plant) && trials.plant.stages.length > MOST_STAGES_OF_SMALL_LAYOUT;
    this.settings = aim.start ?? (this.isTraffic ? TRAFFIC_SETTINGS : INITIAL_SETTINGS);
    this.leader = { policy: guidedRule(guide, this.settings) };
    this.events = aim.events ?? trialEvents(guide);
  }

  run(): Tuned {
    const baselines = BASELINES.map((baseline) => ({ baseline, policy: this.trials.baseline(baseline) }));
    let isComplete = true;
    try {
      const rule = this.coordinateSearch(baselines[0]);
      this.fitted = this.aim.entrants ?? this.fitValues();
      this.leader = this.race([...baselines, rule, ...this.fitted], rule);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      isComplete = false;
    }
    // An entrant from an earlier tuning keeps the settings that it was made from.
    return { settings: this.settings, ...this.leader, isComplete };
  }

  private meritOf(policy: PolicySpec, key: StreamKey, events: number): { merit: number; jobs: number } {
    if (this.aim.meritOf) return this.aim.meritOf(policy, key, events);
    const { throughput, jobs } = this.trials.score(policy, key, events);
    return { merit: throughput, jobs };
  }

  /** Tunes one setting at a time. All trials use common random numbers. */
  private coordinateSearch(fifo: Challenger): Challenger {
    const { guide, trials } = this;
    const scoreOf = (policy: PolicySpec) => this.meritOf(policy, [this.seed, STREAM.tuning], this.events).merit;
    const values = { ...this.aim.values, ...(this.isTraffic ? TRAFFIC_VALUES : CANDIDATE_VALUES), ...this.aim.values };
    const rounds = this.isTraffic ? 1 : ROUNDS;
    const hasMix = trials.layout.scope.mix !== null;
    const names = (Object.keys(values) as (keyof GuidedSettings)[]).filter(
      (name) => hasMix || (name !== 'batch' && name !== 'lead'),
    );
    const tried = new Set<string>();
    const fifoScore = scoreOf(fifo.policy);
    let best = -1;
    for (const [step, name] of new Array<typeof names>(rounds).fill(names).flat().entries()) {
      this.report((0.3 * step) / (rounds * names.length));
      for (const value of [this.settings[name], ...(values[name] ?? [])]) {
        const changed = { ...this.settings, [name]: value };
        const policy = guidedRule(guide, changed);
        if (tried.size === tried.add(JSON.stringify(policy)).size) continue;
        const score = scoreOf(policy);
        if (score > best) [best, this.settings, this.leader] = [score, changed, score > fifoScore ? { policy } : fifo];
      }
    }
    return { policy: guidedRule(guide, this.settings) };
  }

  private fitValues(): Challenger[] {
    const { guide, seed } = this;
    const trials = this.aim.learnsOn ?? this.trials;
    const { stages } = trials.plant;
    // A value follows one job at a time, so it cannot price a fork or a join.
    if (
      hasParts(trials.plant) ||
      this.isTraffic ||
      stages.length > MOST_STAGES_TO_FIT ||
      sum(guide.jobs) > MOST_JOBS_TO_FIT
    )
      return [];
    const mostJobs = Math.ceil(Math.max(4, this.settings.crowding) * Math.max(2, sum(guide.jobs)));
    const learner = new Learner(guide, new Random([seed, STREAM.learning, STREAM.decisions]), mostJobs);
    const simulator = trials.start(learner, [seed, STREAM.learning]);
    const epochEvents = Math.min(100_000, Math.max(5000, 1200 * stages.length));
    const entrants = [];
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      this.report(0.3 + (0.45 * epoch) / EPOCHS);
      learner.step = 0.15 * 0.9 ** epoch;
      learner.temperature = 0.12 * 0.85 ** epoch;
      simulator.runUntil(Infinity, simulator.events + epochEvents);
      if ((epoch + 1) % EPOCHS_BETWEEN_ENTRANTS === 0) entrants.push({ policy: learner.policy() });
    }
    return entrants;
  }

  /** `fifo` is the first entrant, and keeps its place unless it is clearly beaten or lets jobs pile up. In traffic, the best of a short race wins. */
  private race(entrants: Challenger[], rule: Challenger): Challenger {
    const { seed } = this;
    const lanes = entrants.map((entrant) => ({ entrant, scores: [] as number[], jobs: 0 }));
    const [fifo, ruled] = [lanes[0], lanes[entrants.indexOf(rule)]];
    let [leaders, holder] = [lanes, fifo];
    const heats = this.isTraffic ? TRAFFIC_HEATS : HEATS;
    for (const [heat, { trials: count, places }] of heats.entries()) {
      const field = [...new Set([holder, ...leaders])];
      for (const [turn, lane] of field.entries()) {
        while (lane.scores.length < count) {
          this.report(0.75 + (0.25 * (heat + (turn + lane.scores.length / count) / field.length)) / heats.length);
          const key = [seed, STREAM.race, lane.scores.length];
          const { merit, jobs } = this.meritOf(lane.entrant.policy, key, 2 * this.events);
          lane.scores.push(merit);
          lane.jobs = Math.max(lane.jobs, jobs);
        }
      }
      if (heat === 0 && fifo.jobs > 10 * (ruled.jobs + 10)) holder = ruled;
      // Entrants that score exactly alike behave alike, and need only one place.
      leaders = leaders
        .toSorted((a, b) => sum(b.scores) - sum(a.scores))
        .filter((lane, place, sorted) => place === 0 || sum(lane.scores) !== sum(sorted[place - 1].scores))
        .slice(0, places);
      this.leader = leaders[0].entrant;
    }
    const lead = meanWithInterval(leaders[0].scores.map((score, trial) => score - holder.scores[trial]));
    return (lead.lower > 0 || this.isTraffic ? leaders[0] : holder).entrant;
  }

  private report(done: number): void {
    this.trials.monitor.report(() => ({ message: this.task, done }));
  }
}
