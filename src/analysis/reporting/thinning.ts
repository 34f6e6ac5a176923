import type { ThinOptions } from '../../report/options.js';
import type { Diagnostic } from '../../report/report.js';
import { diagnostic } from '../../runtime/refusal.js';
import type { Search } from '../../thinning/search.js';
import type { MethodRun } from '../../thinning/searches/methods.js';
import { counted, percent } from '../../wording/numbers.js';

export function withoutBudget({ space }: Search, { meetDemand }: ThinOptions): Diagnostic[] {
  const { system, isMonotone, isWeighted, limits, networks } = space;
  if (meetDemand || !isMonotone || limits.areShared || system.processes.some(({ budgets }) => budgets.length > 0))
    return [];
  const example = networks.some(({ hasCosts }) => hasCosts)
    ? 'budget 50000'
    : isWeighted
      ? 'keep 4 paths'
      : 'keep 4 edges';
  const kept = isWeighted ? 'every route is kept that adds to the throughput' : 'every route is kept';
  const advice = `Add one such as \`${example}\`, or ask for the curve to see what each budget gives.`;
  return [diagnostic('info', 'no-budget', `The model has no budget, so ${kept}. ${advice}`)];
}

export function unproved(
  { interruption, isOutOfMemory }: MethodRun,
  skipped: number,
  gap: number,
  areSomeOpen = false,
): Diagnostic[] {
  const causes = [
    ...(interruption
      ? [interruption === 'cancelled' ? 'The search was cancelled.' : 'The time limit was reached.']
      : []),
    ...(isOutOfMemory ? ['The memory allowed was too little to finish the proof.'] : []),
    ...(skipped > 0 ? [`The memory allowed was too little to solve ${counted(skipped, 'selection')}.`] : []),
    ...(areSomeOpen && !interruption ? ['The best schedule of some selections was not proved.'] : []),
  ];
  if (causes.length === 0) return [];
  const outlook = `This is the best selection found; another may be up to ${percent(gap)} better.`;
  return [diagnostic('warning', 'search-incomplete', [...causes, outlook].join(' '))];
}
