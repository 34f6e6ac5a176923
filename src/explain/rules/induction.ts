import { passes, type Test } from '../../policy/rules/clauses.js';
import type { EffortBudget } from '../../runtime/effort.js';

const MOST_TESTS = 3;
/** A further test must raise the benefit by this factor, since it makes the rule harder to read. */
const LEAST_RISE = 1.08;
const FIRST_TESTS_TRIED = 2;

/** A state in which a rule would change what is done, and what that would gain, weighted by the state's visits. */
export interface Example {
  counts: number[];
  benefit: number;
}

export interface Fit {
  tests: Test[];
  benefit: number;
}

/** Conjunctions of tests that pick out examples with much benefit, built up greedily from the best first tests. */
export function fitTests(examples: Example[], needsTest: boolean, effort: EffortBudget): Fit[] {
  const always = { tests: [], benefit: needsTest ? 0 : examples.reduce((sum, { benefit }) => sum + benefit, 0) };
  const fits: Fit[] = [always];
  const narrow = (fit: Fit, covered: Example[], tries: number) => {
    for (const { test, benefit } of bestTests(covered, effort).slice(0, tries)) {
      if (benefit <= Math.max(0, fit.benefit * LEAST_RISE)) break;
      const narrower = { tests: [...fit.tests, test], benefit };
      fits.push(narrower);
      if (narrower.tests.length < MOST_TESTS)
        narrow(
          narrower,
          covered.filter(({ counts }) => passes(test, counts)),
          1,
        );
    }
  };
  narrow(always, examples, FIRST_TESTS_TRIED);
  return fits.filter(({ benefit }) => benefit > 0);
}

/** Each counter's best test, best first, without those that pick the same examples as an earlier one. */
function bestTests(examples: Example[], effort: EffortBudget): { test: Test; benefit: number }[] {
  const counters = examples.at(0)?.counts.length ?? 0;
  effort.spend(2 * examples.length * counters);
  let values = 1;
  for (const { counts } of examples) for (let i = 0; i < counters; i++) if (counts[i] >= values) values = counts[i] + 1;
  const sums = new Float64Array(counters * values);
  let total = 0;
  for (const { counts, benefit } of examples) {
    total += benefit;
    for (let counter = 0; counter < counters; counter++) sums[counter * values + counts[counter]] += benefit;
  }

  const found: { test: Test; benefit: number }[] = [];
  for (let counter = 0; counter < counters; counter++) {
    let best = { test: { counter, isAbove: false, jobs: 0 }, benefit: 0 };
    for (let jobs = 0, below = 0; jobs < values - 1; jobs++) {
      below += sums[counter * values + jobs];
      const benefit = Math.max(below, total - below);
      if (benefit > best.benefit) best = { test: { counter, isAbove: benefit > below, jobs }, benefit };
    }
    if (!found.some(({ benefit }) => Math.abs(benefit - best.benefit) <= 1e-9 * benefit)) found.push(best);
  }
  return found.sort((a, b) => b.benefit - a.benefit);
}
