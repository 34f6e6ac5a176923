import { constraintsOf, withoutConstraints, type Constraint } from '../model/constraints.js';
import type { Jobs } from '../plant/moves.js';
import { buildPlant, type Plant } from '../plant/plant.js';
import { countAdmitted } from './census.js';
import type { Limits } from './explore.js';
import { optimalSupervisor } from './supervisors/optimal.js';

/**
 * By stage of the plant: the written stages whose least weight a job there has in a constraint. That is the stage's own,
 * except on a carrier, where a job keeps only what it needs both before and after. A part still to come has no weight.
 */
export function weighedAs({ stages }: Plant): number[][] {
  return stages.map(({ local, transfer, isToCome, successors }) => {
    if (isToCome) return [];
    return transfer?.step === 'hold' ? [local, ...successors.map((next) => stages[next].local)] : [local];
  });
}

/** The same routes without the `require` lines. Undefined if the system has none, or would be unbounded. */
export function unconstrainedPlant({ system, selection }: Plant): Plant | undefined {
  const plain = constraintsOf(system).length > 0 ? withoutConstraints(system) : undefined;
  return plain && buildPlant(plain, selection);
}

/** Counts the states that are safe in a plant, and those of them that can still be reached under some constraints. */
export function shareAdmitted(
  plant: Plant,
  constraints: Constraint[],
  limits: Limits,
): { safe: number; admitted: number } {
  const own = { ...limits, memory: limits.memory.scratch() };
  const optimal = optimalSupervisor(plant, own);
  const ends = weighedAs(plant);
  const tests = constraints.map(({ terms, most }) => {
    const weights = plant.stages.map(({ process }, stage) => {
      const weightAt = (local: number) =>
        terms.find((term) => term.process === process && term.stage === local)?.weight;
      return ends[stage].length > 0 ? Math.min(...ends[stage].map((local) => weightAt(local) ?? 0)) : 0;
    });
    return (jobs: Jobs) => weights.reduce((sum, weight, stage) => sum + weight * jobs[stage], 0) <= most;
  });
  const admits = (jobs: Jobs) => tests.every((holds) => holds(jobs)) && optimal.admits(jobs);
  return { safe: countAdmitted(plant, optimal, own), admitted: countAdmitted(plant, { ...optimal, admits }, own) };
}
