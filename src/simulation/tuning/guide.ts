import type { Fluid } from '../../control/fluid.js';
import { costsToExit } from '../../plant/costs.js';
import { type Move } from '../../plant/moves.js';
import { OUTSIDE } from '../../plant/stages.js';
import type { MoveIndex } from '../../policy/move-index.js';
import type { Rule } from '../../policy/rules/rule-policy.js';

/** Machines that the fluid model leaves idle are free in it, but they block in a real plant. So all get a share of the price. */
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
  for (const { id, process, to } of moves) if (to !== OUTSIDE) jobs[process] += flows[id] * means[to];
  return { layout, costs, costsToExit: toExit, detours, isUsed: [...flows].map((flow) => flow > 1e-9 * bound), jobs };
}

/** The few parameters of a guided rule. */
export interface Knobs {
  /** Moves whose detour is greater are never made. */
  detour: number;
  /** Whether the moves of the fluid solution are made in any case. */
  followsFlows: boolean;
  order: 'cheapest' | 'last-stage' | 'shortest';
  /** Caps on jobs, as multiples of those in the fluid model: for the plant, and for each process. */
  crowding: number;
  crowdingEach: number;
  batch: number;
  lead: number;
}

export const FIRST_KNOBS: Knobs = {
  detour: 0.1,
  followsFlows: true,
  order: 'cheapest',
  crowding: 4,
  crowdingEach: Infinity,
  batch: 0,
  lead: 0,
};

export function guidedRule(guide: Guide, knobs: Knobs): Rule {
  const { layout, detours, isUsed, jobs } = guide;
  const { plant, means } = layout;
  const stagesLeft = costsToExit(plant, () => 1);
  const rankOf = ({ id, to }: Move) => {
    if (to === OUTSIDE) return 0;
    if (detours[id] > knobs.detour && !(knobs.followsFlows && isUsed[id])) return null;
    if (knobs.order === 'shortest') return means[to];
    return knobs.order === 'cheapest' ? detours[id] : stagesLeft[to] + detours[id] / (1 + detours[id]);
  };
  const cap = (inFluid: number, crowding: number) =>
    crowding === Infinity ? null : Math.ceil(crowding * Math.max(1, inFluid) - 1e-9);
  return {
    kind: 'rule',
    ranks: plant.moves.map(rankOf),
    caps: jobs.map((own) => cap(own, knobs.crowdingEach)),
    mostJobs: cap(
      jobs.reduce((sum, own) => sum + own),
      knobs.crowding,
    ),
    batch: knobs.batch,
    lead: knobs.lead,
  };
}
