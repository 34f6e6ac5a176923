import type { Solved } from '../control/optimise.js';
import { explanationOf } from '../explain/explanation.js';
import type { Explanation } from '../report/explanation.js';
import type { Context } from '../runtime/context.js';
import { refusalBy, SUPPORT } from './support.js';

/** Explains a solution. The rules are left out if their search does not take one of the model's constructs. */
export function explain(solved: Solved, context: Context, mostRules?: number): Explanation {
  return explanationOf(solved, context, mostRules, refusalBy(SUPPORT.rules, solved.plant.system)?.message);
}
