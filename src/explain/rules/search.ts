import type { Solution } from '../../control/optimise.js';
import { OUTSIDE } from '../../plant/stages.js';
import { NO_MOVE, type Clause } from '../../policy/rules/clauses.js';
import { counted } from '../../wording/numbers.js';
import { movesMade } from '../moves-made.js';
import { dispatchBy, keyOf, type Dispatch } from './dispatch.js';
import { evaluate, ROUGH, strandedStages, type Evaluation } from './evaluate.js';
import { Proposals, visitsUnder, type Visits } from './proposals.js';
import { type Situations } from './situations.js';

/** A rule must add this share of the optimum to be worth reading. */
export const LEAST_GAIN = 2e-4;
/** The penalties, as shares of the optimum, for each test in a set and for leaving a job stranded. */
const COST_PER_TEST = 3e-5;
const COST_OF_STRANDING = 0.02;

/** A rule set that has been tried. */
export interface RuleTrial {
  situations: Situations;
  clauses: Clause[];
  /** A sequence of loads counts as a rule. */
  size: number;
  dispatch: Dispatch;
  /** Its throughput as a share of the optimum. */
  share: number;
  /** The share minus the penalties. */
  merit: number;
  stranded: number[];
}

/** Local search among rule sets. Proposals come from values, and every step is decided by evaluating the rules. */
export class RuleSearcher {
  /** The best trial of each size. */
  readonly best: (RuleTrial | undefined)[] = [];
  private readonly made: Set<number>;
  private readonly tried = new Map<string, RuleTrial>();
  private readonly optimalVisits = new Map<Situations, Visits>();
  /** Evaluations are large, so only that of the trial that is likely to be extended is kept. */
  private kept?: { trial: RuleTrial; evaluation: Evaluation };

  /** @param enough The share of the optimum at which to stop. */
  constructor(
    private readonly solution: Solution,
    private readonly most: number,
    private readonly enough: number,
  ) {
    this.made = movesMade(solution.policy);
  }

  get isSatisfied(): boolean {
    return this.best.some((trial) => trial && this.suffices(trial));
  }

  /** Rules that keep jobs off the routes which the optimal policy does not use; none if that takes too many. */
  closures({ graph }: Situations): Clause[] {
    const { moves, stages } = graph.plant;
    const isUsed = (stage: number) =>
      moves.some(({ id, from, to }) => this.made.has(id) && (stages[stage].isSink ? to : from) === stage);
    const unused = moves.filter(
      ({ id, from, to }) => to !== OUTSIDE && !this.made.has(id) && (from === OUTSIDE || isUsed(from)),
    );
    return unused.length < this.most ? unused.map(({ id }) => ({ move: id, behind: NO_MOVE, tests: [] })) : [];
  }

  try(situations: Situations, clauses: Clause[]): RuleTrial {
    const key = [situations.sequence.join(), ...clauses.map(keyOf).sort()].join(';');
    const known = this.tried.get(key);
    if (known) return known;
    const dispatch = dispatchBy(clauses, situations.graph.plant.moves.length);
    const evaluation = evaluate(situations, dispatch, ROUGH);
    const stranded = strandedStages(situations, evaluation, dispatch);
    const share = evaluation.throughput / this.solution.lower;
    const tests = clauses.reduce((sum, { tests }) => sum + tests.length, 0);
    const merit = share - COST_PER_TEST * tests - (stranded.length > 0 ? COST_OF_STRANDING : 0);
    const size = clauses.length + Number(situations.sequence.length > 0);
    const trial = { situations, clauses, size, dispatch, share, merit, stranded };
    this.tried.set(key, trial);
    if (merit > (this.best[size]?.merit ?? -Infinity)) {
      this.best[size] = trial;
      this.kept = { trial, evaluation };
    }
    this.report(situations);
    return trial;
  }

  /** Adds one rule after another, each the best of about `breadth` proposals, for as long as that pays. */
  grow(start: RuleTrial, breadth: number): RuleTrial {
    let trial = start;
    while (trial.size < this.most && !this.suffices(trial)) {
      const larger = this.extend(trial, breadth, trial.merit + LEAST_GAIN, 3 * breadth);
      if (!larger) break;
      trial = larger;
    }
    return trial;
  }

  /** Takes out each rule in turn, and leaves it out, varies it or finds a better one. */
  revise(start: RuleTrial, breadth: number): RuleTrial {
    let trial = start;
    for (const clause of start.clauses) {
      if (this.suffices(trial)) break;
      const others = trial.clauses.filter((other) => other !== clause);
      if (others.length === trial.clauses.length) continue;
      const without = this.try(trial.situations, others);
      if (without.merit > trial.merit - LEAST_GAIN) {
        trial = without;
        continue;
      }
      trial = bestOf([
        trial,
        ...variantsOf(clause).map((variant) => this.try(without.situations, [...others, variant])),
      ]);
      trial = this.extend(without, breadth, trial.merit, breadth) ?? trial;
    }
    return trial;
  }

