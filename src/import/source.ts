import { stripVTControlCharacters } from 'node:util';
import type { SourceRange } from '../model/system.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';
import { OpenQuestion, type ImportFinding, type Remedy } from './question.js';

const MOST_WARNINGS = 200;
const MOST_LISTED = 12;

export function placeAt(line: number, column = 1): SourceRange {
  return { line, column, endLine: line, endColumn: column + 1 };
}

/** Quotes a piece of the imported file for a message, and shortens it if it is long. */
export function quoted(text: string | number): string {
  const whole = String(text);
  return `\`${whole.slice(0, 60).replace(/\s+/g, ' ')}${whole.length > 60 ? '…' : ''}\``;
}

export function listed(texts: (string | number)[], separator = ', '): string {
  return texts.slice(0, MOST_LISTED).map(quoted).join(separator) + (texts.length > MOST_LISTED ? `${separator}…` : '');
}

/**
 * Puts text on one line, and removes the stray or invisible characters that would make one name into two.
 * Joiners stay inside a name, because Persian, Indic scripts and emoji need them.
 */
export function tidy(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/(?![\t-\r\x85\u200c\u200d])[\p{Cc}\p{Cf}]/gu, '')
    .replace(/[\s\x85]+/g, ' ')
    .replace(/(?<![^ ])\p{Cf}|\p{Cf}(?![^ ])/gu, '')
    .trim()
    .normalize();
}

export function requireAtMost(most: number, found: number, what: string, at?: SourceRange): void {
  if (found > most) throw Refusal.because('too-long', `There are more than ${count(most)} ${what}, the limit.`, at);
}

/** Collects what a reader left out or had to assume. */
export class Warnings {
  private readonly kept: ImportFinding[] = [];
  private further = 0;

  add(code: string, message: string, at?: SourceRange, remedy?: Remedy): void {
    const finding = { diagnostic: diagnostic('warning', code, message, at), remedy };
    // However many rows were left out before it, a question must not get lost.
    const isNewQuestion = remedy && !this.kept.some((kept) => kept.remedy?.question.text === remedy.question.text);
    if (this.kept.length < MOST_WARNINGS || isNewQuestion) this.kept.push(finding);
    else this.further++;
  }

  list(): ImportFinding[] {
    const rest = diagnostic('warning', 'more-warnings', `${count(this.further)} more warnings are not listed.`);
    return this.further > 0 ? [...this.kept, { diagnostic: rest }] : this.kept;
  }
}

/** Picks the one sheet, net or instance to read. `wanted` is a name, or a number from 1. */
export function selectOne<Item extends { name: string }>(items: Item[], kind: string, wanted?: string): Item {
  const names = listed(items.map(({ name }) => name));
  if (wanted === undefined) {
    if (items.length === 1) return items[0];
    const answers = items.map(({ name }) => ({ label: name, options: { select: name } }));
    throw new OpenQuestion('ambiguous', `The file has several ${kind}s: ${names}.`, {
      question: { text: `Which ${kind} is to be imported?`, answers },
      flagAdvice: 'Choose one with --select.',
    });
  }
  const item =
    items.find(({ name }) => name === wanted) ??
    items.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    items[Number(wanted) - 1];
  if (!item) throw Refusal.because('bad-option', `There is no ${kind} ${quoted(wanted)}. The file has ${names}.`);
  return item;
}
