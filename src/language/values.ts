import type { AstNode } from 'langium';
import { figure } from '../wording/numbers.js';
import { Declarations } from './declarations.js';
import type { Fix } from './edits.js';
import type * as ast from './generated/ast.js';
import { LARGEST_COUNT } from './limits.js';
import { shown } from './names.js';
import { partsOf } from './references.js';
import type { Source } from './source.js';
import { HOURS_PER_UNIT, hoursIn } from './units.js';

const LONGEST_CYCLE_SHOWN = 12;

/** An amount in hours to the power of `dimension`, which is 1 for a time, −1 for a rate and 0 for a plain number. */
export interface Quantity {
  amount: number;
  dimension: number;
}

export interface Fault {
  node: AstNode;
  message: string;
  fixes?(): Fix[];
}

/**
 * Evaluates each expression once. A faulty expression has no value, and is reported at the part that causes the fault.
 */
export class Values {
  readonly faults: Fault[] = [];
  private readonly known = new Map<ast.Expr, Quantity | undefined>();
  private readonly params = new Map<ast.Param, Quantity | undefined>();
  private readonly declarations: Declarations;

  constructor(
    model: ast.Model,
    private readonly source: Source,
    overrides = new Map<string, Quantity>(),
  ) {
    this.declarations = Declarations.around(model);
    for (const param of model.params) {
      if (overrides.has(param.name) || !source.isIntact(param)) this.params.set(param, overrides.get(param.name));
    }
    for (const param of model.params) if (!this.params.has(param)) this.evaluateParam(param);
  }

  of(expr: ast.Expr | undefined): Quantity | undefined {
    if (!expr) return undefined;
    if (this.known.has(expr)) return this.known.get(expr);
    let value = this.calculate(expr);
    if (value && !Number.isFinite(value.amount))
      value = this.fault(expr, 'This number is too large to calculate with. Use a smaller one.');
    this.known.set(expr, value);
    return value;
  }

  ofParam(param: ast.Param): Quantity | undefined {
    return this.params.get(param);
  }

  /** Evaluates an expression that must have no unit. `what` names the value at the start of the message. */
  plainNumber(expr: ast.Expr, what: string): number | undefined {
    const value = this.of(expr);
    if (!value || value.dimension === 0) return value?.amount;
    return this.fault(expr, `${what} is a plain number. Remove the unit.`, () =>
      expr.$type === 'Literal' ? this.rewriting(expr, [expr.value]) : [],
    );
  }

  /** Evaluates a plain number, and makes it exactly 0 or 1 where only rounding keeps it from that, as in `1 - 70% - 30%`. */
  share(expr: ast.Expr, what: string): number | undefined {
    const value = this.plainNumber(expr, what);
    return value === undefined ? undefined : exactShare(value);
  }

  wholeNumber(expr: ast.Expr, what: string, least = 1, most = LARGEST_COUNT): number | undefined {
    const value = this.plainNumber(expr, what);
    if (value === undefined) return undefined;
    // The tolerance lets 0.1 * 30 count as a whole number.
    const whole = Math.round(value);
    if (Math.abs(value - whole) <= 1e-9 && whole >= least && whole <= most) return whole + 0;
    const rule = whole > most ? `may be at most ${most}` : `must be a whole number, ${least} or more`;
    const near = [Math.ceil(value), Math.floor(value)].map((number) => Math.min(most, Math.max(least, number)));
    return this.fault(expr, `${what} ${rule}, but this is ${figure(value, 12)}.`, () =>
      partsOf(expr).some(({ $type }) => $type === 'ParamRef') ? [] : this.rewriting(expr, near),
    );
  }

  fault(node: AstNode, message: string, fixes?: Fault['fixes']): undefined {
    this.faults.push({ node, message, fixes });
    return undefined;
  }

  /** Returns one fix for each text, which replaces the node by that text. */
  rewriting(node: AstNode, texts: (string | number)[]): Fix[] {
    return [...new Set(texts)].map((text) => ({
      title: `Write \`${text}\``,
      edits: [this.source.replace(node, String(text))],
    }));
  }

