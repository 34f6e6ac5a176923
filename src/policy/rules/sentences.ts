import type { Plant } from '../../plant/plant.js';
import type { Step } from '../../report/report.js';
import type { Rule, RuleTerms } from '../../report/rules.js';
import { ruleText } from '../../wording/rules.js';

/** Gives each rule its sentence. */
export function withSentences<Terms extends RuleTerms>(
  rules: Terms[],
  { system, stages, resources }: Plant,
): Rule<Terms>[] {
  const hasOneEntry = (name: string) =>
    stages.filter(({ process, isSource }) => isSource && system.processes[process].name === name).length === 1;
  const zoneAhead = (step: Step) => {
    const [from, to] = [step.from, step.to].map((name) =>
      stages.find((own) => own.leg && own.name === name && system.processes[own.process].name === step.process),
    );
    return to?.leg && from?.local === to.local ? resources[to.leg.to].name : undefined;
  };
  return rules.map((rule) => ({ ...rule, text: ruleText(rule, hasOneEntry, zoneAhead) }));
}
