import type { SupervisorChoice, System } from '../../model/system.js';
import type { Progress } from '../../report/progress.js';
import type { Context } from '../../runtime/context.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { keyOf, selectionOf, type Candidate } from '../selections/candidate.js';
import type { SelectionSpace } from '../selections/space.js';
import { assess, type Held } from './assess.js';
import { loosestSupervisor, SieveDecision } from './sifting.js';
import type { SelectionQuery, Verdict } from './verdict.js';

/**
 * Each thread compiles the solver for itself, and the first two take this much work to make up for that. More threads
 * make up for it sooner.
 */
const WORK_BEFORE_SHARING = { ofTwo: 6 * EFFORT_PER_SECOND, least: EFFORT_PER_SECOND / 2 };
/** What the sieve really takes, as a share of the effort that it is charged. */
const WORK_OF_SIFTING = 0.15;
const EFFORT_PER_TASK = EFFORT_PER_SECOND / 50;
const EFFORT_PER_NODE_OF_WINNER = 600;
const LEAST_MILLISECONDS_KEPT_BACK = 300;
/** A bound is worth less patience than a selection. */
const PATIENCE_FOR_BOUNDS = EFFORT_PER_SECOND / 20;
const MOST_VERDICTS_REMEMBERED = 200_000;

/** Other threads or machines. */
export interface Helpers {
  /** Sends out the lists of questions, and calls back as each list is answered, in any order. */
  answer(lists: SelectionQuery[][], onDone: (verdicts: Verdict[], index: number) => void): Promise<unknown>;
  /** Whether even small batches are sent to the helpers. */
  isEager: boolean;
  threads: number;
}

export interface AssessmentRequest extends Omit<SelectionQuery, 'selection' | 'supervisors'> {
  candidate: Candidate;
  /** Asks for a bound on every selection within the candidate, under every supervisor of the system. */
  isRelaxed?: boolean;
}

export interface Assessment extends Verdict {
  request: AssessmentRequest;
  /** The most that a search for its schedule was allowed to spend. */
  patience?: number;
}

/** The one place where selections are solved: it remembers answers, counts effort, and shares out batches. */
export class Evaluator {
  effort = 0;
  /** Under fixed times: the most effort to spend on the schedule of one selection, and the seed of that search. */
  scheduling?: { patience: number; seed: number };
  /** Called after each answer, and with the solver's own progress during long solves. */
  onProgress?: (solver?: Progress) => void;
  readonly sieve: SieveDecision;
  /** The effort that solves really took: those that came in batches, and one of the last batch. */
  private workOfBatches = 0;
  private workPerSolve = 0;
  private isSharing = false;
  private best = 0;
  /** The most milliseconds that are kept back for the winner. */
  private mostKeptBack?: number;
  private readonly answers = new Map<string, Assessment>();
  private readonly supervisors: { asked: SupervisorChoice[]; relaxed: SupervisorChoice[] };
  /** The best solve made on this thread, so that the winner need not be solved twice. */
  private held?: Held & { answer: Assessment };
  private isHolding = true;

  constructor(
    private readonly system: System,
    private readonly context: Context,
    private readonly helpers?: Helpers,
  ) {
    const kinds = system.supervisors.map(({ kind }) => kind);
    const relaxed = [loosestSupervisor(system)];
    this.sieve = new SieveDecision(system, context);
    // None beats the optimal supervisor.
    this.supervisors = { relaxed, asked: kinds.includes('optimal') ? relaxed : system.supervisors };
  }

  /** The latest answer about a candidate. */
  known(request: Pick<AssessmentRequest, 'candidate' | 'isRelaxed'>): Assessment | undefined {
    return this.answers.get(this.keyOf(request));
  }

  /** The latest answer about a selection, if the solver gave it, so that it has multipliers of the selection's own. */
  solvedBefore(candidate: Candidate): Assessment | undefined {
    const answer = this.known({ candidate });
    return answer?.isSifted || answer?.ending === 'too-large' ? undefined : answer;
  }

