import { AstUtils, type AstNode } from 'langium';
import type { Position, Range } from 'vscode-languageserver';
import { Declarations, type Declaration } from '../src/language/declarations.js';
import * as ast from '../src/language/generated/ast.js';
import { HOURS_PER_UNIT } from '../src/language/units.js';
import { compare, holds, rangeOfNode } from './ranges.js';

export type MentionKind = Declaration['$type'];

/** A place where a name is declared or used. */
export interface Mention {
  kind: MentionKind;
  name: string;
  /** The range includes the name's quotes. */
  range: Range;
  declares: boolean;
  /** This is undefined if nothing of that name is declared. */
  declaration: Declaration | undefined;
}

/**
 * Lists every name in a model, in the order of the text. Langium's own searches would miss names that are also
 * keywords.
 */
export class Mentions {
  readonly all: Mention[];

  constructor(model: ast.Model) {
    this.all = AstUtils.streamAllContents(model)
      .toArray()
      .flatMap(mentionsBy)
      .sort((a, b) => compare(a.range.start, b.range.start));
  }

  at(position: Position): Mention | undefined {
    return this.all.findLast(({ range }) => holds(range, position));
  }

  of(declaration: Declaration): Mention[] {
    return this.all.filter((mention) => mention.declaration === declaration);
  }

  /** Finds all mentions of whatever is named at this position. */
  alike(position: Position): Mention[] {
    const declaration = this.at(position)?.declaration;
    return declaration ? this.of(declaration) : [];
  }
}

function mentionsBy(node: AstNode): Mention[] {
  if (ast.isParam(node) || ast.isResource(node) || ast.isProcess(node) || ast.isStage(node)) return [declaring(node)];
  return AstUtils.streamReferences(node)
    .toArray()
    .flatMap((info) => {
      const { $refText: name, $refNode } = info.reference;
      const kind = ast.reflection.getReferenceType(info) as MentionKind;
      if (!$refNode || (kind === 'Param' && HOURS_PER_UNIT.has(name))) return [];
      const declaration = Declarations.around(node).visible(kind, node).get(name);
      return [{ kind, name, range: $refNode.range, declares: false, declaration }];
    });
}

function declaring(declaration: Declaration): Mention {
  const { $type: kind, name } = declaration;
  return { kind, name, range: rangeOfNode(declaration, 'name'), declares: true, declaration };
}
