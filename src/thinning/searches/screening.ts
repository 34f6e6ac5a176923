import { hazardUnder, type CanDeadlock } from '../../logic/supervisors/none.js';
import { hasTrips } from '../../plant/plant.js';
import { Monitor } from '../../runtime/monitor.js';
import { Interrupted, type Interruption } from '../../runtime/refusal.js';
import { STREAM } from '../../simulation/random.js';
import type { Replication, RunLength } from '../../simulation/replication.js';
import { SimulationSetup, withShareOfTime } from '../../simulation/setup.js';
import { sum } from '../../simulation/statistics.js';
import { REPLICATIONS } from '../../simulation/task.js';
import type { RuleSpec } from '../../simulation/trials.js';
import { guidedRule, guideOf } from '../../simulation/tuning/guide.js';
import { trialEvents, type Tuned } from '../../simulation/tuning/tuning.js';
import { FluidBounds } from '../bounds/fluid.js';
import { distinct, keyOf, selectionOf, type Candidate } from '../selections/candidate.js';
import { Sampler } from '../selections/sampler.js';
import type { SelectionSpace } from '../selections/space.js';
import { mostUsed } from './most-used.js';
import { onQuickestPaths, uncongested } from './path-guesses.js';

/** With no more selections than this, all are screened. */
const MOST_TO_LIST = 200;
const [GENERATIONS, OFFSPRING, SURVIVORS] = [12, 24, 6];
/** On a layout, runs are slower and the first guesses are good already. */
const GENERATIONS_ON_LAYOUT = 4;
/** The number of bred finalists. The selection that follows the full system's flows is a finalist too. */
const FINALISTS = 2;
/** A candidate is ruled out if its fluid bound is below this share of the leader's estimate, which allows for noise. */
const TRUSTED_SHARE = 0.95;
/**
 * The lengths, in tuning trials, of the run that measures the full system's flows, of a short run, and of a finalist's
 * run.
 */
const [FLOW_TRIALS, SHORT_TRIALS, FINAL_TRIALS] = [10, 2, 30];

interface Scored {
  candidate: Candidate;
  /** One for each generation that it has lived through. */
  scores: number[];
}

export interface Winner {
  candidate: Candidate;
  tuned: Tuned;
  /** Why the search ended early, if it did. */
  interruption?: Interruption;
}

/** Thinning without exact solutions: breeds selections on short runs of a guided rule, then tunes a few finalists. */
export class Screening {
  readonly selections: number | undefined;
  readonly isExhaustive: boolean;
  readonly counts = { candidates: 0, ruledOut: 0, simulated: 0 };
  /** No selection within the budgets can exceed it. */
  bound: number;
  private readonly fluid: FluidBounds;
  private readonly sampler: Sampler;
  private readonly seen = new Set<string>();
  private readonly events: number;
  private readonly isOnLayout: boolean;
  private survivors: Scored[] = [];
  private interruption: Interruption | undefined;

  constructor(
    private readonly whole: SimulationSetup,
    private readonly tunedWhole: Tuned,
    private readonly seed: number,
    readonly space: SelectionSpace,
  ) {
    const { system } = whole.plant;
    this.selections = this.space.count();
    this.isExhaustive = this.selections !== undefined && this.selections > 0 && this.selections <= MOST_TO_LIST;
    this.fluid = new FluidBounds(system, whole.environment.solveProgram);
    this.sampler = new Sampler(this.space, seed);
    this.bound = this.fluid.solved(this.space.whole);
    this.isOnLayout = hasTrips(whole.plant);
    this.events = trialEvents(guideOf(whole.trials.layout, whole.fluid));
  }

