import type { SourceRange } from '../../model/system.js';
import { replace, type Fix, type Span } from '../edits.js';

export interface TextRange extends Span, SourceRange {}

/** A syntax error, or a text that exceeds the limits of the reader. */
export interface ParseError {
  code: 'syntax' | 'too-long' | 'too-deep' | 'not-text';
  message: string;
  at: TextRange;
  fixes: Fix[];
}

export function parseError(at: TextRange, message: string, ...fixes: Fix[]): ParseError {
  return { code: 'syntax', message, at: rangeOver(at, at), fixes };
}

export function rangeOver({ offset, line, column }: TextRange, { end, endLine, endColumn }: TextRange): TextRange {
  return { offset, end, line, column, endLine, endColumn };
}

export function rewrite(at: Span, text: string): Fix {
  return { title: `Write \`${text}\``, edits: [replace(at, text)] };
}

/** Quotes a piece of text for a message. A long one is cut short. */
export function quoted(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}
