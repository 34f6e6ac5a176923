import { expandResources } from './expand/carriers.js';
import { expandProcess } from './expand/process.js';
import { isProduced, type System } from './system.js';

/** By process: its jobs in a round of this size. Undefined if the mix does not divide the round. */
export function jobsInRound(mix: number[], round: number): number[] | undefined {
  const jobs = mix.map((share) => Math.round(share * round));
  return jobs.every((count, process) => Math.abs(count - mix[process] * round) <= 1e-12 * count) ? jobs : undefined;
}

/** A stage that keeps the system's round from holding its mix: one that scraps jobs, or a feeder. */
export function obstacleToRound(
  system: System,
): { process: string; stage: string; has: 'yield' | 'feeders' } | undefined {
  if (system.round === undefined) return undefined;
  const resources = expandResources(system);
  for (const process of system.processes.filter((_, index) => isProduced(system, index))) {
    const { stages } = expandProcess(process, process.inService, resources);
    const found = stages.find((stage) => stage.yield !== undefined || stage.isToCome);
    if (found)
      return {
        process: process.name,
        stage: process.stages[found.local].name,
        has: found.isToCome ? 'feeders' : 'yield',
      };
  }
  return undefined;
}
