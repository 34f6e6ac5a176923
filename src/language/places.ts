import { GrammarUtils, isCompositeCstNode, isLeafCstNode, type AstNode, type CstNode } from 'langium';
import type { SourceRange } from '../model/system.js';

/** The text of a node, or of one of its properties. */
export function placeOf(node: AstNode, property?: string): SourceRange {
  return placeOfText((property && GrammarUtils.findNodeForProperty(node.$cstNode, property)) || node.$cstNode);
}

export function placeOfText(text: CstNode | undefined): SourceRange {
  if (!text) return { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const { start, end } = text.range;
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

/** The first keyword or sign of this spelling that the node's own rule reads: not a name that is spelt the same. */
export function placeOfKeyword(node: AstNode, keyword: string): SourceRange {
  const parts = isCompositeCstNode(node.$cstNode) ? node.$cstNode.content : [];
  return placeOfText(parts.find((part) => isLeafCstNode(part) && part.tokenType.name === keyword) ?? node.$cstNode);
}
