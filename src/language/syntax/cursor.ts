import { insert, replace, separatorAt, type Fix, type Span } from '../edits.js';
import { misspelt } from '../nearest.js';
import { symbolsAfter } from './clauses.js';
import { KEYWORDS, STATEMENT_KEYWORDS } from './keywords.js';
import { parseError, quoted, rewrite, type ParseError } from './parse-error.js';
import type { NameRole, Token } from './tokens.js';
import { unknownKeyword } from './unknown-keyword.js';
import { unquotedName } from './unquoted-name.js';
import type { Vocabulary } from './vocabulary.js';

/** A pattern that people write in place of a sign or keyword, and the message that they get for it. */
export interface CommonMistake {
  written: RegExp;
  message: string;
}

/** This is thrown to abandon a statement. It is not an `Error`, because recording a stack trace would be slow. */
export class ParseAbort {
  constructor(readonly error: ParseError) {}
}

/**
 * Reads one statement. Without a vocabulary the cursor is strict, and accepts only what the grammar accepts.
 * With one it is lenient: it corrects common mistakes as it goes, and stops at a line that starts another statement.
 */
export class Cursor {
  /** Whether the statement stands in a process. */
  isInProcess = false;
  /** The tokens of the statement so far, with their mistakes corrected. */
  readonly read: Token[] = [];
  readonly errors: ParseError[] = [];
  /** What could have come where the text ends: signs, keywords, and roles of names in angle brackets. */
  readonly expected: string[] = [];
  /** How many of the tokens in `read` form a valid statement. If reading fails later, these are still kept. */
  validLength = 0;
  operands = 0;
  /** Whether a statement's keyword at the start of a later line was taken as a part of this statement. */
  ranIntoNextLine = false;
  /** Whether a mistake was corrected in one of several possible ways. */
  isGuessed = false;
  /** Whether reading failed at the place where the statement declares a name. */
  lacksName = false;
  index: number;
  /** The last keyword that was read. */
  clause = '';

  constructor(
    private readonly tokens: Token[],
    private readonly start: number,
    private readonly vocabulary?: Vocabulary,
    /** This is set for completion, where the text ends at the point at which its author is typing. */
    private readonly isUnfinished = false,
  ) {
    this.index = start;
  }

  get isLenient(): boolean {
    return this.vocabulary !== undefined;
  }

  /** Whether the next token is the last that was typed, so that more is to come. */
  get isAtLastTyped(): boolean {
    return this.isUnfinished && this.index === this.tokens.length - 2;
  }

  /** Whether all that was typed has been read. */
  get isAtCursor(): boolean {
    return this.isUnfinished && this.index === this.tokens.length - 1;
  }

  get previous(): Token {
    return this.tokens[this.index - 1];
  }

  /** The white space that separates this statement from a new one after it. */
  get separator(): string {
    return separatorAt(this.vocabulary?.text ?? '', this.tokens[this.start].offset);
  }

  textOf({ offset, end }: Span): string {
    return this.vocabulary?.text.slice(offset, end) ?? '';
  }

  /** Whether the text has these words elsewhere too. A strict cursor always answers no. */
  recurs(...words: Token[]): boolean {
    return this.vocabulary?.recurs(...words) ?? false;
  }

  peek(ahead = 0): Token {
    const token = this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
    return this.isLenient && this.startsAnother(token) ? { ...token, kind: 'end', text: '' } : token;
  }

  /** Takes the next token. `meant` holds the corrections for a token that was written wrongly. */
  take(role?: Token['role'], meant?: Partial<Token>): Token {
    const written = this.tokens[this.index++];
    const token = meant ? { ...written, ...meant } : written;
    this.ranIntoNextLine ||= this.startsAnother(written);
    if (role === 'keyword') this.clause = token.text;
    token.role = role;
    token.declares = false;
    this.read.push(token);
    return token;
  }

  markValid(): void {
    this.validLength = this.read.length;
  }

  expect(expected: string): void {
    if (this.index === this.tokens.length - 1) this.expected.push(expected);
  }

  sign(text: string, mistake?: CommonMistake): boolean {
    const token = this.peek();
    this.expect(text);
    if (token.text === text) this.take();
    else if (this.isLenient && mistake?.written.test(token.text)) {
      const spaced = text !== ',' && token.offset === this.previous.end && /[,:]/.test(token.text) ? ` ${text}` : text;
      // A comma stands right after the word before it.
      const isClose = text === ',' && /^\s+$/.test(this.textOf({ offset: this.previous.end, end: token.offset }));
      const edits = [
        replace(isClose && !token.startsLine ? { offset: this.previous.end, end: token.end } : token, spaced),
      ];
      this.errors.push(parseError(token, mistake.message, { title: `Write \`${text}\``, edits }));
      this.take(undefined, { kind: 'sign', text });
    } else return false;
    return true;
  }

  /** Takes a `(` that belongs to the word before it, as in `run(A < B)`. The formatter puts no space before it. */
  openArguments(): boolean {
    if (!this.sign('(')) return false;
    this.read[this.read.length - 1].role = 'arguments';
    return true;
  }