  /** The latest answers with an upper bound of at most this throughput. */
  latestBelow(throughput: number, most: number): Assessment[] {
    return [...this.answers.values()].filter(({ upper }) => upper <= throughput).slice(-most);
  }

  /** Whether more patience could show that a selection exceeds this throughput. */
  isAnyOpenAbove(throughput: number): boolean {
    return [...this.answers.values()].some(
      ({ isCutShort, upper, request }) => isCutShort && !request.isRelaxed && upper > throughput,
    );
  }

  /** Whether the search for the schedule of a selection in this space ended with bounds apart, and the upper one above this. */
  isAnyUnsettledAbove(throughput: number, space: SelectionSpace): boolean {
    return [...this.answers.values()].some(
      ({ ending, lower, upper, request: { isRelaxed, candidate } }) =>
        ending === 'precision' &&
        !isRelaxed &&
        upper > Math.max(throughput, lower * (1 + 1e-9)) &&
        space.fits(candidate),
    );
  }

  /** Afterwards `known` has the answers; after an interruption, those that were finished. */
  async evaluate(requests: AssessmentRequest[]): Promise<void> {
    if (this.answers.size > MOST_VERDICTS_REMEMBERED) this.forgetOlderHalf();
    const open = requests.filter((request) => !this.settled(request));
    const { helpers } = this;
    if (open.length > 0 && !this.scheduling) this.sieve.review();
    if (helpers && open.length > 0 && (helpers.isEager || this.isWorthSharing(open.length, helpers.threads))) {
      const length = Math.ceil(Math.min(open.length / 8, EFFORT_PER_TASK / (this.workPerSolve || Infinity))) || 1;
      const lists = Array.from({ length: Math.ceil(open.length / length) }, (_, index) =>
        open.slice(index * length, (index + 1) * length),
      );
      await helpers.answer(
        lists.map((list) => list.map((request) => this.questionOf(request, open.length))),
        (verdicts, index) => verdicts.forEach((verdict, i) => this.record(lists[index][i], verdict)),
      );
    } else {
      for (const request of open) this.evaluateHere(request, open.length);
    }
    this.noteWork(open.flatMap((request) => this.known(request) ?? []));
  }

  /** @param batch How many requests it came with. */
  evaluateHere(request: AssessmentRequest, batch = 1): Assessment {
    const settled = this.settled(request);
    if (settled) return settled;
    const { context, system } = this;
    context.monitor.throwIfInterrupted();
    // A relaxation may make more than any selection does.
    const shown = (progress: Progress) => (request.isRelaxed ? { ...progress, best: undefined } : progress);
    const monitor = context.monitor.with({ onProgress: (progress) => this.onProgress?.(shown(progress)) });
    const memory = context.memory.scratch(context.memory.free - (this.held?.bytes ?? 0));
    const { verdict, held } = assess(system, this.questionOf(request, batch), { ...context, monitor, memory });
    if (verdict.ending === 'too-large' && this.held && this.held.bytes > context.memory.free / 16) {
      this.held = undefined;
      return this.evaluateHere(request, batch);
    }
    const answer = this.record(request, verdict);
    const isBetter = answer.lower > (this.held?.answer.lower ?? 0);
    if (held && isBetter && this.isHolding && !request.isRelaxed) this.held = { ...held, answer };
    return answer;
  }

  /** Hands over the solve behind an answer, if it was kept. No further solves are kept after this call. */
  release(answer: Assessment): Held | undefined {
    const { held } = this;
    [this.held, this.isHolding] = [undefined, false];
    this.context.monitor.keepBack(0);
    return held?.answer === answer ? held : undefined;
  }

  /** Threads start once the batches have taken enough work, or half of it is expected of this one. */
  private isWorthSharing(batch: number, threads: number): boolean {
    const enough = Math.max(WORK_BEFORE_SHARING.least, WORK_BEFORE_SHARING.ofTwo / (threads - 1));
    return batch > 1 && (this.isSharing ||= this.workOfBatches > enough || 2 * batch * this.workPerSolve > enough);
  }

