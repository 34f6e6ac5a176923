import { misspelt } from '../../language/nearest.js';
import type { Severity } from '../../report/report.js';
import { listed } from '../../wording/phrases.js';

const MOST_CHOICES_LISTED = 12;

/** The fields and indexes that lead to a value in a JSON document. */
export type JsonPath = (string | number)[];

/** Something to say about one value in a rule set. */
export interface RuleFinding {
  severity: Severity;
  path: JsonPath;
  message: string;
}

export function fault(path: JsonPath, message: string): RuleFinding {
  return { severity: 'error', path, message };
}

/** A sentence that leads from a wrong word to the right one, with a space before it; empty if there are too many to list. */
export function advice(word: string, choices: string[]): string {
  const meant = misspelt(word, choices);
  if (meant !== undefined) return ` Did you mean \`${meant}\`?`;
  if (choices.length === 0 || choices.length > MOST_CHOICES_LISTED) return '';
  return ` There ${choices.length > 1 ? 'are' : 'is only'} ${listed(choices.map((choice) => `\`${choice}\``))}.`;
}
