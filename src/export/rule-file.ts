import { RULES, type Rule } from '../report/rules.js';
import { jsonLines } from './json-lines.js';

/** A rule set to edit. Each rule begins with its sentence, and has a line for each field. */
export function ruleFileText(rules: Rule[]): string {
  return `${jsonLines({ ...RULES, rules: rules.map(({ text, ...terms }) => ({ text, ...terms })) }, ['rules'])}\n`;
}
