import type { Span } from '../edits.js';
import type { ParseError } from './parse-error.js';
import type { Token } from './tokens.js';

/** What the reader makes of a text. */
export interface Scan {
  /** The grammar accepts these statements, one after another. `process P {` and `}` each count as a statement. */
  statements: Token[][];
  comments: Token[];
  errors: ParseError[];
  /** The places where text was left out, is missing, or was read by guessing. */
  gaps: Span[];
  /** The names that a statement with a syntax error may have been meant to declare. */
  doubtfulNames: Set<string>;
  /** The keywords of statements that were meant to declare a name, but have none. */
  nameless: Set<string>;
  ending: ScanEnding;
}

/** The state of the reader at the end of the text, from which completion works. */
export interface ScanEnding {
  /** The keyword of the statement in which the text ends. */
  keyword?: string;
  /** The last keyword that was read in it. */
  clause?: string;
  /** What could continue that statement: signs, keywords, and roles of names in angle brackets. */
  expected: string[];
  isComplete: boolean;
  /** The name of the process that is still open. */
  process?: Token;
}
