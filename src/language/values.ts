import { AstUtils, type AstNode } from 'langium';
import { Declarations } from './declarations.js';
import * as ast from './generated/ast.js';
import { shown } from './names.js';
import { HOURS_PER_UNIT } from './units.js';

/** A number times hours to the power `dimension`: 1 for a time, −1 for a rate, 0 without a unit. */
export interface Quantity {
  amount: number;
  dimension: number;
}

export interface Fault {
  node: AstNode;
  message: string;
}

/** Works out expressions, each once. A faulty one has no value, and its fault is noted where it arises. */
export class Values {
  readonly faults: Fault[] = [];
  private readonly known = new Map<ast.Expr, Quantity | undefined>();
  private readonly params = new Map<ast.Param, Quantity | undefined>();
  private readonly declarations: Declarations;

  constructor(model: ast.Model, overrides = new Map<string, Quantity>()) {
    this.declarations = Declarations.around(model);
    for (const param of model.params) {
      if (overrides.has(param.name)) this.params.set(param, overrides.get(param.name));
    }
    for (const param of model.params) this.settle(param);
  }

  of(expr: ast.Expr | undefined): Quantity | undefined {
    if (!expr) return undefined;
    if (!this.known.has(expr)) {
      const value = this.calculate(expr);
      const isFinite = !value || Number.isFinite(value.amount);
      this.known.set(expr, isFinite ? value : this.fault(expr, 'This number is too large to calculate with.'));
    }
    return this.known.get(expr);
  }

  ofParam(param: ast.Param): Quantity | undefined {
    return this.params.get(param);
  }

  /** Depth first without recursion, since a chain of parameters may be long. */
  private settle(first: ast.Param): void {
    const path = [first];
    const onPath = new Set(path);
    while (path.length > 0) {
      const param = path[path.length - 1];
      const needed = this.params.has(param) ? undefined : this.usedBy(param).find((other) => !this.params.has(other));
      if (!needed) {
        if (!this.params.has(param)) this.params.set(param, this.of(param.value));
        onPath.delete(param);
        path.pop();
      } else if (onPath.has(needed)) {
        const circle = [...path.slice(path.indexOf(needed)), needed].slice(0, 12).map(({ name }) => shown(name));
        const message = `${circle[0]} is defined by itself (${circle.join(' needs ')}). Give one of them a number.`;
        this.params.set(needed, this.fault(needed.value, message));
      } else {
        path.push(needed);
        onPath.add(needed);
      }
    }
  }

  private usedBy(param: ast.Param): ast.Param[] {
    const references = AstUtils.streamAllContents(param).filter(ast.isParamRef);
    return references
      .map((reference) => this.declarations.params.get(reference.param?.$refText))
      .nonNullable()
      .toArray();
  }

  private calculate(expr: ast.Expr): Quantity | undefined {
    switch (expr.$type) {
      case 'Literal':
        return expr.unit === undefined ? { amount: expr.value, dimension: 0 } : inUnit(expr.value, expr.unit);
      case 'ParamRef': {
        const name = expr.param?.$refText;
        const param = this.declarations.params.get(name);
        return inUnit(1, name) ?? (param && this.params.get(param));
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

  private fault(node: AstNode, message: string): undefined {
    this.faults.push({ node, message });
    return undefined;
  }
}

function inUnit(amount: number, unit: string): Quantity | undefined {
  const hours = HOURS_PER_UNIT.get(unit);
  return hours === undefined ? undefined : { amount: amount * hours, dimension: 1 };
}
