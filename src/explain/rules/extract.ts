import type { Solution } from '../../control/optimise.js';
import type { RuleSearch, RuleSet } from '../../report/explanation.js';
import { attempt } from '../effort.js';
import { namesOf } from '../given-state.js';
import { describeRules } from './describe.js';
import { evaluate, EXACT, MOST_IMBALANCE } from './evaluate.js';
import { bestOf, LEAST_GAIN, RuleSearcher, type Trial } from './search.js';
import { inBatches, sequencesFor } from './sequences.js';
import { Situations } from './situations.js';

const GOOD_ENOUGH = 0.99;
const AS_GOOD_AS_OPTIMAL = 1 - LEAST_GAIN;
const MOST_LOADS_IN_BATCHES = 48;

export interface RuleGoal {
  most: number;
  /** Whether to go on beyond `GOOD_ENOUGH`, and to work on the smaller sets too. */
  isThorough: boolean;
}

/** Few rules that come close to a solution's throughput. `free` are the situations without a sequence of loads. */
export function extractRules(solution: Solution, free: Situations, goal: RuleGoal): RuleSearch {
  const { effort } = free;
  const searcher = new RuleSearcher(solution, goal.most, goal.isThorough ? AS_GOOD_AS_OPTIMAL : GOOD_ENOUGH);
  const ended = attempt(() => search(searcher, startsOf(searcher, free, goal), goal));

  // What was found is evaluated exactly even after an interruption; that costs no more than finding it did.
  effort.allowed = Infinity;
  const ruleSets: RuleSet[] = [];
  let shown: Trial | undefined;
  for (const trial of searcher.best) {
    if (!trial || (shown && Math.min(trial.merit - shown.merit, trial.share - shown.share) < LEAST_GAIN / 2)) continue;
    attempt(() => {
      const set = describeSet(trial, solution);
      if (!set) return;
      ruleSets.push(set);
      shown = trial;
    });
  }
  const good = ruleSets.findIndex(
    ({ shareOfOptimum, stranded }) => shareOfOptimum >= GOOD_ENOUGH && stranded.length === 0,
  );
  return { ruleSets, recommended: ruleSets.length === 0 ? null : good >= 0 ? good : ruleSets.length - 1, ended };
}

/** No rules, and with a mix the best order of loading; the better first. */
function startsOf(searcher: RuleSearcher, free: Situations, { most }: RuleGoal): Trial[] {
  const none = searcher.try(free, []);
  const sequences = most > 0 && !searcher.isSatisfied ? sequencesFor(free.process.space.plant) : [];
  if (sequences.length === 0) return [none];
  const inOrder = (sequence: number[]) =>
    searcher.try(new Situations(free.process, free.prices, free.effort, sequence), []);
  let ordered = bestOf(sequences.map(inOrder));
  const { sequence } = ordered.situations;
  for (let rounds = 2; rounds * sequence.length <= MOST_LOADS_IN_BATCHES; rounds *= 2) {
    const batched = inOrder(inBatches(sequence, rounds));
    if (batched.merit < ordered.merit + 0.01) break;
    ordered = batched;
  }
  return ordered.merit > none.merit ? [ordered, none] : [none, ordered];
}

function search(searcher: RuleSearcher, starts: Trial[], { isThorough }: RuleGoal): void {
  const improve = (start: Trial, breadth: number) => {
    for (let trial = start; ;) {
      const better = searcher.grow(searcher.revise(trial, breadth), breadth);
      if (better.merit < trial.merit + LEAST_GAIN) return better;
      trial = better;
    }
  };
  const grown = starts.map((start) => (searcher.isSatisfied ? start : searcher.grow(start, 3)));
  let best = improve(bestOf(grown), 3);
  if (!isThorough) return;
  for (const breadth of [6, 12]) {
    for (let smaller = best; smaller.clauses.length > 0;) smaller = searcher.revise(searcher.shrink(smaller), 3);
    best = bestOf([best, ...starts.map((start) => improve(start, breadth))]);
  }
}

function describeSet({ situations, clauses, dispatch, stranded }: Trial, { policy }: Solution): RuleSet | undefined {
  const { plant } = situations.process.space;
  const { throughput, byProcess, imbalance } = evaluate(situations, dispatch, EXACT);
  if (!(imbalance < MOST_IMBALANCE)) return undefined;
  return {
    rules: describeRules(situations, clauses),
    throughput,
    byProcess: Object.fromEntries(plant.system.processes.map(({ name }, index) => [name, byProcess[index]])),
    shareOfOptimum: throughput / policy.throughputs.reduce((sum, part) => sum + part),
    stranded: stranded.map((stage) => namesOf(plant, stage)),
  };
}
