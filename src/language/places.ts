import { GrammarUtils, isCompositeCstNode, isLeafCstNode, type AstNode, type CstNode } from 'langium';
import type { SourceRange } from '../model/system.js';

/** Finds where a node, or one of its properties, stands in the text. */
export function placeOf(node: AstNode, property?: string): SourceRange {
  return placeOfText((property && GrammarUtils.findNodeForProperty(node.$cstNode, property)) || node.$cstNode);
}

export function placeOfText(text: CstNode | undefined): SourceRange {
  if (!text) return { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const { start, end } = text.range;
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

/** Finds where the node's own rule first reads this keyword or sign. A name with the same spelling does not count. */
export function placeOfKeyword(node: AstNode, keyword: string): SourceRange {
  const parts = isCompositeCstNode(node.$cstNode) ? node.$cstNode.content : [];
  return placeOfText(parts.find((part) => isLeafCstNode(part) && part.tokenType.name === keyword) ?? node.$cstNode);
}