  /** Evaluates a parameter after those that it uses. A chain of parameters may be long, so this does not recurse. */
  private evaluateParam(first: ast.Param): void {
    const path: { param: ast.Param; waitsFor: ast.Param[] }[] = [];
    const depths = new Map<ast.Param, number>();
    const enter = (param: ast.Param) => depths.set(param, path.push({ param, waitsFor: this.usedBy(param) }) - 1);
    for (enter(first); path.length > 0;) {
      const { param, waitsFor } = path[path.length - 1];
      const needed = waitsFor.pop();
      if (!needed) {
        if (!this.params.has(param)) this.params.set(param, this.of(param.value));
        path.pop();
      } else if (!this.params.has(needed)) {
        const depth = depths.get(needed);
        if (depth === undefined) enter(needed);
        else {
          const cycle = path.slice(depth, depth + LONGEST_CYCLE_SHOWN + 1).map((step) => step.param);
          this.params.set(needed, this.fault(needed.value, cycleMessage(cycle)));
        }
      }
    }
  }

  private usedBy({ value }: ast.Param): ast.Param[] {
    return partsOf(value).flatMap((part) =>
      part.$type === 'ParamRef' ? (this.declarations.params.get(part.param.$refText) ?? []) : [],
    );
  }

  private calculate(expr: ast.Expr): Quantity | undefined {
    switch (expr.$type) {
      case 'Literal':
        if (expr.unit !== undefined) return inUnit(expr.value, expr.unit);
        return { amount: expr.isPercent ? expr.value / 100 : expr.value, dimension: 0 };
      case 'ParamRef': {
        const name = expr.param.$refText;
        const param = this.declarations.params.get(name);
        // A parameter that has the name of a unit is an error, so the name then has no value at all.
        return param ? (HOURS_PER_UNIT.has(name) ? undefined : this.params.get(param)) : inUnit(1, name);
      }
      case 'Group':
        return this.of(expr.inner);
      case 'Negation': {
        const value = this.of(expr.operand);
        return value && { ...value, amount: -value.amount };
      }
      case 'Calculation':
        return expr.operators.reduce((left: Quantity | undefined, operator, index) => {
          const operand = expr.operands[index + 1];
          const right = this.of(operand);
          return left && right && this.combine(left, operator, right, operand);
        }, this.of(expr.operands[0]));
    }
  }

  private combine(left: Quantity, operator: string, right: Quantity, operand: ast.Expr): Quantity | undefined {
    if (operator === '*') return { amount: left.amount * right.amount, dimension: left.dimension + right.dimension };
    if (operator === '/') {
      if (right.amount === 0) return this.fault(operand, 'This divides by zero. Give the divisor another value.');
      return { amount: left.amount / right.amount, dimension: left.dimension - right.dimension };
    }
    if (left.dimension !== right.dimension && left.amount !== 0 && right.amount !== 0) {
      return this.fault(
        operand,
        `The two sides of \`${operator}\` have different units. Give both a unit, as in \`2 min + 30 s\`.`,
      );
    }
    const amount = operator === '+' ? left.amount + right.amount : left.amount - right.amount;
    return { amount, dimension: left.amount === 0 ? right.dimension : left.dimension };
  }
}

export function exactShare(value: number): number {
  return [0, 1].find((end) => Math.abs(value - end) < 1e-14) ?? value;
}

function cycleMessage(cycle: ast.Param[]): string {
  const names = cycle.map(({ name }, index) => (index < LONGEST_CYCLE_SHOWN ? shown(name) : '…'));
  if (names.length === 1) return `${names[0]} is defined by itself. Give it a number.`;
  return `${names[0]} is defined by itself (${[...names, names[0]].join(' needs ')}). Give one of them a number.`;
}

function inUnit(amount: number, unit: string): Quantity | undefined {
  const hours = hoursIn(unit);
  return hours === undefined ? undefined : { amount: amount * hours, dimension: 1 };
}
