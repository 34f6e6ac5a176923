import { passOverChain, rewardsOf } from '../../control/chain/chain.js';
import { NO_DEPARTURE } from '../../plant/table.js';
import { NO_MOVE, type Clause } from '../../policy/rules/clauses.js';
import { type PolicyTable } from '../../policy/table/policy-table.js';
import { dispatchBy, type Dispatch } from './dispatch.js';
import { forEachMove, type Evaluation } from './evaluate.js';
import { fitTests, type Example } from './induction.js';
import { type Situation, type SituationAction, type Situations } from './situations.js';
import { walk } from './walk.js';

const MOST_STATES = 500;
const EFFORT_PER_CHANGE = 150;
/** The values of a rule set are estimated over this many departures. */
const HORIZON = 16;

/** Visits per departure. */
export type Visits = Map<Situation, number>;

/** What a rule would do in one state: the moves would end in `after` instead of `before`. */
interface Change {
  move: number;
  behind: number;
  counts: number[];
  visits: number;
  before: SituationAction;
  after: SituationAction;
}

/** Finds the clauses that promise most as an addition to a rule set. Only evaluating them shows what they are worth. */
export class Proposals {
  private readonly dispatch: Dispatch;
  private readonly visits: Visits = new Map();

  /** @param made The optimal policy's moves. Forbidding one outright can pay at first, but leads the search astray. */
  constructor(
    private readonly situations: Situations,
    private readonly clauses: Clause[],
    private readonly evaluation: Evaluation,
    private readonly made: Set<number>,
  ) {
    this.dispatch = this.dispatchWith([]);
    forEachMove(evaluation, this.dispatch, (situation, _, visits) => {
      this.visits.set(situation, (this.visits.get(situation) ?? 0) + visits);
    });
    situations.effort.spend(EFFORT_PER_CHANGE * evaluation.actions.length);
  }

  /**
   * Proposes the clauses that save most according to the optimal policy's values, in the states that it or the rules
   * visit.
   */
  fromOptimum(optimal: Visits): Clause[] {
    return this.ranked([...this.changesIn(this.visits), ...this.changesIn(optimal)], ({ price }) => price);
  }

  /**
   * Proposes the clauses that save most if the present rules are followed afterwards. `multipliers` weigh the products.
   */
  fromOwnValues(multipliers: number[]): Clause[] {
    const changes = this.changesIn(this.visits);
    const starts = changes.flatMap(({ before, after }) => [...before.targets, ...after.targets]);
    const { chain } = walk(this.situations, this.dispatch, starts);
    const rewards = rewardsOf(chain, 1, multipliers);
    const [values, updated] = [new Float64Array(chain.rows), new Float64Array(chain.rows)];
    const passes = HORIZON + this.situations.sequence.length;
    this.situations.effort.spend(passes * chain.target.length);
    for (let pass = 0; pass < passes; pass++) {
      for (let row = 0; row < chain.rows; row++) values[row] += 0.8 * (updated[row] - values[row]);
      passOverChain(chain, rewards, 1, values, updated);
    }
    return this.ranked(changes, ({ time, targets, probability, departure }) => {
      let price = time;
      for (let i = 0; i < targets.length; i++) {
        const { row } = targets[i];
        price +=
          probability[i] *
          (departure[i] === NO_DEPARTURE ? updated[row] : values[row] - (multipliers[departure[i]] ?? 0));
      }
      return price;
    });
  }

  private dispatchWith(more: Clause[]): Dispatch {
    return dispatchBy([...this.clauses, ...more], this.situations.graph.plant.moves.length);
  }

  /** Moves commute, so a change is judged by where all the moves of that moment end. */
  private changesIn(visited: Visits): Change[] {
    const { situations, dispatch } = this;
    const end = (first: SituationAction, next: Dispatch) => {
      let action = first;
      while (action.isPlain) action = next(situations.open(action.targets[0]));
      return action;
    };
    const holding: Dispatch[] = [];
    const changes: Change[] = [];
    for (const [situation, visits] of [...visited].sort((a, b) => b[1] - a[1]).slice(0, MOST_STATES)) {
      const chosen = dispatch(situations.open(situation));
      const { move } = chosen;
      if (move === NO_MOVE) continue;
      const before = end(chosen, dispatch);
      const add = (behind: number, after: SituationAction) => {
        if (after !== before) changes.push({ move, behind, counts: situation.counts, visits, before, after });
      };
      const held = (holding[move] ??= this.dispatchWith([{ move, behind: NO_MOVE, tests: [] }]));
      add(NO_MOVE, end(held(situation), held));
      for (const other of situation.moves) if (other.move > move) add(other.move, end(other, dispatch));
      situations.effort.spend(EFFORT_PER_CHANGE * situation.moves.length);
    }
    return changes;
  }

  private ranked(changes: Change[], priceOf: (action: SituationAction) => number): Clause[] {
    const kinds = new Map<string, Pick<Clause, 'move' | 'behind'> & { examples: Example[] }>();
    for (const { move, behind, counts, visits, before, after } of changes) {
      const kind = kinds.get(`${move} ${behind}`) ?? { move, behind, examples: [] };
      kinds.set(`${move} ${behind}`, kind);
      kind.examples.push({ counts, benefit: visits * (priceOf(before) - priceOf(after)) });
    }
    return [...kinds.values()]
      .filter(({ examples }) => examples.some(({ benefit }) => benefit > 0))
      .flatMap(({ move, behind, examples }) =>
        fitTests(examples, behind === NO_MOVE && this.made.has(move), this.situations.effort)
          .map(({ tests, benefit }) => ({ clause: { move, behind, tests }, benefit: benefit * 0.93 ** tests.length }))
          .sort((a, b) => b.benefit - a.benefit)
          .map((fit, rank) => ({ ...fit, benefit: fit.benefit * 0.7 ** rank })),
      )
      .sort((a, b) => b.benefit - a.benefit)
      .map(({ clause }) => clause);
  }
}

/** The states with a choice that the optimal policy visits most. */
export function visitsUnder({ regimes, shares, throughputs }: PolicyTable, situations: Situations): Visits {
  const departures = throughputs.reduce((sum, part) => sum + part);
  const visits: Visits = new Map();
  regimes.forEach((regime, index) => {
    for (const node of regime.mostVisited(MOST_STATES).nodes) {
      const situation = situations.at(node);
      visits.set(situation, (visits.get(situation) ?? 0) + (shares[index] * regime.visitsAt(node)) / departures);
    }
  });
  return visits;
}
