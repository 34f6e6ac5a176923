import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { PLACES } from '../evaluation/standings.js';
import type { Search } from '../search.js';
import { distinct, keyOf, type Candidate } from '../selections/candidate.js';
import { Sampler } from '../selections/sampler.js';

const SHARE_EVALUATED = 0.1;
const [LEAST_EVALUATIONS, MOST_EVALUATIONS] = [40, 1000];
/** Once the least number of evaluations is made, the search also ends at this effort. This matters for large plants. */
const MOST_EFFORT = 120 * EFFORT_PER_SECOND;
/** Rounds in a row that find nothing new to evaluate before the search ends. */
const PATIENCE = 30;
/** This tolerance is enough to decide from which of two selections to continue. */
const ROUGH_TOLERANCE = 4e-3;
/** A selection is dropped as soon as it is known to fall below this share of the leader. */
const HOPELESS = 0.85;

/** What the heuristics share: seeded draws, rough values, and a budget of evaluations. */
export class HeuristicRun {
  readonly sampler: Sampler;
  private readonly most: number;
  private readonly effortLimit: number;
  private readonly tried = new Map<string, { candidate: Candidate; value: number; upper: number }>();
  private readonly promises = new Map<string, number>();
  private idleRounds = 0;

  constructor(private readonly search: Search) {
    const { space, tools, selections = Infinity } = search;
    this.sampler = new Sampler(space, tools.seed);
    const share = Math.min(Math.floor(SHARE_EVALUATED * selections), MOST_EVALUATIONS);
    this.most = Math.min(selections, Math.max(share, LEAST_EVALUATIONS));
    this.effortLimit = tools.evaluator.effort + MOST_EFFORT;
  }

  get isOver(): boolean {
    const { search, tried } = this;
    if (tried.size === 0) return false;
    const isOutOfEffort = tried.size >= LEAST_EVALUATIONS && search.tools.evaluator.effort > this.effortLimit;
    return tried.size >= this.most || isOutOfEffort || this.idleRounds > PATIENCE || search.isSpent || search.isProved;
  }

  /** Undefined until it has been tried. */
  valueOf(candidate: Candidate): number | undefined {
    return this.tried.get(keyOf(candidate))?.value;
  }

  /**
   * Evaluates up to `most` new candidates, those with the highest fluid bounds. It skips any whose bound is not above
   * `floor`.
   */
  async tryBest(candidates: Candidate[], most: number, floor = 0): Promise<void> {
    const promising = distinct(candidates)
      .filter((candidate) => this.valueOf(candidate) === undefined)
      .map((candidate) => ({ candidate, promise: this.promiseOf(candidate, floor) }))
      .filter(({ promise }) => promise > floor)
      .sort((a, b) => b.promise - a.promise);
    await this.tryAll(promising.slice(0, most).map(({ candidate }) => candidate));
  }

  /** Solves the best ones to the full tolerance. */
  async settle(): Promise<void> {
    const { search } = this;
    if (search.reached) return;
    search.standings.places = PLACES;
    for (const { candidate, upper } of [...this.tried.values()].sort((a, b) => b.upper - a.upper)) {
      if (upper > search.standings.cutoff()) await search.consider([candidate]);
    }
    search.standings.places = 1;
  }

  private async tryAll(candidates: Candidate[]): Promise<void> {
    const { search, tried } = this;
    const batch = candidates.slice(0, this.most - tried.size);
    this.idleRounds = batch.length > 0 ? 0 : this.idleRounds + 1;
    const cutoff = HOPELESS * search.standings.cutoff() || undefined;
    const tolerance = Math.max(ROUGH_TOLERANCE, search.standings.solveTolerance);
    await search.ask(batch.map((candidate) => ({ ...search.requestFor(candidate), tolerance, cutoff })));
    for (const candidate of batch) {
      const { ending, lower = 0, upper = 0 } = search.tools.evaluator.known({ candidate }) ?? {};
      const value = ending === 'too-large' ? 0 : ending === 'cut-off' ? upper : (lower + upper) / 2;
      tried.set(keyOf(candidate), { candidate, value, upper: ending === 'too-large' ? 0 : upper });
    }
    search.done = tried.size / this.most;
  }

  private promiseOf(candidate: Candidate, floor: number): number {
    const { fluid, context } = this.search.tools;
    context.monitor.throwIfInterrupted();
    const key = keyOf(candidate);
    const known = this.promises.get(key) ?? fluid.quick(candidate, floor);
    if (known <= floor || this.promises.has(key)) return known;
    const promise = fluid.solved(candidate);
    this.promises.set(key, promise);
    return promise;
  }
}
