import type { Solved } from '../control/optimise.js';
import { pricingOf } from '../control/optimise.js';
import { bindingMix, isPlainLines } from '../plant/plant.js';
import type { Explanation, HeldMove, RuleSearch } from '../report/explanation.js';
import type { Context } from '../runtime/context.js';
import { attempt, EffortBudget } from '../runtime/effort.js';
import { heldBackMoves } from './held-back.js';
import { extractRules } from './rules/extract.js';
import { Situations } from './rules/situations.js';

const DEFAULT_MOST_RULES = 12;
/**
 * These are in units of effort. Every solve includes the quick explanation, so that must cost much less than the solve.
 */
const QUICK = { rules: 1e7, heldBack: 5e6 };
const THOROUGH = { rules: 2e9, heldBack: 4e8 };
/** With more nodes, rules reach so many states that one or two sets would use up the quick effort. */
const MOST_NODES_FOR_QUICK_RULES = 100_000;

/**
 * This never fails for lack of time, memory or effort. Instead, the result says what was left out.
 * @param mostRules Asks for the longer search.
 * @param unsupported Says why no rules can be searched for, if that is so.
 */
export function explanationOf(solved: Solved, lent: Context, mostRules?: number, unsupported?: string): Explanation {
  if (!unsupported && needsNoControl(solved)) return withoutRules(solved);
  const { solution } = solved;
  const { graph } = solution.policy;
  const isThorough = mostRules !== undefined;
  const allowed = isThorough ? THOROUGH : QUICK;
  const context = { ...lent, memory: lent.memory.scratch() };

  let heldBack: HeldMove[] | undefined;
  let rules: RuleSearch | undefined;
  const ended = attempt(() => {
    const prices = pricingOf(solved, context).rough();
    const effort = new EffortBudget(context, allowed.heldBack);
    const situations = new Situations(graph, prices, effort);
    attempt(() => (heldBack = heldBackMoves(solution, situations)));
    if (unsupported) return;
    effort.allowed = effort.spent + allowed.rules;
    if (!situations.canEvaluate(solution.policy) || (!isThorough && graph.size > MOST_NODES_FOR_QUICK_RULES)) return;
    rules = extractRules(solution, situations, { most: mostRules ?? DEFAULT_MOST_RULES, isThorough });
  });
  return {
    ...(rules ?? { ruleSets: [], recommended: null, ended: ended === 'finished' ? 'effort' : ended }),
    ...(unsupported && { ended: 'unsupported', unsupported }),
    ...(isThorough && { isThorough }),
    ...(heldBack ? { heldBack } : { heldBack: [], isHeldBackLeftOut: true }),
  };
}

/** In plain lines that share nothing, a move made sooner delays no other, so making every move at once is optimal. */
function needsNoControl({ plant, supervisor, solution }: Solved): boolean {
  return (
    solution.stopped === 'converged' && supervisor.choice.kind !== 'run' && !bindingMix(plant) && isPlainLines(plant)
  );
}

function withoutRules({ plant, solution: { policy } }: Solved): Explanation {
  const byProcess = Object.fromEntries(plant.system.processes.map(({ name }, i) => [name, policy.throughputs[i]]));
  const throughput = policy.throughputs.reduce((sum, part) => sum + part);
  const ruleSets = [{ rules: [], throughput, byProcess, shareOfOptimum: 1, stranded: [] }];
  return { ruleSets, recommended: 0, ended: 'finished', heldBack: [] };
}
