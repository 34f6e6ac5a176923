import type { Need } from '../model/system.js';
import type { Declarations } from './declarations.js';
import type * as ast from './generated/ast.js';
import type { Values } from './values.js';

export interface WrittenNeed extends Need {
  node: ast.Need;
}

/** The needs as they are written, without those whose resource or amount is at fault. */
export function needsOf(
  { needs }: ast.Stage | ast.Lane,
  { declarations, values }: { declarations: Declarations; values: Values },
): WrittenNeed[] {
  return needs.flatMap((node) => {
    const resource = declarations.resources.indexOf(node.resource.$refText);
    const amount = node.amount ? values.wholeNumber(node.amount, 'An amount') : 1;
    return resource === undefined || amount === undefined ? [] : [{ node, resource, amount }];
  });
}

/** Adds up the amounts of a resource that is named more than once. */
export function totalNeeds(needs: Need[]): Need[] {
  const totals = new Map<number, number>();
  for (const { resource, amount } of needs) totals.set(resource, (totals.get(resource) ?? 0) + amount);
  return [...totals].map(([resource, amount]) => ({ resource, amount }));
}
