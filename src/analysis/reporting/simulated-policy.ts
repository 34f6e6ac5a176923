import { bindingMix, type Plant } from '../../plant/plant.js';
import { MOST_LEAD } from '../../policy/mix-quotas.js';
import { baselineRules, compileRules, stepOf } from '../../policy/rules/compile.js';
import { scopeOf } from '../../policy/rules/scope.js';
import type { ValueWeights } from '../../policy/value/value-policy.js';
import type { Baseline, Rule, RuleTerms } from '../../report/rules.js';
import type { RuleParameters, SimulatedPolicy, ValueParameters } from '../../report/simulate.js';
import type { Tuned } from '../../simulation/tuning/tuning.js';
import { counted } from '../../wording/numbers.js';
import { BASELINE_ORDERS, defaultText, mixText } from '../../wording/rules.js';

const GUIDED_ORDERS = {
  cheapest: 'Moves on the ways that are cheapest at the prices of the fluid LP are made first',
  'last-stage': BASELINE_ORDERS['last-stage-first'],
  quickest: 'The move that leaves its job the least mean time to the exit is made first',
  shortest: BASELINE_ORDERS['shortest-time'],
};

export function describeBaseline(name: Baseline, plant: Plant): SimulatedPolicy {
  const mixes = baselineRules(name, { mix: bindingMix(plant) }).filter((rule) => rule.kind === 'mix');
  const sentences = [BASELINE_ORDERS[name], 'It waits only if the supervisor allows no move', ...mixes.map(mixText)];
  return { name, kind: 'deterministic', description: sentences.map((sentence) => `${sentence}.`) };
}

export function describeRules(rules: Rule[], plant: Plant): SimulatedPolicy {
  const description = [...rules.map(({ text }) => `${text}.`), defaultText({ rules })];
  if (bindingMix(plant) && !rules.some(({ kind }) => kind === 'mix'))
    description.push(`${mixText(compileRules(rules, scopeOf(plant)))}, but no further.`);
  return { name: 'rules', kind: 'deterministic', description, rules };
}

export function describeTuned({ policy, baseline, settings, isComplete }: Tuned, plant: Plant): SimulatedPolicy {
  const parameters = policy.kind === 'rules' ? ruleParameters(policy.rules, plant) : valueParameters(policy, plant);
  const description = baseline
    ? [`No tuned policy was clearly better than ${baseline}.`, ...describeBaseline(baseline, plant).description]
    : policy.kind === 'rules'
      ? [
          'A priority rule guided by the fluid LP and tuned by simulation.',
          `${GUIDED_ORDERS[settings.order]}.`,
          ...limitsOf(policy.rules),
        ]
      : [
          'A value fitted by simulation, with one weight for each job and each pair of jobs.',
          'The move that raises the value most is made, and it waits if none does.',
          ...(bindingMix(plant)
            ? [
                'A load counts for more the further its process is behind the mix.',
                `${mixText({ batch: 0, lead: MOST_LEAD })}.`,
              ]
            : []),
        ];
  if (!isComplete) description.push('Its tuning was cut short.');
  return { name: 'scalable', kind: 'deterministic', description, parameters };
}

function limitsOf(rules: RuleTerms[]): string[] {
  const unused = rules.filter(({ kind }) => kind === 'hold').length;
  const caps = rules.filter((rule) => rule.kind === 'cap');
  const overall = caps.find(({ process }) => process === undefined);
  const mix = rules.find((rule) => rule.kind === 'mix');
  return [
    unused > 0 && `It leaves ${counted(unused, 'load or edge', 'loads and edges')} unused.`,
    overall && `It keeps at most ${counted(overall.jobs, 'job')} in the system.`,
    caps.some((cap) => cap !== overall) && 'Each process has a cap on its jobs.',
    mix && mix.batch + mix.lead > 0 && `${mixText(mix)}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** A tuned rule's holds have no conditions, so the moves that it makes are those without one. */
function ruleParameters(rules: RuleTerms[], plant: Plant): RuleParameters {
  const scope = scopeOf(plant);
  const { ranks, clauses, caps, mostJobs } = compileRules(rules, scope);
  const held = new Set(clauses.map(({ move }) => move));
  const moves = ranks.flatMap((rank, move) => (held.has(move) ? [] : { ...stepOf(scope, move), rank }));
  const capped = caps.flatMap((cap, process) => (cap === Infinity ? [] : [[scope.processes[process].name, cap]]));
  const { batch, lead } = rules.find((rule) => rule.kind === 'mix') ?? { batch: 0, lead: 0 };
  return {
    form: 'rule',
    moves: moves.sort((a, b) => a.rank - b.rank),
    caps: Object.fromEntries(capped),
    mostJobs: mostJobs === Infinity ? null : mostJobs,
    batch,
    lead,
  };
}

function valueParameters({ singles, pairs, prices, mostJobs }: ValueWeights, plant: Plant): ValueParameters {
  const nameOf = (process: number) => plant.system.processes[process].name;
  const statuses = plant.stages
    .flatMap(({ process, name }) =>
      [false, true].map((finished) => ({ process: nameOf(process), stage: name, finished })),
    )
    .map((status, index) => ({ ...status, weight: singles[index] }));
  const byProcess = Object.fromEntries(plant.processes.map((process) => [nameOf(process), prices[process]]));
  return { form: 'value', statuses, pairs, prices: byProcess, mostJobs };
}
