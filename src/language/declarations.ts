import { AstUtils, type AstNode } from 'langium';
import * as ast from './generated/ast.js';

export type Declaration = ast.Param | ast.Resource | ast.Process | ast.Stage;

/** The declarations of one kind, by name. A name that is declared twice refers to its first declaration. */
export class Namespace<T extends Declaration> {
  /** The names that are declared more than once. */
  readonly repeated = new Set<string>();
  private readonly indexes = new Map<string, number>();

  constructor(readonly all: T[]) {
    all.forEach(({ name }, index) => {
      if (this.indexes.has(name)) this.repeated.add(name);
      else this.indexes.set(name, index);
    });
  }

  indexOf(name: string): number | undefined {
    return this.indexes.get(name);
  }

  get(name: string): T | undefined {
    const index = this.indexes.get(name);
    return index === undefined ? undefined : this.all[index];
  }
}

/** The namespaces of one model. A model cannot refer to the names of another. */
export class Declarations {
  private static readonly known = new WeakMap<ast.Model, Declarations>();

  readonly params: Namespace<ast.Param>;
  readonly resources: Namespace<ast.Resource>;
  readonly processes: Namespace<ast.Process>;
  private readonly stages = new Map<ast.Process, Namespace<ast.Stage>>();

  private constructor(model: ast.Model) {
    this.params = new Namespace(model.params);
    this.resources = new Namespace([...model.resourceLists, ...model.carriers].flatMap((list) => list.resources));
    this.processes = new Namespace(model.processes);
  }

  static around(node: AstNode): Declarations {
    const model = AstUtils.findRootNode(node) as ast.Model;
    const declarations = Declarations.known.get(model) ?? new Declarations(model);
    Declarations.known.set(model, declarations);
    return declarations;
  }

  stagesOf(process: ast.Process): Namespace<ast.Stage> {
    const stages = this.stages.get(process) ?? new Namespace(process.stages);
    this.stages.set(process, stages);
    return stages;
  }

  /** The namespace in which `node` looks up a name of this type. */
  visible(type: string, node: AstNode): Namespace<Declaration> {
    if (type === ast.Param.$type) return this.params;
    if (type === ast.Resource.$type) return this.resources;
    if (type === ast.Process.$type) return this.processes;
    const process = ast.isStageCount(node)
      ? this.processes.get(node.process.$refText)
      : AstUtils.getContainerOfType(node, ast.isProcess);
    return process ? this.stagesOf(process) : new Namespace([]);
  }
}
