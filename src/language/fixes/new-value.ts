import type { Edit } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { shown } from '../names.js';
import type { Reading } from '../reading.js';
import { usesParameter } from '../references.js';

// A fix that changes a number must keep the parameters in it, or `--set` and sweeps would lose their effect.

export interface ValueChange {
  edit: Edit;
  /** The parameter whose statement is edited, if the expression itself is not. */
  param?: ast.Param;
}

/** An expression with the new value: the number itself, or the old expression plus the difference. */
export function withValue(expr: ast.Expr, value: number, { source, values }: Reading): string {
  if (!usesParameter(expr)) return `${value}`;
  const difference = Number((value - (values.of(expr)?.amount ?? 0)).toPrecision(12));
  return `${source.textOf(expr)} ${difference < 0 ? '-' : '+'} ${Math.abs(difference)}`;
}

/** Gives an expression a new value. If it is a parameter that nothing else uses, the parameter gets that value. */
export function changeValue(expr: ast.Expr, value: number, reading: Reading): ValueChange {
  let [edited, param] = [expr, undefined as ast.Param | undefined];
  while (edited.$type === 'ParamRef') {
    const named = reading.declarations.params.get(edited.param.$refText);
    if (!named || reading.references.used.get(named) !== 1) break;
    [edited, param] = [named.value, named];
  }
  return { edit: reading.source.replace(edited, withValue(edited, value, reading)), param };
}

/** The title of a fix, which names the parameter if the edit is there. */
export function titleOf(action: string, { param }: ValueChange): string {
  return param ? `${action}, in the parameter ${shown(param.name)}` : action;
}
