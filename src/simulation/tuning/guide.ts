import type { Fluid } from '../../control/fluid.js';
import { costsToExit } from '../../plant/costs.js';
import { isControlled, type Move } from '../../plant/moves.js';
import { ruleStepOf } from '../../plant/names.js';
import { timeInProcess } from '../../plant/times.js';
import type { MoveIndex } from '../../policy/move-index.js';
import { NO_HABITS, timesToExit } from '../../policy/rules/order-policy.js';
import type { OrderHabits } from '../../report/lead-time.js';
import { type RuleTerms } from '../../report/rules.js';
import { type RuleSpec } from '../trials.js';

/**
 * A machine with slack has a dual price of zero in the fluid LP, but it can still block a real plant. This share of the
 * total price is therefore spread evenly over all resources.
 */
const EVEN_SHARE = 0.5;

/** What the fluid LP says about a plant. */
export interface Guide {
  layout: MoveIndex;
  /** By stage: the price of its operation, and of the cheapest way from it to the exit. A typical job costs 1. */
  costs: Float64Array;
  costsToExit: Float64Array;
  /** By move: how much dearer it is than its best alternative. */
  detours: Float64Array;
  /** By move: whether the fluid flows along it. */
  isUsed: boolean[];
  /** By process: the jobs in process in the fluid model, by Little's law. */
  jobs: number[];
}

export function guideOf(layout: MoveIndex, { bound, flows, prices }: Fluid): Guide {
  const { plant, means, loads, advances } = layout;
  const { capacities, stages, moves, system } = plant;
  const priceOf = (resource: number) =>
    (1 - EVEN_SHARE) * Math.max(0, prices[resource]) + (EVEN_SHARE * bound) / capacities.length / capacities[resource];
  const costs = means.map(
    (mean, stage) =>
      mean * stages[stage].holds.reduce((sum, { resource, amount }) => sum + amount * priceOf(resource), 0),
  );
  const toExit = costsToExit(plant, (stage) => costs[stage]);
  const detours = new Float64Array(moves.length);
  const entries = system.mix ? plant.processes.map((own) => loads.filter(({ process }) => process === own)) : [loads];
  for (const alternatives of [...entries, ...advances]) {
    const least = alternatives.reduce((cost, { to }) => Math.min(cost, toExit[to]), Infinity);
    for (const { id, to } of alternatives) detours[id] = toExit[to] - least;
  }
  const jobs = system.processes.map(() => 0);
  for (const { id, process, enters } of moves)
    for (const to of enters) jobs[process] += flows[id] * timeInProcess(plant, to);
  return { layout, costs, costsToExit: toExit, detours, isUsed: [...flows].map((flow) => flow > 1e-9 * bound), jobs };
}

/** The few parameters of a guided rule. */
export interface GuidedSettings extends OrderHabits {
  /** Moves whose detour is greater are never made. */
  detour: number;
  /** Whether the moves of the fluid solution are made in any case. */
  followsFlows: boolean;
  order: 'cheapest' | 'last-stage' | 'shortest' | 'quickest';
  /** Caps on jobs, as multiples of those in the fluid model: for the plant, and for each process. */
  crowding: number;
  crowdingEach: number;
  batch: number;
  lead: number;
}

export const INITIAL_SETTINGS: GuidedSettings = {
  detour: 0.1,
  followsFlows: true,
  order: 'cheapest',
  crowding: 4,
  crowdingEach: Infinity,
  batch: 0,
  lead: 0,
  ...NO_HABITS,
};

/** Settings that do well on most layouts as they are: take the quickest way on that is open, and let the mix lag a little. */
export const TRAFFIC_SETTINGS: GuidedSettings = { ...INITIAL_SETTINGS, detour: Infinity, crowding: Infinity, lead: 3 };

export function guidedRule({ layout, detours, isUsed, jobs }: Guide, settings: GuidedSettings): RuleSpec {
  const { plant, means, scope } = layout;
  const isMade = ({ id }: Move) => detours[id] <= settings.detour || (settings.followsFlows && isUsed[id]);
  const times = settings.order === 'quickest' ? timesToExit(plant) : undefined;
  const rankOf = ({ id, to }: Move) => {
    if (times) return times[to];
    if (settings.order === 'shortest') return means[to];
    return settings.order === 'cheapest'
      ? detours[id]
      : scope.stages[to].stagesToExit + detours[id] / (1 + detours[id]);
  };
  const capOf = (inFluid: number, crowding: number, process?: string): RuleTerms[] =>
    crowding === Infinity ? [] : [{ kind: 'cap', process, jobs: Math.ceil(crowding * Math.max(1, inFluid) - 1e-9) }];
  const moves = plant.moves.filter(isControlled);
  const rules: RuleTerms[] = [
    {
      kind: 'priority',
      by: moves.filter(isMade).map((move) => ({ ...ruleStepOf(plant, move), rank: rankOf(move) })),
    },
    ...moves
      .filter((move) => !isMade(move))
      .map((move) => ({ kind: 'hold' as const, move: ruleStepOf(plant, move), while: [] })),
    ...capOf(
      jobs.reduce((sum, own) => sum + own),
      settings.crowding,
    ),
    ...scope.processes.flatMap(({ name }, process) => capOf(jobs[process], settings.crowdingEach, name)),
  ];
  if (scope.mix) rules.push({ kind: 'mix', batch: settings.batch, lead: settings.lead });
  const { campaign, keepsSettings, reserve } = settings;
  const hasHabits = campaign > 0 || keepsSettings || reserve > 0;
  return { kind: 'rules', rules, ...(hasHabits && { habits: { campaign, keepsSettings, reserve } }) };
}