  private noteWork(batch: Verdict[]): void {
    const work = batch.reduce((sum, { effort, isSifted }) => sum + effort * (isSifted ? WORK_OF_SIFTING : 1), 0);
    if (batch.length > 0) this.workPerSolve = work / batch.length;
    if (batch.length > 1) this.workOfBatches += work;
  }

  private settled(request: AssessmentRequest): Assessment | undefined {
    const answer = this.known(request);
    if (!answer) return undefined;
    const { ending, upper, request: earlier } = answer;
    if (ending === 'too-large')
      return (request.mostNodes ?? Infinity) <= (earlier.mostNodes ?? Infinity) ? answer : undefined;
    const mayImprove = answer.isCutShort && (answer.patience ?? 0) < (this.patienceFor(request) ?? 0);
    const isFinal =
      ending !== 'cut-off' && !mayImprove && earlier.mostPasses === undefined && earlier.tolerance <= request.tolerance;
    return isFinal || upper <= (request.cutoff ?? 0) ? answer : undefined;
  }

  private record(request: AssessmentRequest, verdict: Verdict): Assessment {
    const answer = this.scheduling ? this.joined(request, verdict) : { ...verdict, request };
    this.answers.set(this.keyOf(request), answer);
    this.effort += verdict.effort;
    if (verdict.ending === 'cut-off') this.sieve.noteRuledOut(verdict.effort);
    const isLeader = !request.isRelaxed && verdict.ending !== 'cut-off' && verdict.lower > this.best;
    if (isLeader && this.isHolding) this.keepTimeFor(answer);
    this.onProgress?.();
    return answer;
  }

  /** A later search for a schedule may aim higher and find less, so the better of each bound is kept. */
  private joined(request: AssessmentRequest, verdict: Verdict): Assessment {
    const earlier = this.known(request);
    const later = { ...verdict, request, patience: this.patienceFor(request) };
    if (!earlier || earlier.ending === 'too-large') return later;
    const upper = Math.max(Math.min(earlier.upper, later.upper), earlier.lower, later.lower);
    if (earlier.ending === 'cut-off' || earlier.lower < later.lower || later.ending === 'converged')
      return { ...later, upper };
    return { ...earlier, upper, patience: later.patience, isCutShort: later.isCutShort };
  }

  private patienceFor({ isRelaxed }: AssessmentRequest): number | undefined {
    return this.scheduling && (isRelaxed ? PATIENCE_FOR_BOUNDS : this.scheduling.patience);
  }

  /** The winner's policy is worked out after the search, which must leave the time for that. */
  private keepTimeFor({ lower, nodes }: Assessment): void {
    const { monitor } = this.context;
    this.best = lower;
    const needed = (1000 * EFFORT_PER_NODE_OF_WINNER * nodes) / EFFORT_PER_SECOND;
    if (monitor.deadline === Infinity || needed < LEAST_MILLISECONDS_KEPT_BACK) return;
    this.mostKeptBack ??= Math.max(0, monitor.deadline - monitor.now()) / 2;
    monitor.keepBack(Math.min(needed, this.mostKeptBack));
  }

  private questionOf(request: AssessmentRequest, batch: number): SelectionQuery {
    const { candidate, isRelaxed, ...goal } = request;
    return {
      ...goal,
      ...(this.scheduling && { patience: this.patienceFor(request), seed: this.scheduling.seed }),
      ...(this.sieve.serves(batch) && (isRelaxed || !this.solvedBefore(candidate)) && { isSifted: true }),
      selection: selectionOf(candidate),
      supervisors: this.supervisors[isRelaxed ? 'relaxed' : 'asked'],
    };
  }

  /** A process that is not produced makes no difference. */
  private keyOf({ candidate, isRelaxed }: Pick<AssessmentRequest, 'candidate' | 'isRelaxed'>): string {
    const { mix } = this.system;
    return (isRelaxed ? '~' : '') + keyOf(mix ? candidate.filter((_, process) => mix[process] > 0) : candidate);
  }

  private forgetOlderHalf(): void {
    const keys = [...this.answers.keys()];
    for (const key of keys.slice(0, keys.length / 2)) this.answers.delete(key);
  }
}
