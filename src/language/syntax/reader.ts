import { listed } from '../../wording/phrases.js';
import { insert, insertAfter, newlineOf, removeStatement } from '../edits.js';
import { MOST_SYNTAX_ERRORS } from '../limits.js';
import { readName, shown } from '../names.js';
import { misspelt } from '../nearest.js';
import { SYNONYMS } from '../statements/all.js';
import { readLeniently, readStrictly, type Attempt } from './attempt.js';
import { symbolsAfter } from './clauses.js';
import { isName } from './cursor.js';
import { KEYWORDS, MODEL_STATEMENTS, PROCESS_STATEMENTS, STATEMENT_KEYWORDS } from './keywords.js';
import { parseError, quoted, rewrite, type ParseError } from './parse-error.js';
import type { Scan } from './scan-result.js';
import type { Token, Tokens } from './tokens.js';
import { Vocabulary } from './vocabulary.js';
import { namesLane } from './zones.js';

/** The keyword that a line lacks, by what follows the name at its start. */
const KEYWORDS_BY_SECOND_WORD = {
  Model: new Map(Object.entries({ '=': 'param', '{': 'process', at: 'zone', '<->': 'lane' })),
  Process: new Map(Object.entries({ '->': 'route', from: 'trip' })),
};

/** Reads the statements of a text one by one. After a syntax error, it recovers at the next statement. */
export class StatementReader {
  private readonly tokens: Token[];
  private readonly scan: Scan;
  private readonly faultyLines: Set<number>;
  private index = 0;
  private vocabulary?: Vocabulary;
  /** The process that is open. If it has no name, its statements are checked for syntax but left out of the tree. */
  private process?: { name?: Token; isImplied: boolean };
  /** The index of the token after the last piece of text that was not a statement. */
  private strayUntil = -1;
  private nextBrace = 0;

  constructor(
    private readonly text: string,
    private readonly source: Tokens,
    private readonly isUnfinished = false,
  ) {
    const { tokens, comments, errors } = source;
    this.tokens = tokens;
    this.faultyLines = new Set(errors.map(({ at }) => at.line));
    const ending = { expected: [], isComplete: true };
    this.scan = {
      statements: [],
      comments,
      errors: [...errors],
      gaps: [],
      doubtfulNames: new Set(),
      nameless: new Set(),
      ending,
    };
  }

  read(): Scan {
    const { scan, tokens } = this;
    while (tokens[this.index].kind !== 'end' && scan.errors.length < 2 * MOST_SYNTAX_ERRORS) this.next();
    const isCutShort = this.source.isCutShort || tokens[this.index].kind !== 'end';
    scan.ending.process = this.process?.name;
    if (this.process) this.supplyClosingBrace(isCutShort);
    if (isCutShort) {
      scan.gaps.push({ offset: tokens[this.index - 1]?.offset ?? 0, end: this.text.length });
      for (const { text } of scan.statements.flat()) scan.doubtfulNames.add(readName(text));
    }
    scan.errors.sort((a, b) => a.at.offset - b.at.offset);
    return scan;
  }

  private get starters(): string[] {
    return this.process ? PROCESS_STATEMENTS : MODEL_STATEMENTS;
  }

  private next(): void {
    const token = this.tokens[this.index];
    if (this.process && (token.text === '}' || this.isOtherEnd(token))) {
      if (token.text !== '}') this.report(parseError(token, 'A process ends with `}`.', rewrite(token, '}')));
      if (this.process.name) this.scan.statements.push([{ ...token, kind: 'sign', text: '}' }]);
      this.process = undefined;
      this.index++;
      return;
    }
    const keyword = this.keywordAt(this.index);
    if (!keyword) return this.stray(token);
    if (this.belongsHere(keyword)) return this.statement(keyword, !this.process || !!this.process.name);
    if (!this.process) {
      const message = `\`${keyword}\` belongs inside a process, between \`process Name {\` and \`}\`.`;
      if (this.strayUntil !== this.index) this.report(parseError(token, message));
      this.process = { isImplied: true };
    } else if (keyword === 'process' || this.process.isImplied || !this.isClosedLater()) this.supplyClosingBrace(false);
    else this.misplaced(keyword, token);
  }

