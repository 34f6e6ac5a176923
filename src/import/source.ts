import type { SourceRange } from '../model/system.js';
import type { Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { count } from '../wording/numbers.js';
import { OpenQuestion } from './question.js';

const MOST_WARNINGS = 200;
const MOST_LISTED = 12;

/** A place in the imported file. */
export function placeAt(line: number, column = 1): SourceRange {
  return { line, column, endLine: line, endColumn: column + 1 };
}

/** A piece of the imported file, as it stands in a message. */
export function quoted(text: string | number): string {
  const whole = String(text);
  return `\`${whole.slice(0, 60).replace(/\s+/g, ' ')}${whole.length > 60 ? '…' : ''}\``;
}

export function listed(texts: (string | number)[], separator = ', '): string {
  return texts.slice(0, MOST_LISTED).map(quoted).join(separator) + (texts.length > MOST_LISTED ? `${separator}…` : '');
}

/** On one line, and without the stray or invisible characters that would make one name into two. */
export function tidy(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}

export function requireAtMost(most: number, found: number, what: string, at?: SourceRange): void {
  if (found > most) throw Refusal.because('too-long', `There are more than ${count(most)} ${what}, the limit.`, at);
}

/** What a reader left out or had to assume. */
export class Warnings {
  private readonly kept: Diagnostic[] = [];
  private further = 0;

  add(code: string, message: string, at?: SourceRange): void {
    if (this.kept.length < MOST_WARNINGS) this.kept.push(diagnostic('warning', code, message, at));
    else this.further++;
  }

  list(): Diagnostic[] {
    const rest = diagnostic('warning', 'more-warnings', `${count(this.further)} more warnings are not listed.`);
    return this.further > 0 ? [...this.kept, rest] : this.kept;
  }
}

/** The one sheet, net or instance to read. `wanted` is a name, or a number from 1. */
export function selectOne<Item extends { name: string }>(items: Item[], kind: string, wanted?: string): Item {
  const names = listed(items.map(({ name }) => name));
  if (wanted === undefined) {
    if (items.length === 1) return items[0];
    throw new OpenQuestion('ambiguous', `The file has several ${kind}s: ${names}. Choose one with --select.`, {
      text: `Which ${kind} is to be imported?`,
      answers: items.map(({ name }) => ({ label: name, options: { select: name } })),
    });
  }
  const item =
    items.find(({ name }) => name === wanted) ??
    items.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    items[Number(wanted) - 1];
  if (!item) throw Refusal.because('bad-option', `There is no ${kind} ${quoted(wanted)}. The file has ${names}.`);
  return item;
}
