import { hasTrips } from '../plant/plant.js';
import type { Figure } from '../report/thin.js';
import { inlineExecutor } from '../runtime/executor.js';
import { Monitor } from '../runtime/monitor.js';
import { Interrupted, type Interruption } from '../runtime/refusal.js';
import { LEAST_STAGES_TO_HURRY } from '../simulation/pilot.js';
import { SimulationSetup } from '../simulation/setup.js';
import type { Tuned } from '../simulation/tuning/tuning.js';
import { measure, type Measured } from './reporting/measurement.js';

/** A job on a layout takes an event for each lane, so the same precision costs many times as much there. */
const [PRECISION, PRECISION_ON_LAYOUT] = [0.005, 0.01];
/** After the time limit or a cancellation, the best policy so far is simulated for this much longer. */
const MILLISECONDS_OF_GRACE = 300;

/** The final estimate for a tuned policy. There is one even if the time is up. */
export async function measureTuned(
  setup: SimulationSetup,
  { policy }: Tuned,
  seed: number,
  compare: boolean,
  showsFigure = false,
): Promise<Measured> {
  const { plant, selection, supervisor, environment } = setup;
  const goal = { seed, precision: precisionFor(setup), showsFigure };
  try {
    environment.monitor.throwIfInterrupted();
    return await measure(setup, [setup.portable('scalable', policy), ...(compare ? setup.baselines() : [])], goal);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    const measureLate = (deadline: number, overdue?: Interruption) => {
      const context = { ...environment, monitor: new Monitor({ deadline, clock: () => environment.monitor.now() }) };
      const executor = inlineExecutor(context);
      const late = new SimulationSetup(
        plant.system,
        selection,
        supervisor.choice,
        { ...context, executor },
        setup.fluid,
      );
      return measure(late, [late.portable('scalable', policy)], { seed, precision: 4 * goal.precision, overdue });
    };
    // With many stages, only the few shortest runs have a chance to end in time.
    if (plant.stages.length >= LEAST_STAGES_TO_HURRY)
      return { ...(await measureLate(Infinity, error.reason)), stopped: error.reason };
    const measured = await measureLate(environment.monitor.now() + MILLISECONDS_OF_GRACE).catch((again: unknown) => {
      if (!(again instanceof Interrupted)) throw again;
      // On a slow or busy machine, a late figure is better than losing the search.
      return measureLate(Infinity, error.reason);
    });
    return { ...measured, stopped: error.reason };
  }
}

/** Null if the analysis ends first. */
export async function figureOf(setup: SimulationSetup, { policy }: Tuned, seed: number): Promise<Figure | null> {
  try {
    return figureIn(
      await measure(setup, [setup.portable('scalable', policy)], { seed, precision: precisionFor(setup) }),
    );
  } catch (error) {
    if (error instanceof Interrupted) return null;
    throw error;
  }
}

export function figureIn({ throughput: { total, lower, upper } }: Measured): Figure {
  return { status: 'estimated', total, lower, upper };
}

function precisionFor({ plant }: SimulationSetup): number {
  return hasTrips(plant) ? PRECISION_ON_LAYOUT : PRECISION;
}
