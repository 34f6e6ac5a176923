import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { SourceRange } from '../../model/system.js';
import type { JsonPath } from './finding.js';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'names and text need straight double quotes',
  PropertyNameExpected: "a field's name in double quotes is missing",
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a `}` is missing',
  CloseBracketExpected: 'a `]` is missing',
  EndOfFileExpected: 'there is more after its end',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfComment: 'a comment is not closed',
  InvalidEscapeCharacter: 'a backslash must be doubled',
};

export function jsonMistake(code: ParseError['error']): string {
  return `The file is not valid JSON: ${CAUSES[printParseErrorCode(code)] ?? 'this cannot be read'}.`;
}

/** JSON as people edit it, with comments and trailing commas. It knows where each value stands. */
export class JsonText {
  readonly value: unknown;
  /** The first mistake in the text. There is no `value` then. */
  readonly mistake?: { message: string; at: SourceRange };
  private readonly text: string;
  private readonly root: Node | undefined;

  constructor(text: string) {
    this.text = text.replace(/^\uFEFF/, '');
    const errors: ParseError[] = [];
    try {
      this.root = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      this.mistake = this.firstMistake(errors.at(0));
      if (this.root && !this.mistake) this.value = getNodeValue(this.root);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.mistake = { message: 'The brackets in this file are nested too deeply.', at: this.rangeOf(0, 1) };
    }
  }

  /** Where a value stands or, if it is missing, where the nearest object around it opens. */
  placeOf(path: JsonPath): SourceRange {
    const node = this.root && findNodeAtLocation(this.root, path);
    if (!node) return path.length > 0 ? this.placeOf(path.slice(0, -1)) : this.rangeOf(0, 1);
    const { offset, length } = node.parent?.type === 'property' ? node.parent : node;
    return this.rangeOf(offset, length);
  }

  private firstMistake(error: ParseError | undefined): JsonText['mistake'] {
    if (error && !/^\s*[[{/]/.test(this.text))
      return { message: 'The file is not JSON, which would begin with { or [.', at: this.rangeOf(error.offset, 1) };
    if (error) return { message: jsonMistake(error.error), at: this.rangeOf(error.offset, error.length) };
    if (!this.root) return { message: 'The file is empty.', at: this.rangeOf(0, 0) };
    const name = repeatedName(this.root);
    return (
      name && { message: `The field \`${name.value}\` is given twice.`, at: this.rangeOf(name.offset, name.length) }
    );
  }

  private rangeOf(offset: number, length: number): SourceRange {
    const [start, end] = [offset, offset + length].map((until) => this.text.slice(0, until).split(/\r\n?|\n/));
    const columnOf = (lines: string[]) => lines[lines.length - 1].length + 1;
    return { line: start.length, column: columnOf(start), endLine: end.length, endColumn: columnOf(end) };
  }
}

/** Of two fields with one name, a reader would silently keep the last. */
function repeatedName({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of children) {
    const name = type === 'object' ? child.children?.[0] : undefined;
    if (name && seen.size === seen.add(name.value).size) return name;
    const inner = repeatedName(child);
    if (inner) return inner;
  }
  return undefined;
}
