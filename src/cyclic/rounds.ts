import type { Move } from '../plant/moves.js';
import { bindingMix, type Plant } from '../plant/plant.js';
import { OUTSIDE } from '../plant/stages.js';
import { commonDenominator } from './ticks.js';

const MOST_JOBS_FOR_A_MIX = 1000;

/** What the mix asks of a cycle. */
export interface Proportions {
  /** By process: a cycle makes a whole multiple of these jobs. */
  quota: number[];
  /** The jobs must also be loaded in rounds of just that size. */
  isRound: boolean;
  /** False if no cycle of a sensible length keeps the mix, and the quota is only near it. */
  isExact: boolean;
}

/** Undefined if any jobs will do. */
export function proportionsOf(plant: Plant): Proportions | undefined {
  const mix = bindingMix(plant);
  if (!mix) return undefined;
  const { round } = plant.system;
  const shares = mix.map((share, process) => (plant.processes.includes(process) ? share : 0));
  const whole = shares.reduce((sum, share) => sum + share);
  const size =
    round ??
    commonDenominator(
      shares.map((share) => share / whole),
      MOST_JOBS_FOR_A_MIX,
      1e-12,
    );
  const quota = shares.map((share) =>
    share > 0 ? Math.max(1, Math.round((share / whole) * (size ?? MOST_JOBS_FOR_A_MIX))) : 0,
  );
  return { quota, isRound: round !== undefined, isExact: size !== undefined };
}

/** The position of a load with which a round begins, or undefined if the cycle's loads do not fall into rounds. */
export function startOfRound(actions: { move: Move }[], quota: number[]): number | undefined {
  const loads = [...actions.keys()].filter((position) => actions[position].move.from === OUTSIDE);
  const size = quota.reduce((sum, jobs) => sum + jobs);
  const beginsRound = (first: number) => {
    const made = quota.map(() => 0);
    return loads.every((_, number) => {
      const { process } = actions[loads[(first + number) % loads.length]].move;
      return ++made[process] <= quota[process] * (1 + Math.floor(number / size));
    });
  };
  return loads.length % size === 0 ? loads.slice(0, size).find((_, first) => beginsRound(first)) : undefined;
}

/** The process of each job in so many rounds, with those of one process side by side. */
export function processesOfRounds(quota: number[], rounds = 1): number[] {
  return quota.flatMap((jobs, process) => Array<number>(jobs * rounds).fill(process));
}
