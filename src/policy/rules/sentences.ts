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
      stages.find((own) => own.name === name && system.processes[own.process].name === step.process),
    );
    const zone = to?.leg?.to;
    if (zone === undefined || from?.successors.filter((next) => stages[next].leg?.to === zone).length !== 1)
      return undefined;
    return { zone: resources[zone].name, beginsTrip: !from.leg && from.local === to?.local };
  };
  return rules.map((rule) => ({ ...rule, text: ruleText(rule, hasOneEntry, zoneAhead) }));
}