  /** The best set with one rule less. There must be a clause. */
  shrink({ situations, clauses }: RuleTrial): RuleTrial {
    return bestOf(clauses.map((_, i) => this.try(situations, clauses.toSpliced(i, 1))));
  }

  private suffices({ share, stranded }: RuleTrial): boolean {
    return share >= this.enough && stranded.length === 0;
  }

  /**
   * Adds a rule that raises the merit above `least`. It takes the best of the first `breadth` proposals, or else the
   * first of `mostTries` that is good enough.
   */
  private extend(trial: RuleTrial, breadth: number, least: number, mostTries: number): RuleTrial | undefined {
    const { situations, clauses, dispatch } = trial;
    const evaluation = this.kept?.trial === trial ? this.kept.evaluation : evaluate(situations, dispatch, ROUGH);
    const proposals = new Proposals(situations, clauses, evaluation, this.made);
    const lists = [
      proposals.fromOptimum(this.visitsOfOptimum(situations)),
      proposals.fromOwnValues(this.multipliersFor(evaluation)),
    ];
    const inTurn = Array.from({ length: mostTries }, (_, rank) => lists.flatMap((list) => list[rank] ?? [])).flat();
    let best: RuleTrial | undefined;
    for (const [index, clause] of [...new Map(inTurn.map((one) => [keyOf(one), one])).values()].entries()) {
      if (index >= (best ? breadth : mostTries)) break;
      const larger = this.freed(this.try(situations, [...clauses, clause]));
      if (larger.merit > (best?.merit ?? least)) best = larger;
    }
    return best;
  }

  /** A stranded job only serves to close its stage. This tries the plainer rule of sending no job there. */
  private freed(trial: RuleTrial): RuleTrial {
    const { situations, clauses, stranded } = trial;
    const { moves } = situations.graph.plant;
    const isAbout = (move: number) =>
      move !== NO_MOVE && (stranded.includes(moves[move].from) || stranded.includes(moves[move].to));
    const closing = moves.filter(({ from, to }) => stranded.includes(to) && !stranded.includes(from));
    const instead = [
      ...clauses.filter(({ move, behind }) => !isAbout(move) && !isAbout(behind)),
      ...closing.map(({ id }) => ({ move: id, behind: NO_MOVE, tests: [] })),
    ];
    const isAllowed = stranded.length > 0 && trial.size + instead.length - clauses.length <= this.most;
    return isAllowed ? bestOf([trial, this.try(situations, instead)]) : trial;
  }

  /** The result is empty under a sequence, because the optimal policy's states do not say whose turn it is. */
  private visitsOfOptimum(situations: Situations): Visits {
    const visits =
      this.optimalVisits.get(situations) ??
      (situations.sequence.length > 0 ? new Map<never, never>() : visitsUnder(this.solution.policy, situations));
    this.optimalVisits.set(situations, visits);
    return visits;
  }

  /** What a departure is worth: with a mix, most for the products that are furthest behind. */
  private multipliersFor({ byProcess, throughput }: Evaluation): number[] {
    const { policy, lower } = this.solution;
    const { mix } = policy.graph.plant.system;
    if (!mix) return byProcess.map(() => 0);
    const weights = mix.map((share, i) =>
      share > 0 ? Math.exp((10 * (throughput - byProcess[i] / share)) / lower) : 0,
    );
    const total = weights.reduce((sum, weight) => sum + weight) * Math.max(throughput, lower / 2);
    return weights.map((weight, i) => weight && weight / total / mix[i]);
  }

  private report({ effort }: Situations): void {
    effort.limits.monitor.report(() => ({
      message: `Searching for rules: ${counted(this.tried.size, 'set')} tried`,
      done: effort.spent / effort.allowed,
    }));
  }
}

export function bestOf(trials: RuleTrial[]): RuleTrial {
  return trials.reduce((best, other) => (other.merit > best.merit ? other : best));
}

/** The clause without one of its tests, or with one threshold moved. */
function variantsOf(clause: Clause): Clause[] {
  return clause.tests.flatMap((test, i) =>
    [[], ...(test.jobs > 0 ? [[{ ...test, jobs: test.jobs - 1 }], [{ ...test, jobs: test.jobs + 1 }]] : [])].map(
      (instead) => ({
        ...clause,
        tests: clause.tests.toSpliced(i, 1, ...instead),
      }),
    ),
  );
}
