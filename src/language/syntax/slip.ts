import type { SourceRange } from '../../model/system.js';
import { replace, type Fix, type Span } from '../edits.js';

export interface Stretch extends Span, SourceRange {}

/** A mistake in the writing, as opposed to the meaning. */
export interface Slip {
  code: 'syntax' | 'too-long' | 'too-deep' | 'not-text';
  message: string;
  at: Stretch;
  fixes: Fix[];
}

export function slip(at: Stretch, message: string, ...fixes: Fix[]): Slip {
  return { code: 'syntax', message, at: stretch(at, at), fixes };
}

export function stretch({ offset, line, column }: Stretch, { end, endLine, endColumn }: Stretch): Stretch {
  return { offset, end, line, column, endLine, endColumn };
}

export function rewrite(at: Span, text: string): Fix {
  return { title: `Write \`${text}\``, edits: [replace(at, text)] };
}

/** Text as it stands in a message. */
export function quoted(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}