  async findWinner(): Promise<Winner> {
    const { whole, space } = this;
    const { monitor } = whole.environment;
    const breeding = withShareOfTime(monitor, 0.4);
    const guided = [mostUsed(space, whole.plant, whole.fluid.flows) ?? this.sampler.random()];
    await this.unlessInterrupted(async () => {
      const { trials } = whole;
      const span = { warmUp: Infinity, length: Infinity, mostEvents: FLOW_TRIALS * this.events };
      const run = trials.replicate(trials.policyOf(this.tunedWhole.policy), [this.seed, STREAM.screening], span);
      const busiest = run && mostUsed(space, whole.plant, run.moves);
      if (busiest) guided[0] = busiest;
      const guesses = [...guided, mostUsed(space, whole.plant, whole.fluid.flows) ?? guided[0]];
      await this.breed([...guesses, ...this.pathGuesses(run, breeding)], run, breeding);
    });
    const bred = this.survivors.slice(0, FINALISTS).map(({ candidate }) => candidate);
    const quickest = this.isOnLayout ? [onQuickestPaths(bred[0] ?? guided[0])].filter((own) => space.fits(own)) : [];
    const all = distinct([...guided, ...bred, ...quickest]);
    const finalists = all.filter((candidate) => !this.hazardIn(candidate));
    const hazard = finalists.length === 0 && this.hazardIn(all[0]);
    if (hazard) throw hazard.inEachSelection();
    return this.bestTuned(this.isOnLayout ? [await this.bestUntuned(finalists)] : finalists);
  }

  private pathGuesses(wholeRun: Replication | null, monitor: Monitor): Candidate[] {
    const { plant, fluid } = this.whole;
    if (!this.isOnLayout) return [];
    monitor.report(() => ({ message: 'Looking for paths that get little in each other’s way' }));
    const flows = wholeRun?.length ? wholeRun.moves.map((moves) => moves / wholeRun.length) : fluid.flows;
    return uncongested(this.space, plant, flows, this.seed, monitor);
  }

  private async breed(guided: Candidate[], wholeRun: Replication | null, monitor: Monitor): Promise<void> {
    const { space, sampler } = this;
    const length = ((wholeRun?.length ?? 0) * SHORT_TRIALS) / FLOW_TRIALS || 1000 / this.bound;
    const span = { warmUp: length / 8, length, mostEvents: 4 * SHORT_TRIALS * this.events };
    const many = (make: () => Candidate) => Array.from({ length: OFFSPRING }, make);
    const listed = this.isExhaustive ? [...space.candidates()] : [];
    const bounds = new Map(listed.map((candidate) => [candidate, this.fluid.solved(candidate)]));
    listed.sort((a, b) => (bounds.get(b) ?? 0) - (bounds.get(a) ?? 0));
    if (this.isExhaustive) this.bound = Math.max(...bounds.values());

    const generations = this.isOnLayout && !this.isExhaustive ? GENERATIONS_ON_LAYOUT : GENERATIONS;
    for (let generation = 0; generation < generations; generation++) {
      monitor.throwIfInterrupted();
      const parent = () => sampler.pick(this.survivors).candidate;
      const offspring = this.isExhaustive
        ? [...(this.isOnLayout ? guided : []), ...listed.slice(generation * OFFSPRING, (generation + 1) * OFFSPRING)]
        : generation === 0
          ? [...guided, ...(this.isOnLayout ? [] : many(() => sampler.random()))]
          : many(() => sampler.mutate(sampler.uniform() < 0.5 ? parent() : sampler.cross(parent(), parent())));
      const newcomers = this.promising(offspring);
      if (newcomers.length > 0 || !this.isOnLayout)
        await this.select(newcomers, generation, span, generation / generations);
    }
  }

  /** Keeps the offspring that are new, and whose fluid bound does not rule them out. */
  private promising(offspring: Candidate[]): Candidate[] {
    const { counts, seen, fluid } = this;
    const toBeat = TRUSTED_SHARE * meanScore(this.survivors[0]);
    return offspring.filter((candidate) => {
      if (seen.size === seen.add(keyOf(candidate)).size) return false;
      const hasChance = fluid.quick(candidate, toBeat) > toBeat && fluid.solved(candidate) > toBeat;
      counts.candidates++;
      if (!hasChance) counts.ruledOut++;
      return hasChance && !this.hazardIn(candidate);
    });
  }

