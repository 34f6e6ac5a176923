import type { Throughput } from '../report/figures.js';
import { Monitor } from '../runtime/monitor.js';
import { Interrupted, type Interruption } from '../runtime/refusal.js';
import type { Entrant } from '../simulation/entrants.js';
import type { ExperimentGoal } from '../simulation/experiment.js';
import { STREAM } from '../simulation/random.js';
import { withShareOfTime, type SimulationSetup } from '../simulation/setup.js';
import { Overfull } from '../simulation/job.js';
import { measure, type Measured } from './reporting/measurement.js';

const HEAT = { precision: 0.01, mostEvents: 1e6, stream: STREAM.heats };
const FINAL = { precision: 0.005, mostEvents: 5e6 };
/** A later entrant must be better than an earlier one by this share, so that the simpler of equals is chosen. */
const MARGIN = 0.003;

export interface Heat<Runner> {
  entrant: Runner;
  measured: Measured;
}

export interface Race<Runner> extends Heat<Runner> {
  /** Every entrant that could be simulated, in the order given. The winner has its final figure. */
  heats: Heat<Runner>[];
}

/**
 * Finds the best of a few policies under the true times. Each runs a short heat on the same random numbers, and the
 * winner is measured again on fresh ones. If the time is up, a few short runs decide, so there is always a result.
 * @param toBeat A winner that is clearly below this is not measured again.
 */
export async function race<Runner extends Entrant>(
  setup: SimulationSetup,
  entrants: Runner[],
  seed: number,
  toBeat = 0,
): Promise<Race<Runner>> {
  const heats: Heat<Runner>[] = [];
  for (const [index, entrant] of entrants.entries()) {
    try {
      const share = 1 / (entrants.length - index + 2);
      heats.push({ entrant, measured: await measureInTime(setup, entrant, seed, share, HEAT) });
    } catch (error) {
      if (!(error instanceof Overfull) || (heats.length === 0 && index === entrants.length - 1)) throw error;
    }
  }
  const winner = heats.reduce((best, heat) => (totalOf(heat) > (1 + MARGIN) * totalOf(best) ? heat : best));
  const needsFinal = winner.measured.throughput.upper > toBeat && !setup.environment.monitor.interruption();
  if (needsFinal) winner.measured = await measureInTime(setup, winner.entrant, seed);
  return { ...winner, heats };
}

/** Whether the first estimate is higher than the second by more than chance would explain. */
export function isClearlyBetter(own: Throughput, other: Pick<Throughput, 'total' | 'upper'>): boolean {
  return own.total - other.total > Math.hypot(own.total - own.lower, other.upper - other.total);
}

function totalOf({ measured }: Heat<unknown>): number {
  return measured.throughput.total;
}

/** Measures a policy within a share of the time that is left, or else by a few short runs. */
export async function measureInTime(
  setup: SimulationSetup,
  entrant: Entrant,
  seed: number,
  shareOfTime = 0.8,
  goal: Omit<ExperimentGoal, 'seed'> = FINAL,
): Promise<Measured> {
  const { monitor } = setup.environment;
  const measureUnder = (own: Monitor, overdue?: Interruption) => {
    const watched = setup.watchedBy(own);
    return measure(watched, [watched.local(entrant)], { ...goal, seed, overdue });
  };
  try {
    monitor.throwIfInterrupted();
    return await measureUnder(withShareOfTime(monitor, shareOfTime));
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    return measureUnder(new Monitor(), error.reason);
  }
}
