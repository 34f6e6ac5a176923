import type { Progress } from '../report/progress.js';
import type { Context } from '../runtime/context.js';
import { TooLarge } from '../runtime/refusal.js';
import { counted } from '../wording/numbers.js';
import type { FluidBounds } from './bounds/fluid.js';
import type { AssessmentRequest, Evaluator } from './evaluation/evaluator.js';
import { Standings, type Entry } from './evaluation/standings.js';
import { distinct, precedenceOf, type Candidate } from './selections/candidate.js';
import type { SelectionSpace } from './selections/space.js';

/** A search goes on past selections that are too large to solve only if it has solved this many for each of them. */
const EVALUATED_PER_SKIPPED = 5;

/** What all searches of one analysis share. */
export interface SearchTools {
  context: Context;
  evaluator: Evaluator;
  fluid: FluidBounds;
  tolerance: number;
  seed: number;
}

/** The state of one search, whatever its method. It holds the best so far when the method is interrupted. */
export class Search {
  readonly standings: Standings;
  /** No selection within the budgets exceeds it. */
  bound: number;
  /** Selections that were given to the solver, and those of them that were too large for it. */
  evaluated = 0;
  skipped = 0;
  mostNodes?: number;
  /** Those of a selection drawn at random, if they were counted. */
  nodesOfSample?: number;
  /** From 0 to 1, where the method knows. */
  done?: number;
  /** If set, the search ends with the first selection that makes this much, and looks for no lesser one. */
  goal?: number;
  /** The search whose figures the progress shows. Those of a search on the side do not hold for the model's budgets. */
  shown: Search = this;
  private task = '';
  private effortLimit = Infinity;
  private count?: { value?: number };

  constructor(
    readonly space: SelectionSpace,
    readonly tools: SearchTools,
  ) {
    this.standings = new Standings(tools.tolerance, space.produced);
    this.bound = tools.fluid.solved(space.root()?.widest ?? space.whole);
    this.begin('Thinning');
  }

  /** Another search with the same tools, and so with all that is known of the selections. */
  within(space: SelectionSpace): Search {
    return new Search(space, this.tools);
  }

  towards(goal: number, space: SelectionSpace): Search {
    const search = this.within(space);
    search.goal = search.standings.floor = goal;
    return search;
  }

  forgetGoal(): void {
    [this.goal, this.standings.floor] = [undefined, 0];
  }

  /** A selection that makes the goal, once one is found. */
  get reached(): Entry | undefined {
    const { goal, standings } = this;
    return goal === undefined ? undefined : standings.entries.find(({ answer }) => answer.lower >= goal);
  }

  /** Whether it is proved that no selection makes the goal, or more than ties with it. */
  get isRefuted(): boolean {
    return !this.reached && this.bound <= (this.goal ?? 0) * (1 + this.tools.tolerance / 2);
  }

  /** Tells the user what is being done, and sets the effort that it may take. */
  begin(task: string, effort = Infinity): void {
    const { evaluator } = this.tools;
    [this.task, this.done, this.effortLimit] = [task, undefined, evaluator.effort + effort];
    evaluator.onProgress = (solver) => this.report(solver);
  }

  /** Undefined if there are too many to count. */
  get selections(): number | undefined {
    return (this.count ??= { value: this.space.count() }).value;
  }

  get isSpent(): boolean {
    return this.tools.evaluator.effort >= this.effortLimit || this.reached !== undefined;
  }

  get isProved(): boolean {
    return this.bound <= (this.standings.leader?.answer.lower ?? 0) * (1 + this.tools.tolerance);
  }

  tighten(bound: number): void {
    this.bound = Math.min(this.bound, bound);
  }

  /** Asks to solve a candidate, starting from its own multipliers or the leader's, and to stop once it cannot take a place. */
  requestFor(candidate: Candidate): AssessmentRequest {
    const { standings, mostNodes } = this;
    const cutoff = standings.cutoff(precedenceOf(candidate)) || undefined;
    const multipliers = (this.tools.evaluator.solvedBefore(candidate) ?? standings.leader?.answer)?.multipliers;
    return { candidate, tolerance: standings.solveTolerance, cutoff, multipliers, mostNodes };
  }

  consider(candidates: Candidate[]): Promise<void> {
    return this.ask(distinct(candidates).map((candidate) => this.requestFor(candidate)));
  }

  /** Evaluates one batch, and enters what was solved in the standings in the order of the requests. */
  async ask(requests: AssessmentRequest[]): Promise<void> {
    const { evaluator, context } = this.tools;
    const selections = requests.filter(({ isRelaxed }) => !isRelaxed);
    const isNew = selections.map((request) => !evaluator.known(request));
    let reason: string | undefined;
    try {
      await evaluator.evaluate(requests);
    } finally {
      selections.forEach((request, index) => {
        const answer = evaluator.known(request);
        if (!answer) return;
        if (isNew[index]) this.evaluated++;
        if (isNew[index] && answer.ending === 'too-large') this.skipped++;
        if (answer.ending === 'too-large') reason ??= answer.reason;
        else if (answer.ending !== 'cut-off' && answer.lower > 0) this.standings.add(request.candidate, answer);
      });
    }
    const isHopeless =
      (!this.standings.leader && this.goal === undefined) || this.skipped * EVALUATED_PER_SKIPPED > this.evaluated;
    if (reason && isHopeless) throw new TooLarge(reason);
    context.monitor.throwIfInterrupted();
  }

  report(solver?: Progress): void {
    this.tools.context.monitor.report(() => {
      const { standings, bound } = this.shown;
      const best = standings.leader?.answer.lower;
      if (solver && best === undefined) return { ...solver, bound, done: undefined, secondsLeft: undefined };
      const message = `${this.task}: ${counted(this.evaluated, 'selection')} evaluated`;
      return { message, best, bound, done: this.done };
    });
  }
}
