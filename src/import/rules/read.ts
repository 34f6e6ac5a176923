import type { Plant } from '../../plant/plant.js';
import { hasErrors, type Diagnostic } from '../../report/report.js';
import type { RuleFile, RuleFileText } from '../../report/rules.js';
import { diagnostic, Refusal } from '../../runtime/refusal.js';
import type { JsonPath, RuleFinding } from './finding.js';
import { JsonText } from './json-text.js';
import { checkRules } from './names.js';
import { overruledHolds } from './overruled.js';
import { rulesIn } from './shape.js';

const MOST_FINDINGS = 50;
const CODES = { error: 'bad-rules', warning: 'rule-unused', info: 'rule-text' };

/** A user's rule set for a plant, or a refusal that names the place and the cause of each mistake. */
export function readRules(given: unknown, plant: Plant) {
  const json = isText(given) ? new JsonText(given.text) : undefined;
  const file = isText(given) && { file: given.file };
  if (json?.mistake)
    throw new Refusal([{ ...diagnostic('error', CODES.error, json.mistake.message, json.mistake.at), ...file }]);
  const placed = (findings: RuleFinding[], within: JsonPath = []): Diagnostic[] =>
    findings
      .toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
      .slice(0, MOST_FINDINGS)
      .map(({ severity, path, message }) => {
        const whole = [...within, ...path];
        if (json) return { ...diagnostic(severity, CODES[severity], message, json.placeOf(whole)), ...file };
        return diagnostic(severity, CODES[severity], `${pathText(whole)}: ${message}`);
      });

  const found = rulesIn(json ? json.value : given);
  if (Array.isArray(found)) throw new Refusal(placed(found));
  const diagnostics = placed([...checkRules(found.rules, plant), ...overruledHolds(found.rules, plant)], found.path);
  if (hasErrors({ diagnostics })) throw new Refusal(diagnostics);
  const rules: RuleFile['rules'] = found.rules;
  return { rules, diagnostics, place: (findings: RuleFinding[]) => placed(findings, found.path) };
}

function isText(given: unknown): given is RuleFileText {
  const { file, text } = (given ?? {}) as Partial<RuleFileText>;
  return typeof file === 'string' && typeof text === 'string';
}

/** As a program would write it: `policy.rules[2].move`. */
function pathText(path: JsonPath): string {
  return `policy${path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('')}`;
}
