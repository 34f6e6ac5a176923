import { AstUtils, type AstNode } from 'langium';
import type { Position, Range } from 'vscode-languageserver';
import { Declarations, type Declaration } from '../src/language/declarations.js';
import * as ast from '../src/language/generated/ast.js';
import { isUnit } from '../src/language/references.js';
import { compare, holds, rangeOfNode } from './ranges.js';

export type MentionKind = Declaration['$type'];

/** A place where a name is declared or used. */
export interface Mention {
  kind: MentionKind | 'Setting';
  name: string;
  /** The range includes the name's quotes. */
  range: Range;
  declares: boolean;
  /** This is undefined if nothing of that name is declared. */
  declaration: Declaration | undefined;
  /** For a setting, which has no declaration: the resource that it is a setting of. */
  owner?: ast.Resource;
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
    const { declaration, owner, name } = this.at(position) ?? {};
    if (owner) return this.all.filter((mention) => mention.owner === owner && mention.name === name);
    return declaration ? this.of(declaration) : [];
  }
}

function mentionsBy(node: AstNode): Mention[] {
  if (ast.isParam(node) || ast.isResource(node) || ast.isProcess(node) || ast.isStage(node)) return [declaring(node)];
  if (ast.isSetting(node)) return [ofSetting(node)];
  return AstUtils.streamReferences(node)
    .toArray()
    .flatMap((info) => {
      const { $refText: name, $refNode } = info.reference;
      const kind = ast.reflection.getReferenceType(info) as MentionKind;
      if (!$refNode || (ast.isParamRef(node) && isUnit(node))) return [];
      const declaration = Declarations.around(node).visible(kind, node).get(name);
      return [{ kind, name, range: $refNode.range, declares: false, declaration }];
    });
}

function declaring(declaration: Declaration): Mention {
  const { $type: kind, name } = declaration;
  return { kind, name, range: rangeOfNode(declaration, 'name'), declares: true, declaration };
}

/** A carrier's settings are the resources that it visits, so such a setting is a mention of that resource. */
function ofSetting(node: ast.Setting): Mention {
  const { resources } = Declarations.around(node);
  const owner = resources.get(node.$container.resource.$refText);
  const declaration = owner?.$container.$type === 'Carrier' ? resources.get(node.label) : undefined;
  const mention = { name: node.label, range: rangeOfNode(node), declares: false, declaration };
  return declaration ? { ...mention, kind: 'Resource' } : { ...mention, kind: 'Setting', owner };
}
