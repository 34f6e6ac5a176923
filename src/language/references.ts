import { isAstNode, isReference, type AstNode, type Reference } from 'langium';
import { Declarations, type Declaration, type Namespace } from './declarations.js';
import * as ast from './generated/ast.js';
import { HOURS_PER_UNIT, hoursIn } from './units.js';

/** What messages call each type of declaration. */
export const NOUNS = { Param: 'parameter', Resource: 'resource', Process: 'process', Stage: 'stage' } as const;

export type NameKind = (typeof NOUNS)[Declaration['$type']];

export interface Unresolved {
  kind: NameKind;
  node: AstNode;
  reference: Reference;
  namespace: Namespace<Declaration>;
}

/** Finds which declarations a model uses, and which of its names are not declared, without Langium's slower linker. */
export class References {
  /** How often each declaration is used. A mention in a supervisor's ranking is not a use. */
  readonly used = new Map<Declaration, number>();
  readonly unresolved: Unresolved[] = [];

  constructor(
    model: ast.Model,
    private readonly declarations: Declarations,
  ) {
    this.visit(model);
  }

  /** While a name is unresolved, a declaration that seems unused may be the one that was meant. */
  isAnyUnresolved(kind: NameKind): boolean {
    return this.unresolved.some((other) => other.kind === kind);
  }

  /** This runs on every keystroke, so it uses plain loops in place of Langium's streams. */
  private visit(node: AstNode): void {
    for (const property in ast.reflection.getTypeMetaData(node.$type).properties) {
      const value: unknown = Reflect.get(node, property);
      if (Array.isArray(value)) for (const item of value) this.visitValue(node, property, item);
      else this.visitValue(node, property, value);
    }
  }

  private visitValue(container: AstNode, property: string, value: unknown): void {
    if (isAstNode(value)) this.visit(value);
    else if (isReference(value)) this.resolve(container, property, value);
  }

  private resolve(node: AstNode, property: string, reference: Reference): void {
    const type = ast.reflection.getReferenceType({ container: node, property, reference }) as Declaration['$type'];
    const namespace = this.declarations.visible(type, node);
    const declaration = namespace.get(reference.$refText);
    if (!declaration) {
      const namesUnit = type === 'Param' && hoursIn(reference.$refText) !== undefined;
      if (!namesUnit) this.unresolved.push({ kind: NOUNS[type], node, reference, namespace });
    } else if (node.$container?.$type !== 'Rank') this.used.set(declaration, (this.used.get(declaration) ?? 0) + 1);
  }
}

/** The numbers and names of an expression, from left to right. */
export function partsOf(expr: ast.Expr): (ast.Literal | ast.ParamRef)[] {
  switch (expr.$type) {
    case 'Calculation':
      return expr.operands.flatMap(partsOf);
    case 'Group':
      return partsOf(expr.inner);
    case 'Negation':
      return partsOf(expr.operand);
    default:
      return [expr];
  }
}

/** Whether the name stands for a unit, as the `h` of `12/h` does. */
export function isUnit(node: ast.ParamRef): boolean {
  const name = node.param.$refText;
  return HOURS_PER_UNIT.has(name) || (hoursIn(name) !== undefined && !Declarations.around(node).params.get(name));
}

export function usesParameter(written: ast.Expr | ast.Distribution): boolean {
  const parts = (written.$type === 'Distribution' ? written.arguments : [written]).flatMap(partsOf);
  return parts.some((part) => part.$type === 'ParamRef' && !isUnit(part));
}

/** The units that an expression itself spells out. */
export function unitsIn(expr: ast.Expr): string[] {
  return partsOf(expr).flatMap((part) =>
    part.$type === 'Literal' ? (part.unit ?? []) : isUnit(part) ? part.param.$refText : [],
  );
}
