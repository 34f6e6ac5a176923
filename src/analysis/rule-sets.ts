import type { Solved } from '../control/optimise.js';
import type { Plant } from '../plant/plant.js';
import { withSentences } from '../policy/rules/sentences.js';
import type { Diagnostic } from '../report/report.js';
import type { Rule } from '../report/rules.js';
import type { Context } from '../runtime/context.js';
import { Refusal } from '../runtime/refusal.js';
import { badOption } from '../runtime/settings.js';
import { ruleSearchNote } from '../wording/policy.js';
import { explain } from './explanation.js';

// Where the rules of `simulate` and `export` come from.

/** Returns the rule set that `solve` prints for the same solution and the same `--rules`. */
export function recommendedRules(solved: Solved, context: Context, most: number | undefined): Rule[] {
  if (most === 0) throw badOption('The policy `rules` needs a search for rules, which `--rules 0` turns off.');
  const explanation = explain(solved, context, most);
  if (explanation.recommended !== null) return explanation.ruleSets[explanation.recommended].rules;
  const advice =
    most === undefined
      ? 'Search longer with `--rules 12`, or write a rule set.'
      : 'Write a rule set, or use another policy.';
  throw Refusal.because('no-rules', `${ruleSearchNote(explanation)} ${advice}`);
}

/**
 * Reads a user's rule set. Each rule's sentence is written afresh, because only its other fields define what it does.
 */
export async function givenRules(given: unknown, plant: Plant): Promise<{ rules: Rule[]; diagnostics: Diagnostic[] }> {
  const { readRules } = await import('../import/rules/read.js');
  const { rules: read, diagnostics, place } = readRules(given, plant);
  const rules = withSentences(read, plant);
  const reworded = rules.flatMap(({ text }, index) => {
    if ((read[index].text ?? text) === text) return [];
    const message = `The \`text\` of a rule is only a note. By its other fields, this rule says: ${text}.`;
    return { severity: 'info' as const, path: [index, 'text'], message };
  });
  return { rules, diagnostics: [...diagnostics, ...place(reworded)] };
}
