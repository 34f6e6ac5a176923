import { figure } from '../wording/numbers.js';
import type * as ast from './generated/ast.js';
import type { Cursor } from './syntax/cursor.js';
import { value } from './syntax/expressions.js';
import type { Values } from './values.js';

/** Whole amounts up to this are exact. */
const LARGEST_COST = 1e15;

/** Reads `cost` and its value, if they come next. */
export function costClause(cursor: Cursor): boolean {
  if (!cursor.keyword(['cost'], /^(costs|price)$/)) return false;
  value(cursor, '`cost` needs a number, as in `cost 3000`.');
  cursor.markValid();
  return true;
}

/** An amount of money. It is undefined if none is written, or if it is at fault. */
export function costOf(expr: ast.Expr | undefined, values: Values, what = 'A cost'): number | undefined {
  const cost = expr && values.plainNumber(expr, what);
  if (!expr || cost === undefined) return undefined;
  if (cost > LARGEST_COST) return values.fault(expr, `${what} may be at most 1e15. Count in a larger unit of money.`);
  if (cost >= 0) return Math.abs(cost);
  const isLiteral = expr.$type === 'Negation' && expr.operand.$type === 'Literal';
  return values.fault(expr, `${what} cannot be negative, but this is ${figure(cost, 12)}. Use 0 or more.`, () =>
    values.rewriting(expr, isLiteral ? [-cost, 0] : [0]),
  );
}
