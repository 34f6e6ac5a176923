import { describeMove } from '../../plant/names.js';
import { bindingMix, type Plant } from '../../plant/plant.js';
import type { Step } from '../../report/report.js';
import type { Condition, RuleTerms } from '../../report/rules.js';
import { listed, stepText } from '../../wording/phrases.js';
import { advice, fault, type JsonPath, type RuleFinding } from './finding.js';

const ONCE_ONLY: RuleTerms['kind'][] = ['sequence', 'priority', 'mix'];

/** Whether the rules fit a plant. The findings' paths start at the list of rules. */
export function checkRules(rules: RuleTerms[], plant: Plant): RuleFinding[] {
  const check = new NameCheck(plant);
  const kinds = rules.map(({ kind }) => kind);
  rules.forEach((rule, index) => {
    if (ONCE_ONLY.includes(rule.kind) && kinds.indexOf(rule.kind) < index)
      check.findings.push(fault([index], `A rule set can have only one rule of the kind \`${rule.kind}\`.`));
    check.rule(rule, [index]);
  });
  return check.findings;
}

export const keyOf = ({ process, from, to }: Step) => JSON.stringify([process, from, to]);

class NameCheck {
  readonly findings: RuleFinding[] = [];
  private readonly inService: Set<string>;

  constructor(private readonly plant: Plant) {
    this.inService = new Set(plant.moves.map((move) => keyOf(describeMove(plant, move))));
  }

  rule(rule: RuleTerms, path: JsonPath): void {
    if ('move' in rule) {
      this.step(rule.move, [...path, 'move']);
      rule.while.forEach((condition, index) => this.condition(condition, [...path, 'while', index, 'count']));
    }
    if (rule.kind === 'prefer' && keyOf(rule.move) === keyOf(rule.over))
      this.findings.push(fault([...path, 'over'], 'A move cannot be preferred over itself.'));
    else if (rule.kind === 'prefer') this.step(rule.over, [...path, 'over']);
    if (rule.kind === 'sequence') this.sequence(rule.processes, [...path, 'processes']);
    if (rule.kind === 'cap' && rule.process !== undefined) this.process(rule.process, [...path, 'process']);
    if (rule.kind === 'priority' && Array.isArray(rule.by)) this.ranking(rule.by, [...path, 'by']);
    if (rule.kind === 'mix' && !bindingMix(this.plant))
      this.warn(path, 'The model has no `mix` of several processes, so this rule has no effect.');
  }

  private step(step: Step, path: JsonPath): void {
    if (this.inService.has(keyOf(step))) return;
    const process = this.process(step.process, [...path, 'process']);
    if (!process) return;
    const from = step.from === null ? null : this.stage(step.process, step.from, [...path, 'from']);
    const to = this.stage(step.process, step.to ?? '', [...path, 'to']);
    if (from === undefined || to === undefined) return;
    const before = process.edges.filter((edge) => edge[1] === to).map((edge) => edge[0]);
    if (from === null ? before.length === 0 : before.includes(from))
      return this.warn(path, `The move "${stepText(step)}" is out of service, so this has no effect.`);
    const origins = listed(before.map((stage) => `\`${process.stages[stage].name}\``));
    const truth = origins ? `Jobs come there from ${origins}.` : 'It is a first stage: write "from": null.';
    const wrong = from === null ? 'Jobs are not loaded' : `No route leads from \`${step.from}\``;
    this.findings.push(fault(path, `${wrong} into \`${step.to}\`. ${truth}`));
  }

  private condition({ count }: Condition, path: JsonPath): void {
    if (count.of === 'resource')
      this.indexOf(count.resource, this.plant.resources, 'The model has no resource', [...path, 'resource']);
    if ('process' in count && this.process(count.process, [...path, 'process']) && 'stage' in count)
      this.stage(count.process, count.stage, [...path, 'stage']);
  }

  /** The plant would stand still at a process that is never made, and drift from a mix whose process is left out. */
  private sequence(names: string[], path: JsonPath): void {
    const { system, processes } = this.plant;
    const made = processes.map((process) => system.processes[process].name);
    const before = this.findings.length;
    names.forEach((name, index) => {
      if (this.process(name, [...path, index]) && !made.includes(name))
        this.findings.push(
          fault([...path, index], `\`${name}\` has no share in the model's \`mix\`, so it cannot be loaded.`),
        );
    });
    const missing = made.filter((name) => system.mix && !names.includes(name)).map((name) => `\`${name}\``);
    if (missing.length > 0 && this.findings.length === before)
      this.findings.push(
        fault(path, `The sequence never loads ${listed(missing)}, which the model's \`mix\` asks for.`),
      );
  }

  private ranking(steps: Step[], path: JsonPath): void {
    const seen = new Set<string>();
    steps.forEach((step, index) => {
      if (seen.has(keyOf(step))) this.findings.push(fault([...path, index], 'This move has a rank already.'));
      else this.step(step, [...path, index]);
      seen.add(keyOf(step));
    });
  }

  private process(name: string, path: JsonPath) {
    const { processes } = this.plant.system;
    const index = this.indexOf(name, processes, 'The model has no process', path);
    return index === undefined ? undefined : processes[index];
  }

  private stage(process: string, name: string, path: JsonPath): number | undefined {
    const stages = this.plant.system.processes.find((own) => own.name === process)?.stages ?? [];
    return this.indexOf(name, stages, `Process \`${process}\` has no stage`, path);
  }

  private indexOf(name: string, named: { name: string }[], lack: string, path: JsonPath): number | undefined {
    const names = named.map((own) => own.name);
    if (names.includes(name)) return names.indexOf(name);
    this.findings.push(fault(path, `${lack} \`${name}\`.${advice(name, names)}`));
    return undefined;
  }

  private warn(path: JsonPath, message: string): void {
    this.findings.push({ severity: 'warning', path, message });
  }
}
