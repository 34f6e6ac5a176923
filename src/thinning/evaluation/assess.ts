import { optimise, type Optimum } from '../../control/optimise.js';
import { buildSupervisor } from '../../logic/supervisors/build.js';
import { CanDeadlock } from '../../logic/supervisors/none.js';
import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import type { Selection, System } from '../../model/system.js';
import { producingPlant } from '../../plant/plant.js';
import type { Context } from '../../runtime/context.js';
import { EFFORT_PER_NODE_UPDATED } from '../../runtime/effort.js';
import { TooLarge } from '../../runtime/refusal.js';
import { assessSchedule } from './assess-schedule.js';
import { sift } from './sifting.js';
import type { SelectionQuery, Verdict } from './verdict.js';

const EFFORT_PER_PLANT = 100_000;
const EFFORT_PER_NODE_BUILT = 125;
/** The effort for one node in one pass of a complete solve, which also evaluates policies. */
const EFFORT_PER_NODE_SOLVED = 3 * EFFORT_PER_NODE_UPDATED;

/** A solve that can still give its policy. */
export interface Held {
  supervisor: Supervisor;
  optimum: Optimum;
  bytes: number;
}

export function effortOf(nodes: number, passes: number, isSolved: boolean): number {
  return (
    EFFORT_PER_PLANT +
    nodes * (EFFORT_PER_NODE_BUILT + passes * (isSolved ? EFFORT_PER_NODE_SOLVED : EFFORT_PER_NODE_UPDATED))
  );
}

/**
 * Bounds the throughput of a selection. One that is sifted out is charged as if it had been built, since the effort of
 * the search sets that of the extras.
 */
export function assess(system: System, question: SelectionQuery, context: Context): { verdict: Verdict; held?: Held } {
  const sifted = sift(system, question, context);
  if (!sifted) return solve(system, question, context);
  const { upper, nodes, passes } = sifted;
  const { supervisors, cutoff = 0, multipliers = [], mostPasses } = question;
  if (upper > cutoff && mostPasses === undefined) return solve(system, question, context);
  const [ending, effort] = [upper > cutoff ? 'precision' : 'cut-off', effortOf(nodes, passes, false)] as const;
  return {
    verdict: { ending, lower: 0, upper, supervisor: supervisors[0], nodes, effort, multipliers, isSifted: true },
  };
}

/** Builds each supervisor anew for the selection, and bounds the throughput under the best of them. */
function solve(system: System, question: SelectionQuery, context: Context): { verdict: Verdict; held?: Held } {
  const { selection, supervisors, ...goal } = question;
  const plant = producingPlant(withMixAmong(system, selection), selection);
  const { patience } = question;
  if (patience !== undefined) return { verdict: assessSchedule(plant, { ...question, patience }, context) };
  let best: Verdict | undefined;
  let held: Held | undefined;
  let [upper, effort] = [0, 0];
  for (const choice of supervisors) {
    const own = { ...context, memory: context.memory.scratch() };
    // A solve that has passed the limit on nodes is not given up halfway for the memory of its policies.
    const sizing = goal.mostNodes ? { ...own, memory: own.memory.scratch(bytesFor(goal.mostNodes)) } : own;
    try {
      const supervisor = buildSupervisor(plant, choice, sizing);
      const cutoff = best ? Math.max(best.upper, goal.cutoff ?? 0) : goal.cutoff;
      const optimum = optimise(plant, supervisor, { ...goal, cutoff, mustFinish: true }, own, sizing);
      const { ending, lower, nodes, passes, multipliers } = optimum;
      upper = Math.max(upper, Math.min(optimum.upper, Number.MAX_VALUE));
      effort += effortOf(nodes, passes, ending !== 'cut-off' && goal.mostPasses === undefined);
      if (best && ending === 'cut-off') continue;
      if (supervisors.length === 1 && ending !== 'cut-off')
        held = { supervisor, optimum, bytes: own.memory.claimed + (sizing === own ? 0 : sizing.memory.claimed) };
      if (!best || best.ending === 'cut-off' || lower > best.upper) {
        best = { ending, lower, upper, supervisor: supervisor.choice, nodes, effort, multipliers };
      }
    } catch (error) {
      if (error instanceof CanDeadlock) continue;
      if (!(error instanceof TooLarge)) throw error;
      const nodes = goal.mostNodes ?? 0;
      const unknown = { lower: 0, upper: Number.MAX_VALUE, supervisor: choice, nodes, multipliers: [] };
      return { verdict: { ending: 'too-large', reason: error.reason, effort: effortOf(nodes, 0, false), ...unknown } };
    }
  }
  // A selection that can deadlock under `none` makes nothing.
  if (!best)
    return {
      verdict: {
        ending: 'converged',
        lower: 0,
        upper: 0,
        supervisor: supervisors[0],
        nodes: 0,
        effort: EFFORT_PER_PLANT,
        multipliers: [],
      },
    };
  return { verdict: { ...best, upper, effort }, held };
}

export function bytesFor(nodes = Infinity): number {
  return 2 ** 20 + 100 * nodes;
}

/** The share of the mix that the processes with stages in the selection have. */
export function shareOf({ mix }: System, selection: Selection): number {
  return mix ? mix.reduce((sum, share, process) => (selection[process].stages.length > 0 ? sum + share : sum), 0) : 1;
}

function withMixAmong(system: System, selection: Selection): System {
  if (!system.mix || selection.every(({ stages }) => stages.length > 0)) return system;
  const total = shareOf(system, selection);
  const mix = system.mix.map((share, process) => (selection[process].stages.length > 0 ? share / total : 0));
  // The processes that are left need not fill a round, and can only do better without one.
  return { ...system, mix, round: undefined };
}
