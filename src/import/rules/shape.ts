import type * as z from 'zod';
import { misspelt } from '../../language/nearest.js';
import { RULES, type RuleFile } from '../../report/rules.js';
import { count } from '../../wording/numbers.js';
import { advice, fault, type JsonPath, type RuleFinding } from './finding.js';
import { FIELDS, rulesSchema } from './schema.js';

/** A rule set in a report has figures beside its rules. They are passed over. */
const OUTER_FIELDS = ['format', 'version', 'rules', 'throughput', 'byProcess', 'shareOfOptimum', 'stranded'];
const KINDS_OF_VALUE: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  array: 'a list in [ ]',
  object: 'an object in { }',
};

/** The rules in a document and the path to their list, or what is wrong with its shape. */
export function rulesIn(document: unknown): { rules: RuleFile['rules']; path: JsonPath } | RuleFinding[] {
  const path = pathToRules(document);
  if (!Array.isArray(path)) return [path];
  const { data, error } = rulesSchema.safeParse(valueAt(document, path));
  return data ? { rules: data, path } : error.issues.flatMap((issue) => faultsOf(issue, path, document));
}

/**
 * Takes a stored rule set, a bare list of rules, or a report. Of a report, the set that it simulated or recommends is
 * meant.
 */
function pathToRules(document: unknown): JsonPath | RuleFinding {
  const field = (...path: JsonPath) => valueAt(document, path);
  if (Array.isArray(document)) return [];
  if (field('analysis') !== undefined) {
    if (field('policy', 'rules') !== undefined) return ['policy', 'rules'];
    const index = field('explanation', 'recommended');
    return typeof index === 'number'
      ? ['explanation', 'ruleSets', index, 'rules']
      : fault([], 'This report has no rules.');
  }
  if (typeof document !== 'object' || document === null)
    return fault([], 'A rule set is an object with a list of `rules`, such as { "rules": [] }.');
  if ((field('format') ?? RULES.format) !== RULES.format)
    return fault(['format'], `This is not a rule set. A rule set has the \`format\` "${RULES.format}".`);
  if (field('kind') !== undefined && field('rules') === undefined)
    return fault([], 'This is a single rule. Put it in a list, between [ and ].');
  if ((field('version') ?? RULES.version) !== RULES.version) {
    const given = JSON.stringify(field('version'));
    return fault(
      ['version'],
      `This release reads rule sets of version ${RULES.version}, and this one has version ${given}.`,
    );
  }
  const unknown = Object.keys(document).find((name) => !OUTER_FIELDS.includes(name));
  return unknown === undefined ? ['rules'] : unknownField([], unknown, OUTER_FIELDS);
}

function faultsOf(issue: z.core.$ZodIssue, within: JsonPath, document: unknown): RuleFinding[] {
  const path = [...within, ...(issue.path as JsonPath)];
  const [value, last] = [valueAt(document, path), path.at(-1)];
  const subject = typeof last === 'string' ? `\`${last}\`` : 'This entry';
  if (issue.code === 'unrecognized_keys') return issue.keys.map((name) => unknownField(path, name, FIELDS));
  if (value === undefined) return [fault(path, `${subject} is missing.`)];

  const wrongWord = (choices: readonly unknown[] = []) => {
    const word = typeof value === 'string' ? value : JSON.stringify(value);
    return [fault(path, `${subject} cannot be \`${word}\`.${advice(word, choices.map(String))}`)];
  };
  switch (issue.code) {
    case 'invalid_type':
      return [fault(path, `${subject} must be ${KINDS_OF_VALUE[issue.expected] ?? issue.expected}.`)];
    case 'invalid_value':
      return wrongWord(issue.values);
    case 'invalid_union':
      // The only union without a discriminator is that of a name and a list.
      if (issue.errors.length === 0) return wrongWord('options' in issue ? issue.options : []);
      return issue.errors[Number(Array.isArray(value))].flatMap((inner) => faultsOf(inner, path, document));
    case 'too_small':
      return [
        fault(
          path,
          `${subject} must ${Array.isArray(value) ? 'not be empty' : `be ${count(Number(issue.minimum))} or more`}.`,
        ),
      ];
    case 'too_big':
      return [fault(path, `${subject} must be ${count(Number(issue.maximum))} or less.`)];
    default:
      return [fault(path, `${subject} is not valid.`)];
  }
}

function unknownField(path: JsonPath, name: string, known: string[]): RuleFinding {
  const meant = known.includes(name) ? undefined : misspelt(name, known);
  return fault([...path, name], `There is no field \`${name}\` here.${meant ? ` Did you mean \`${meant}\`?` : ''}`);
}

function valueAt(document: unknown, path: JsonPath): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    document,
  );
}
