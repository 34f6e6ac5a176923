import type { AstNode, Reference } from 'langium';
import type { Declaration, Declarations, Namespace } from './declarations.js';
import type * as ast from './generated/ast.js';
import { HOURS_PER_UNIT } from './units.js';

export type NameKind = 'parameter' | 'resource' | 'process' | 'stage';

export interface Unresolved {
  kind: NameKind;
  node: AstNode;
  reference: Reference;
  namespace: Namespace<Declaration>;
}

/** Which declarations a model uses, and which of its names mean nothing. It needs no linking. */
export class References {
  /** A resource that only a ranking names is not used. */
  readonly used = new Set<Declaration>();
  readonly unresolved: Unresolved[] = [];

  constructor(
    model: ast.Model,
    private readonly declarations: Declarations,
  ) {
    for (const { value } of [...model.params, ...model.keeps, ...model.phases]) this.expression(value);
    for (const { capacity } of model.resourceLists) this.expression(capacity);
    for (const process of model.processes) this.process(process);
    for (const weight of model.mixes.flatMap(({ weights }) => weights)) {
      this.use('process', weight, weight.process, declarations.processes);
      this.expression(weight.value);
    }
    for (const { ranks } of model.supervisors.flatMap(({ kinds }) => kinds)) {
      for (const node of ranks.flatMap(({ resources }) => resources))
        this.resolve('resource', node, node.resource, declarations.resources);
    }
  }

  /** While one is, a declaration that seems unused may be the one that was meant. */
  isAnyUnresolved(kind: NameKind): boolean {
    return this.unresolved.some((other) => other.kind === kind);
  }

  private process(process: ast.Process): void {
    for (const { needs, time, rate, distribution } of process.stages) {
      for (const need of needs) {
        this.use('resource', need, need.resource, this.declarations.resources);
        this.expression(need.amount);
      }
      for (const value of distribution?.arguments ?? [time ?? rate]) this.expression(value);
    }
    for (const { value } of [...process.limits, ...process.keeps]) this.expression(value);
    const stages = this.declarations.stagesOf(process);
    const mention = (node: ast.StageRef) => this.use('stage', node, node.stage, stages);
    for (const { steps } of process.routes) for (const step of steps) step.stages.forEach(mention);
    for (const { path } of [...process.pins, ...process.drops]) path.forEach(mention);
  }

  private expression(expr: ast.Expr | undefined): void {
    if (!expr || expr.$type === 'Literal') return;
    const { params } = this.declarations;
    for (const node of partsOf(expr)) {
      if (node.$type === 'ParamRef' && (!HOURS_PER_UNIT.has(node.param.$refText) || params.get(node.param.$refText)))
        this.use('parameter', node, node.param, params);
    }
  }

  private use(kind: NameKind, node: AstNode, reference: Reference, namespace: Namespace<Declaration>): void {
    const declaration = this.resolve(kind, node, reference, namespace);
    if (declaration) this.used.add(declaration);
  }

  private resolve(kind: NameKind, node: AstNode, reference: Reference, namespace: Namespace<Declaration>) {
    const declaration = namespace.get(reference.$refText);
    if (!declaration) this.unresolved.push({ kind, node, reference, namespace });
    return declaration;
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

/** The units that an expression itself spells out. */
export function unitsIn(expr: ast.Expr): string[] {
  return partsOf(expr)
    .map((part) => (part.$type === 'Literal' ? (part.unit ?? '') : part.param.$refText))
    .filter((word) => HOURS_PER_UNIT.has(word));
}
