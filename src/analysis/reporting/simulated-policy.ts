import { describeMove } from '../../plant/names.js';
import { type Plant } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { Rule } from '../../policy/rules/rule-policy.js';
import { MOST_LEAD, type ValueWeights } from '../../policy/value/value-policy.js';
import type { Baseline, RuleParameters, SimulatedPolicy, ValueParameters } from '../../report/simulate.js';
import type { Tuned } from '../../simulation/tuning/tuning.js';
import { count, counted } from '../../wording/numbers.js';

const BASELINE_ORDERS: Record<Baseline, string> = {
  fifo: 'The job that has waited longest moves first, to the first free stage in the order declared; loads come last.',
  'last-stage-first': 'The move that leaves a job the fewest stages to go is made first.',
  'shortest-time': 'The move or load into the stage with the shortest mean time is made first.',
};

const GUIDED_ORDERS = {
  cheapest: 'Moves on the ways that are cheapest at the prices of the fluid LP are made first.',
  'last-stage': BASELINE_ORDERS['last-stage-first'],
  shortest: BASELINE_ORDERS['shortest-time'],
};

export function describeBaseline(name: Baseline, plant: Plant): SimulatedPolicy {
  const description = [BASELINE_ORDERS[name], 'It waits only if the supervisor allows no move.'];
  if (hasMix(plant)) description.push('Only the process that is furthest behind the mix is loaded.');
  return { name, kind: 'deterministic', description };
}

export function describeTuned({ policy, baseline, knobs, isComplete }: Tuned, plant: Plant): SimulatedPolicy {
  const description = baseline
    ? [`No tuned policy was clearly better than ${baseline}.`, ...describeBaseline(baseline, plant).description]
    : policy.kind === 'rule'
      ? [
          'A priority rule guided by the fluid LP and tuned by simulation.',
          GUIDED_ORDERS[knobs.order],
          ...limitsOf(policy),
        ]
      : [
          'A value fitted by simulation, with one weight for each job and each pair of jobs.',
          'The move that raises the value most is made, and it waits if none does.',
          ...(hasMix(plant)
            ? ['A load counts for more the further its process is behind the mix.', leadText(MOST_LEAD)]
            : []),
        ];
  if (!isComplete) description.push('Its tuning was cut short.');
  const parameters = policy.kind === 'rule' ? ruleParameters(policy, plant) : valueParameters(policy, plant);
  return { name: 'scalable', kind: 'deterministic', description, parameters };
}

function hasMix({ system, processes }: Plant): boolean {
  return system.mix !== null && processes.length > 1;
}

function leadText(lead: number): string {
  return `A process may run ahead of the mix by its share of ${count(lead)} loads.`;
}

function limitsOf({ ranks, caps, mostJobs, batch, lead }: Rule): string[] {
  const unused = ranks.filter((rank) => rank === null).length;
  return [
    unused > 0 && `It leaves ${counted(unused, 'load or edge', 'loads and edges')} unused.`,
    mostJobs !== null && `It keeps at most ${counted(mostJobs, 'job')} in the system.`,
    caps.some((cap) => cap !== null) && 'Each process has a cap on its jobs.',
    batch > 0 && `The mix is made in rounds of ${count(batch)} loads.`,
    lead > 0 && leadText(lead),
  ].filter((sentence) => sentence !== false);
}

function ruleParameters({ ranks, caps, mostJobs, batch, lead }: Rule, plant: Plant): RuleParameters {
  const moves = plant.moves.flatMap((move) => {
    const rank = ranks[move.id];
    return rank === null || move.to === OUTSIDE ? [] : { ...describeMove(plant, move), rank };
  });
  const capped = caps.flatMap((cap, process) => (cap === null ? [] : [[plant.system.processes[process].name, cap]]));
  return {
    form: 'rule',
    moves: moves.sort((a, b) => a.rank - b.rank),
    caps: Object.fromEntries(capped),
    mostJobs,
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