  /** A `drop` of a lane stands outside the processes, and any other `drop` inside one. */
  private belongsHere(keyword: string): boolean {
    if (keyword !== 'drop') return this.starters.includes(keyword);
    const following = [1, 2, 3].map((ahead) => this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)]);
    if (this.process) return !namesLane(following);
    return following[0].kind === 'end' || /^lanes?$/.test(following[0].text);
  }

  private isOtherEnd({ text, startsLine }: Token): boolean {
    return /^(end|[)\]])$/.test(text) && startsLine && this.tokens[this.index + 1].startsLine && !this.isClosedLater();
  }

  private keywordAt(index: number): string | undefined {
    const [token, next] = [this.tokens[index], this.tokens[index + 1]];
    if (token.kind !== 'word') return undefined;
    if (STATEMENT_KEYWORDS.has(token.text)) return token.text;
    if (next.startsLine || (next.kind === 'sign' && !/^[(:]$/.test(next.text))) return undefined;
    // In `Line at (0, 0)`, the first word is a zone and no misspelt `lane`.
    if (next.text === 'at') return undefined;
    const synonym = SYNONYMS.get(token.text.toLowerCase());
    if (synonym && this.starters.includes(synonym) && !KEYWORDS.has(next.text)) return synonym;
    if (!this.process && isName(next) && this.tokens[index + 2].text === '{') return 'process';
    return misspelt(token.text, this.starters);
  }

  private statement(keyword: string, isKept: boolean): void {
    const start = this.index;
    const { cursor, failure } = this.attempt(keyword);
    this.index = cursor.index;
    for (const corrected of cursor.errors) {
      this.scan.errors.push(corrected);
      this.faultyLines.add(corrected.at.line);
    }
    if (isKept && cursor.validLength > 0)
      this.scan.statements.push(failure ? cursor.read.slice(0, cursor.validLength) : cursor.read);
    if (this.tokens[this.index].kind === 'end')
      this.scan.ending = { keyword, clause: cursor.clause, expected: cursor.expected, isComplete: !failure };
    if (failure) {
      this.report(failure);
      if (cursor.read.length === 1 || cursor.lacksName) this.scan.nameless.add(keyword);
      this.recover(keyword === 'process');
    }
    if (failure || cursor.isGuessed || !isKept) this.markGap(start);
    if (keyword === 'process') this.process = { name: failure ? undefined : cursor.read[1], isImplied: !!failure };
  }

  private attempt(keyword: string): Attempt {
    const strict = readStrictly(this.tokens, this.index, this.starters);
    if (strict && !(this.isUnfinished && strict.cursor.ranIntoNextLine)) return strict;
    return readLeniently(
      this.tokens,
      this.index,
      keyword,
      this.starters,
      (this.vocabulary ??= new Vocabulary(this.text, this.tokens)),
      this.isUnfinished,
    );
  }

  private misplaced(keyword: string, token: Token): void {
    this.statement(keyword, false);
    if (this.faultyLines.has(token.line)) return;
    const span = { offset: token.offset, end: this.tokens[this.index - 1].end };
    const header = this.scan.statements.findLast(([first]) => first.text === 'process');
    const moved = this.text.slice(span.offset, span.end) + newlineOf(this.text);
    const edits = header && [insert(header[0].offset, moved), removeStatement(this.text, span)];
    const message = `\`${keyword === 'drop' ? 'drop lane' : keyword}\` belongs outside the process. Move it before \`process\` or after \`}\`.`;
    this.report(parseError(token, message, ...(edits ? [{ title: 'Move it out of the process', edits }] : [])));
  }

  /** Skips text that starts no statement. Several such lines in a row are reported as one error. */
  private stray(token: Token): void {
    const start = this.index++;
    const isSurplus = token.text === '}' || token.text === ';';
    if (isSurplus) {
      const cause = token.text === '}' ? 'This `}` closes no process.' : 'A statement needs no `;` at its end.';
      const fix = { title: `Remove \`${token.text}\``, edits: [removeStatement(this.text, token)] };
      if (this.strayUntil !== start) this.report(parseError(token, cause, fix));
    } else {
      if (this.strayUntil !== start) this.report(this.noStatement(token, this.tokens[this.index]));
      this.recover(false);
      this.markGap(start);
    }
    this.strayUntil = this.index;
  }

  private noStatement(token: Token, next: Token): ParseError {
    const followsStageName = next.kind === 'word' && symbolsAfter('stage', 'stage', '<new Stage>').includes(next.text);
    const meant =
      this.process && followsStageName
        ? 'stage'
        : KEYWORDS_BY_SECOND_WORD[this.process ? 'Process' : 'Model'].get(next.text);
    if (meant && isName(token)) {
      const fix = { title: `Add \`${meant}\``, edits: [insert(token.offset, `${meant} `)] };
      return parseError(token, `This line needs \`${meant}\` at its start.`, fix);
    }
    const choices = listed(this.starters.map(quoted), 'or');
    const where = this.process ? 'In a process, a statement' : 'A statement';
    return parseError(token, `${quoted(token.text)} cannot stand here. ${where} starts with ${choices}.`);
  }

  /** Skips ahead to where the next statement seems to start. */
  private recover(isHeader: boolean): void {
    for (let braces = 0; ; this.index++) {
      const [before, token] = [this.tokens[this.index - 1], this.tokens[this.index]];
      if (token.kind === 'end') return;
      if (token.text === '{' && isHeader) return void this.index++;
      if (token.text === '{') braces++;
      else if (token.text === '}' && braces-- === 0) return;
      else if (token.startsLine && this.keywordAt(this.index)) return;
      else if (braces > 0 || before.kind === 'sign') continue;
      else if (this.starters.includes(token.text) && readStrictly(this.tokens, this.index, this.starters)) return;
    }
  }

  private isClosedLater(): boolean {
    const { tokens } = this;
    this.nextBrace = Math.max(this.nextBrace, this.index);
    while (tokens[this.nextBrace].kind !== 'end' && !/^[{}]$/.test(tokens[this.nextBrace].text)) this.nextBrace++;
    return tokens[this.nextBrace].text === '}';
  }

  private supplyClosingBrace(isExcused: boolean): void {
    const { name } = this.process ?? {};
    this.process = undefined;
    if (!name) return;
    const last = this.tokens[this.index - 1];
    this.scan.statements.push([
      { ...last, kind: 'sign', text: '}', offset: last.end, role: undefined, declares: false },
    ]);
    this.scan.gaps.push({ offset: last.end, end: last.end + 1 });
    if (isExcused) return;
    const { offset } = insertAfter(this.text, { offset: 0, end: last.end }, '');
    const fix = { title: 'Add `}`', edits: [insert(offset, `${newlineOf(this.text)}}`)] };
    this.report(
      parseError(name, `Process ${shown(readName(name.text))} needs a \`}\` after line ${last.endLine}.`, fix),
    );
  }

  /** A second syntax error on a line is most likely caused by the first, so it is not reported. */
  private report(found: ParseError): void {
    if (this.faultyLines.has(found.at.line) && found.code === 'syntax') return;
    this.faultyLines.add(found.at.line);
    this.scan.errors.push(found);
  }

  private markGap(start: number): void {
    // The gap starts at the end of the previous statement, since the text may have been meant as a part of that.
    const [offset, { end }] = [this.tokens[start - 1]?.end ?? 0, this.tokens[this.index - 1]];
    const last = this.scan.gaps.at(-1);
    if (last?.end === offset) last.end = end;
    else this.scan.gaps.push({ offset, end });
    for (const { text } of this.tokens.slice(start, this.index)) this.scan.doubtfulNames.add(readName(text));
  }
}
