import type { Plant } from '../../plant/plant.js';
import type { Rule, RuleTerms } from '../../report/rules.js';
import { ruleText } from '../../wording/rules.js';

/** Gives each rule its sentence. */
export function withSentences<Terms extends RuleTerms>(rules: Terms[], { system, stages }: Plant): Rule<Terms>[] {
  const hasOneEntry = (name: string) =>
    stages.filter(({ process, isSource }) => isSource && system.processes[process].name === name).length === 1;
  return rules.map((rule) => ({ ...rule, text: ruleText(rule, hasOneEntry) }));
}