  /** Takes the next token if it is one of these keywords, and returns the keyword. */
  keyword(choices: string[], synonyms?: RegExp): string | undefined {
    const token = this.peek();
    if (token.kind === 'end') for (const choice of choices) this.expect(choice);
    if (token.kind !== 'word') return undefined;
    if (choices.includes(token.text)) return this.take('keyword').text;
    if (!this.isLenient || token.startsLine || KEYWORDS.has(token.text)) return undefined;
    const meant = synonyms?.test(token.text) ? choices[0] : misspelt(token.text, choices);
    return meant && this.takeAsKeyword(meant);
  }

  takeAsKeyword(meant: string): string {
    const token = this.peek();
    if (token.text !== meant)
      this.errors.push(parseError(token, `Write \`${meant}\`, not ${quoted(token.text)}.`, rewrite(token, meant)));
    return this.take('keyword', token.text === meant ? undefined : { text: meant }).text;
  }

  /** Takes a name, or fails with the message `missing` if none stands here. */
  name(role: NameRole, missing: string, declares = false): void {
    this.expect(declares ? '<new>' : `<${role}>`);
    const token = this.peek();
    const mayBeSplit = this.vocabulary && role !== 'distribution' && token.kind !== 'end';
    const next = mayBeSplit ? this.symbolsAfterName(role, declares) : [];
    const followers = next.filter((symbol) => KEYWORDS.has(symbol));
    const unknown =
      mayBeSplit &&
      isName(token) &&
      unknownKeyword(this.tokens, this.index, this.vocabulary, { statement: this.read[0].text, followers, declares });
    if (unknown) {
      this.take(role).declares = declares;
      if (next.includes('END')) this.markValid();
      this.abort(unknown);
    }
    const isInExpression = role === 'param' && !declares;
    // In `param speed 3`, the number is the value.
    const lacksEquals = role === 'param' && declares && this.peek(1).kind === 'number' && this.peek(2).text !== '=';
    const split =
      mayBeSplit &&
      !(lacksEquals && token.kind === 'word') &&
      unquotedName(this.tokens, this.index, this.vocabulary, {
        declares,
        isInExpression,
        followers,
        endsAtDot: role === 'process' && this.read[0].text === 'require',
      });
    if (split) {
      this.errors.push(split.error);
      this.isGuessed = true;
      this.take(role, split.token).declares = declares;
      this.index += split.length - 1;
    } else if (isName(token)) this.take(role).declares = declares;
    else {
      this.lacksName = declares;
      this.fail(missing);
    }
  }

  /**
   * When lenient, supplies a missing sign or keyword if the next token is on this line and passes the test `follows`.
   */
  supply(text: string, message: string, follows: (token: Token) => boolean): boolean {
    const token = this.peek();
    if (!this.isLenient || token.startsLine || !follows(token)) return false;
    this.errors.push(parseError(token, message, this.add(text)));
    this.isGuessed = true;
    return true;
  }

  /** Acts as if the text had this sign or keyword here, and returns the fix that writes it. */
  add(text: string): Fix {
    const { previous } = this;
    const kind = KEYWORDS.has(text) ? 'word' : 'sign';
    if (kind === 'word') this.clause = text;
    this.read.push({ ...previous, kind, text, offset: previous.end, role: undefined, declares: false });
    const isTight = this.tokens[this.index].offset === previous.end && this.tokens[this.index].kind !== 'end';
    const written = /[,)]/.test(text) ? text : isTight ? ` ${text} ` : ` ${text}`;
    return { title: `Add \`${text}\``, edits: [insert(previous.end, written)] };
  }

  /** When lenient, passes over a sign that has no place here. */
  skip({ written, message }: CommonMistake): void {
    const token = this.peek();
    if (!this.isLenient || !written.test(token.text)) return;
    const isTight = token.offset === this.previous.end;
    const span = isTight || token.startsLine ? token : { offset: this.previous.end, end: token.end };
    const next = this.tokens[++this.index];
    const edits = [
      replace(span, next.offset === token.end && next.kind !== 'end' && !/^[,)]$/.test(next.text) ? ' ' : ''),
    ];
    this.errors.push(parseError(token, message, { title: `Remove \`${token.text}\``, edits }));
  }

  /** Abandons the statement. The error marks the next token or, if the line ends here, the previous one. */
  fail(message: string, ...fixes: Fix[]): never {
    const token = this.peek();
    return this.abort(
      parseError(token.startsLine && this.index > this.start ? this.previous : token, message, ...fixes),
    );
  }

  abort(found: ParseError): never {
    throw new ParseAbort(found);
  }

  /** What the grammar allows after a name in the present clause. A parameter in a value is left to the expression. */
  private symbolsAfterName(role: NameRole, declares: boolean): string[] {
    const symbol = `<${declares ? 'new ' : ''}${role[0].toUpperCase()}${role.slice(1)}>`;
    return role === 'param' ? [] : symbolsAfter(this.read[0].text, this.clause, symbol);
  }

  private startsAnother(token: Token): boolean {
    return token.startsLine && token !== this.tokens[this.start] && STATEMENT_KEYWORDS.has(token.text);
  }
}

export function isName({ kind }: Token): boolean {
  return kind === 'word' || kind === 'quoted';
}

/** Whether the token is a name that cannot be taken for a keyword. */
export function isPlainName(token: Token): boolean {
  return isName(token) && !KEYWORDS.has(token.text);
}
