import type { AstNode } from 'langium';
import type { SourceRange } from '../model/system.js';
import { insertAfter, insertBefore, removeItem, removeStatement, replace, type Edit, type Span } from './edits.js';
import { placeOf } from './places.js';
import type { Scan } from './syntax/scan-result.js';

const FIRST_WORD = /^(\d+|[\p{L}\p{M}\p{N}_]+)/u;

/**
 * The text from which a tree was parsed. It knows what syntax errors kept out of the tree, and makes edits for nodes.
 */
export class Source {
  private lineOffsets?: number[];

  constructor(
    readonly text: string,
    readonly scan: Scan,
  ) {}

  /** Whether the tree holds every statement of the text, and none of them was read by guessing. */
  get isWhole(): boolean {
    return this.scan.gaps.length === 0;
  }

  /** Whether nothing was left out of this node, or right after it. */
  isIntact(node: AstNode): boolean {
    if (this.isWhole) return true;
    const { offset, end } = this.spanOf(node);
    return !this.scan.gaps.some((gap) => gap.offset <= end && offset < gap.end);
  }

  isInGap(place: SourceRange): boolean {
    if (this.isWhole) return false;
    const { offset } = this.spanOf(place);
    return this.scan.gaps.some((gap) => gap.offset <= offset && offset < gap.end);
  }

  /** Whether the name may be declared or used in a statement that has a syntax error. */
  isDoubtful(name: string): boolean {
    const { doubtfulNames } = this.scan;
    // A name that lacks its quotes was split into words, so its first word stands for it.
    return doubtfulNames.size > 0 && (doubtfulNames.has(name) || doubtfulNames.has(FIRST_WORD.exec(name)?.[0] ?? name));
  }

  /** This works from lines and columns, because a corrected token may differ in length from what was written. */
  spanOf(part: AstNode | SourceRange): Span {
    const { line, column, endLine, endColumn } = '$type' in part ? placeOf(part) : part;
    this.lineOffsets ??= [0, ...Array.from(this.text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length)];
    return { offset: this.lineOffsets[line - 1] + column - 1, end: this.lineOffsets[endLine - 1] + endColumn - 1 };
  }

  textOf(part: AstNode | SourceRange): string {
    const { offset, end } = this.spanOf(part);
    return this.text.slice(offset, end);
  }

  replace(part: AstNode | SourceRange, text: string): Edit {
    return this.withSpaces(replace(this.spanOf(part), text));
  }

  append(node: AstNode, text: string): Edit {
    const { endLine, endColumn } = placeOf(node);
    return this.replace({ line: endLine, column: endColumn, endLine, endColumn }, text);
  }

  addBefore(statement: AstNode, text: string): Edit {
    return this.withSpaces(insertBefore(this.text, this.spanOf(statement), text));
  }

  addAfter(statement: AstNode, text: string): Edit {
    return this.withSpaces(insertAfter(this.text, this.spanOf(statement), text));
  }

  remove(statement: AstNode): Edit {
    return this.withSpaces(removeStatement(this.text, this.spanOf(statement)));
  }

  /** Removes one of a statement's items, or the statement with its only item. */
  removeFrom<Item extends AstNode>(statement: AstNode, items: Item[], item: Item): Edit {
    if (items.length === 1) return this.remove(statement);
    const spans = items.map((other) => this.spanOf(other));
    return this.withSpaces(removeItem(spans, items.indexOf(item)));
  }

  /** Adds spaces where an edit would join two words, as replacing `(1)` by `2` would in `keep(1)edge`. */
  withSpaces({ offset, end, text }: Edit): Edit {
    const space = (a = '', b = '') => (/^[\p{L}\p{M}\p{N}_.]{2}$/u.test(a + b) ? ' ' : '');
    // The dot in `East.a` is a sign, and no part of a number.
    const isSign = (at: number) =>
      this.scan.statements.some((tokens) => tokens.some((own) => own.offset === at && own.text === '.'));
    const [before, after] = [offset - 1, end].map((at) => (this.text[at] === '.' && isSign(at) ? '' : this.text[at]));
    return {
      offset,
      end,
      text: text ? space(before, text[0]) + text + space(text.at(-1), after) : space(before, after),
    };
  }
}
