import type { Diagnostic } from '../../report/report.js';
import { diagnostic } from '../../runtime/refusal.js';
import type { Search } from '../../thinning/search.js';
import type { MethodRun } from '../../thinning/searches/methods.js';
import { counted, percent } from '../../wording/numbers.js';

export function withoutBudget({ space: { system, isMonotone } }: Search): Diagnostic[] {
  if (!isMonotone || [system, ...system.processes].some(({ budgets }) => budgets.length > 0)) return [];
  const advice = 'Add one such as `keep 4 edges`, or ask for the curve to see what each budget gives.';
  return [diagnostic('info', 'no-budget', `The model has no budget, so every route is kept. ${advice}`)];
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