  /** Survivors run again with the newcomers, on the same random numbers, so that a lucky draw does not last. */
  private async select(newcomers: Candidate[], generation: number, span: RunLength, done: number): Promise<void> {
    const { executor, monitor } = this.whole.environment;
    const field = [...this.survivors, ...newcomers.map((candidate) => ({ candidate, scores: [] }))];
    const batch = { key: [this.seed, STREAM.screening], numbers: [generation], span };
    const tasks = field.map(({ candidate }) => {
      monitor.throwIfInterrupted();
      const setup = this.setupOf(candidate);
      return setup.taskOf(this.ruleFor(setup), batch);
    });
    const outputs = await executor.map(REPLICATIONS, tasks, () =>
      monitor.report(() => ({
        message: 'Screening selections by short runs',
        done,
        best: meanScore(this.survivors[0]) || undefined,
        isEstimated: true,
        bound: this.bound,
      })),
    );
    this.counts.simulated += newcomers.length;
    this.survivors = field
      .map(({ candidate, scores }, index) => {
        const [run] = outputs[index];
        return { candidate, scores: [...scores, run && run.length > 0 ? sum(run.departures) / run.length : 0] };
      })
      .sort((a, b) => cautiousScore(b) - cautiousScore(a))
      .slice(0, SURVIVORS);
  }

  private ruleFor({ trials, fluid }: SimulationSetup): RuleSpec {
    return guidedRule(guideOf(trials.layout, fluid), this.tunedWhole.settings);
  }

  /** On a layout, the paths matter far more than the rule's settings, so only the winner is worth tuning. */
  private async bestUntuned(finalists: Candidate[]): Promise<Candidate> {
    const scores = finalists.map((finalist) =>
      meanScore(this.survivors.find(({ candidate }) => keyOf(candidate) === keyOf(finalist))),
    );
    const contenders = finalists.filter(
      (_, index) => !scores[index] || scores[index] > TRUSTED_SHARE * Math.max(...scores),
    );
    const key = [this.seed, STREAM.finalists];
    let best = finalists[scores.indexOf(Math.max(...scores))];
    await this.unlessInterrupted(async () => {
      if (contenders.length === 1) return;
      const monitor = withShareOfTime(this.whole.environment.monitor, 0.3);
      const finals = contenders.map((candidate) => {
        const setup = this.setupOf(candidate).watchedBy(monitor);
        return setup.trials.score(this.ruleFor(setup), key, FLOW_TRIALS * this.events).throughput;
      });
      best = contenders[finals.indexOf(Math.max(...finals))];
    });
    return best;
  }

  private async bestTuned(finalists: Candidate[]): Promise<Winner> {
    const { monitor } = this.whole.environment;
    let best: (Winner & { score: number }) | undefined;
    for (const [index, candidate] of finalists.entries()) {
      if (best && monitor.interruption()) break;
      const setup = this.setupOf(candidate);
      const share = withShareOfTime(monitor, 0.6 / (finalists.length - index));
      const tuned = setup.tune(this.seed, share, `Tuning finalist ${index + 1} of ${finalists.length}`);
      if (!tuned.isComplete) this.interruption ??= monitor.interruption() ?? 'time-limit';
      let score = 0;
      await this.unlessInterrupted(async () => {
        if (finalists.length === 1) return;
        score = setup.trials.score(tuned.policy, [this.seed, STREAM.finalists], FINAL_TRIALS * this.events).throughput;
      });
      if (!best || score > best.score) best = { candidate, tuned, score };
    }
    if (!best) throw new Error('There is no finalist.');
    return { ...best, interruption: monitor.interruption() ?? this.interruption };
  }

  /** Under `none`, a selection can deadlock although all routes together cannot. */
  private hazardIn(candidate: Candidate): CanDeadlock | undefined {
    const { plant, supervisor, environment } = this.whole;
    return hazardUnder(supervisor.choice, plant.system, selectionOf(candidate), {
      ...environment,
      monitor: new Monitor(),
    });
  }

  private setupOf(candidate: Candidate): SimulationSetup {
    const { plant, supervisor, environment } = this.whole;
    return new SimulationSetup(plant.system, selectionOf(candidate), supervisor.choice, environment);
  }

  private async unlessInterrupted(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      this.interruption = error.reason;
    }
  }
}

function meanScore(scored: Scored | undefined): number {
  return scored ? sum(scored.scores) / scored.scores.length : 0;
}

/** The mean score minus roughly its standard error, so that one lucky run does not displace a well-tested candidate. */
function cautiousScore(scored: Scored): number {
  return meanScore(scored) * (1 - 0.01 / Math.sqrt(scored.scores.length));
}
