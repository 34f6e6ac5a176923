import { describeMove } from '../../plant/names.js';
import { bindingMix, type Plant } from '../../plant/plant.js';
import { deepestFirst, OUTSIDE } from '../../plant/stages.js';
import type { RuleTerms } from '../../report/rules.js';
import type { RuleFinding } from './finding.js';
import { keyOf } from './names.js';

/**
 * Finds the rules that say "never" where the plant has no other way to go on. A running rule set ignores its holds
 * rather than stand still for ever, so such a move is made after all.
 */
export function overruledHolds(rules: RuleTerms[], plant: Plant): RuleFinding[] {
  const bans = new Map<string, number>();
  rules.forEach((rule, index) => rule.kind === 'hold' && rule.while.length === 0 && bans.set(keyOf(rule.move), index));
  const moves = plant.moves.map((move) => ({ ...move, ban: bans.get(keyOf(describeMove(plant, move))) }));
  const findings: RuleFinding[] = [];
  const requireOneOf = (ways: typeof moves, lack: string) => {
    const first = ways.at(0)?.ban;
    if (first === undefined || ways.some(({ ban }) => ban === undefined)) return;
    const message = `${lack}. So this rule is broken whenever the plant would otherwise stand still.`;
    findings.push({ severity: 'warning', path: [first], message });
  };

  const loads = moves.filter(({ from }) => from === OUTSIDE);
  if (!bindingMix(plant)) requireOneOf(loads, 'The rules allow no load at all');
  else {
    for (const process of plant.processes) {
      const own = loads.filter((load) => load.process === process);
      const { name } = plant.system.processes[process];
      requireOneOf(own, `The rules allow no load of \`${name}\`, which the model's \`mix\` asks for`);
    }
  }

  const reached = new Set(loads.filter(({ ban }) => ban === undefined).map(({ to }) => to));
  for (const stage of deepestFirst(plant.stages).toReversed()) {
    if (!reached.has(stage)) continue;
    const onward = moves.filter(({ from }) => from === stage);
    requireOneOf(onward, `The rules let jobs into \`${plant.stages[stage].name}\`, but allow no way on from there`);
    for (const { to, ban } of onward) if (ban === undefined) reached.add(to);
  }
  return findings;
}
