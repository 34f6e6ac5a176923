import type { AstNode } from 'langium';
import { Range, type Position } from 'vscode-languageserver';
import { placeOf } from '../src/language/places.js';
import type { Diagnostic } from '../src/report/report.js';

type Place = Pick<Diagnostic, 'line' | 'column' | 'endLine' | 'endColumn'>;

export function rangeAt({ line, column, endLine = line, endColumn = column }: Place): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** Gives the range of a node, or of one of its properties. */
export function rangeOfNode(node: AstNode, property?: string): Range {
  return rangeAt(placeOf(node, property));
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Ranges that only touch count too, since a cursor at the end of a word means that word. */
export function meet(a: Range, b: Range): boolean {
  return compare(a.start, b.end) <= 0 && compare(b.start, a.end) <= 0;
}

export function holds(range: Range, position: Position): boolean {
  return meet(range, { start: position, end: position });
}
