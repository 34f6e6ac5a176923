import type { PolicyName } from '../../report/simulate.js';
import { Refusal } from '../../runtime/refusal.js';
import type { LimitVerdict } from '../../simulation/limit.js';
import type { SimulationSetup } from '../../simulation/setup.js';
import { figure, percent } from '../../wording/numbers.js';
import { listed, perTime, rateText } from '../../wording/phrases.js';
import { intervalText } from '../../wording/simulation.js';

const CODE = 'demand-too-high';
const MOST_NAMED = 6;
const SATURATED = '`--saturated` simulates an endless supply instead.';

/** At the fluid bound itself the queue also grows without end, since orders come at random. */
export function requireWithinBound({ plant, fluid }: Pick<SimulationSetup, 'plant' | 'fluid'>, demand: number): void {
  if (demand < fluid.bound * (1 - 1e-9)) return;
  const { system, resources, capacities } = plant;
  const limited = system.processes.filter(({ limit }) => limit !== null);
  // The capacities are those of the resources, and then the processes' limits.
  const owners = [
    ...resources.map(({ name, at }) => ({ title: `\`${name}\``, at })),
    ...limited.map(({ name, at }) => ({ title: `the \`limit\` of \`${name}\``, at })),
  ];
  const binding = owners
    .map((owner, index) => ({ ...owner, weight: fluid.prices[index] * capacities[index] }))
    .filter(({ weight }) => weight > 1e-6 * fluid.bound)
    .sort((a, b) => b.weight - a.weight);
  const names = binding.slice(0, MOST_NAMED).map(({ title }) => title);
  if (binding.length > MOST_NAMED) names.push('others');
  const what = names.length > 1 ? `${listed(names)} together, even on the best routes` : (names[0] ?? 'the plant');
  const need = `The demand of ${rateText(demand, system.unit)} needs ${percent(demand / fluid.bound)} of ${what}, so the queue of orders would grow without end.`;
  const advice = `It must be below ${rateText(fluid.bound, system.unit)} under any policy. Lower the demand or add capacity; ${SATURATED}`;
  throw Refusal.because(CODE, `${need} ${advice}`, binding.at(0)?.at);
}

/** Why a policy is not known to keep up, as a clause that follows its name. */
export function shortfallText({ limit, verdict }: LimitVerdict, demand: number, unit: 'h' | null): string {
  const makes = `makes ${intervalText(limit)} ${perTime(unit)} when orders are always waiting`;
  return verdict === 'missed'
    ? `${makes}, which is less than the demand of ${figure(demand, 4)}`
    : `${makes}, which cannot be told from the demand of ${figure(demand, 4)}`;
}

export function beyondPolicy(
  { plant, fluid }: SimulationSetup,
  policy: PolicyName,
  demand: number,
  found: LimitVerdict | 'growing',
): Refusal {
  const { unit, processes } = plant.system;
  const fact =
    found === 'growing'
      ? `falls ever further behind the demand of ${rateText(demand, unit)}: its open orders grew in the longest runs.`
      : `${shortfallText(found, demand, unit)}. So the queue of orders ${found.verdict === 'missed' ? 'would' : 'may'} grow without end.`;
  const bound = `The fluid bound, which ignores blocking and changeovers, is ${figure(fluid.bound, 4)}.`;
  const better =
    policy === 'scalable'
      ? 'This policy is tuned, not proved best, so a better one may keep up: `solve` finds the most that any makes.'
      : 'The `scalable` policy may keep up.';
  const advice = `${better} Otherwise lower the demand or add capacity; ${SATURATED}`;
  return Refusal.because(CODE, `The policy \`${policy}\` ${fact} ${bound} ${advice}`, processes[0].at);
}
