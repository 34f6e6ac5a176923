import type { Solution } from '../../control/optimise.js';
import { namesOf } from '../../plant/names.js';
import type { RuleSearch, RuleSet } from '../../report/explanation.js';
import { attempt } from '../../runtime/effort.js';
import { describeRules } from './describe.js';
import { evaluate, EXACT, MOST_IMBALANCE } from './evaluate.js';
import { bestOf, LEAST_GAIN, RuleSearcher, type RuleTrial } from './search.js';
import { inBatches, sequencesFor } from './sequences.js';
import { Situations } from './situations.js';

const GOOD_ENOUGH = 0.99;
const NOT_WORTH_MORE_RULES = 0.002;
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
  const ended = attempt(() => search(searcher, free, goal));

  // What was found is evaluated exactly even after an interruption; that costs no more than finding it did.
  effort.allowed = Infinity;
  const ruleSets: RuleSet[] = [];
  let shown: RuleTrial | undefined;
  for (const trial of searcher.best) {
    if (!trial || !isWorthShowing(trial, shown)) continue;
    attempt(() => {
      const set = describeSet(trial, solution);
      if (!set) return;
      ruleSets.push(set);
      shown = trial;
    });
  }
  return { ruleSets, recommended: recommendedOf(ruleSets), ended };
}

/** A set is left out if it makes none of the mix, or if its extra rules add almost nothing to the smaller set. */
function isWorthShowing({ share, merit, size }: RuleTrial, smaller: RuleTrial | undefined): boolean {
  if (!smaller) return share > LEAST_GAIN;
  return Math.min(merit - smaller.merit, share - smaller.share) >= ((size - smaller.size) * LEAST_GAIN) / 2;
}

function recommendedOf(sets: RuleSet[]): number | null {
  const best = sets.at(-1);
  if (!best) return null;
  const enough = best.shareOfOptimum >= GOOD_ENOUGH ? GOOD_ENOUGH : best.shareOfOptimum - NOT_WORTH_MORE_RULES;
  const index = sets.findIndex(({ shareOfOptimum, stranded }) => shareOfOptimum >= enough && stranded.length === 0);
  return index >= 0 ? index : sets.length - 1;
}

/**
 * The starting points of the search, better first: the optimal policy's routes and, with a mix, the best order of
 * loading.
 */
function startsOf(searcher: RuleSearcher, free: Situations): RuleTrial[] {
  const onItsRoutes = () => searcher.try(free, searcher.closures(free));
  const sequences = sequencesFor(free.graph.plant);
  if (sequences.length === 0) return [onItsRoutes()];
  const inOrder = (sequence: number[]) =>
    searcher.try(new Situations(free.graph, free.prices, free.effort, sequence), []);
  let ordered = bestOf(sequences.map(inOrder));
  const { sequence } = ordered.situations;
  for (let rounds = 2; rounds * sequence.length <= MOST_LOADS_IN_BATCHES; rounds *= 2) {
    const batched = inOrder(inBatches(sequence, rounds));
    if (batched.merit < ordered.merit + 0.01) break;
    ordered = batched;
  }
  return [ordered, onItsRoutes()].sort((a, b) => b.merit - a.merit);
}

function search(searcher: RuleSearcher, free: Situations, { isThorough }: RuleGoal): void {
  const improve = (start: RuleTrial, breadth: number) => {
    for (let trial = start; ;) {
      const better = searcher.grow(searcher.revise(trial, breadth), breadth);
      if (better.merit < trial.merit + LEAST_GAIN) return better;
      trial = better;
    }
  };
  const starts = startsOf(searcher, free);
  let best = improve(bestOf(starts.map((start) => (searcher.isSatisfied ? start : searcher.grow(start, 3)))), 3);
  for (const breadth of [6, 12]) {
    if (searcher.isSatisfied && !isThorough) break;
    best = bestOf([best, ...starts.map((start) => improve(start, breadth))]);
    if (isThorough) best = bestOf([best, improve(searcher.try(free, []), breadth)]);
  }
  // The smaller sets come last, since they leave the system more freedom and so cost more to evaluate.
  for (let smaller = best; smaller.clauses.length > 0;) {
    smaller = searcher.shrink(smaller);
    if (isThorough) smaller = searcher.revise(smaller, 6);
  }
  searcher.try(free, []);
}

function describeSet(
  { situations, clauses, dispatch, stranded }: RuleTrial,
  { policy }: Solution,
): RuleSet | undefined {
  const { plant } = situations.graph;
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
