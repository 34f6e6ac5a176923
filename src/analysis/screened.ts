import type { ThinOptions } from '../report/options.js';
import type { DemandAnswer } from '../report/thin.js';
import { Monitor } from '../runtime/monitor.js';
import { settingsOf } from '../runtime/settings.js';
import { SimulationSetup, withShareOfTime } from '../simulation/setup.js';
import type { Tuned } from '../simulation/tuning/tuning.js';
import { FluidBounds } from '../thinning/bounds/fluid.js';
import { LeastBudget } from '../thinning/searches/least-budget.js';
import { measureToSpare, throughputDemanded } from '../thinning/searches/meet-demand.js';
import { Screening, type Winner } from '../thinning/searches/screening.js';
import { withoutUnused } from '../thinning/searches/unused.js';
import { selectionOf, sizeOf, type Candidate } from '../thinning/selections/candidate.js';
import { SelectionSpace } from '../thinning/selections/space.js';
import { measureTuned } from './measure-tuned.js';

/** Each smaller budget takes a screening of its own, so only this many are tried once the demand is met. */
const MOST_PROBES = 3;
const SHARE_OF_TIME_PER_PROBE = 0.35;

export interface Screened extends Winner {
  screening: Screening;
}

/** Thins by simulation. With `meetDemand`, the screening that is returned may have a budget more than the model. */
export async function screenAsAsked(
  whole: SimulationSetup,
  tunedWhole: Tuned,
  options: ThinOptions,
): Promise<Screened> {
  const { seed } = settingsOf(options);
  const { plant, supervisor, environment } = whole;
  const { monitor, solveProgram } = environment;
  // The space cannot be interrupted, because there must be at least one selection to return.
  const space = new SelectionSpace(plant.system, new Monitor());
  const screen = async (within: SelectionSpace, setup: SimulationSetup): Promise<Screened> => {
    const screening = new Screening(setup, tunedWhole, seed, within);
    return { screening, ...withoutUnused(within, setup, await screening.findWinner(), seed) };
  };
  const goal = options.meetDemand ? throughputDemanded(plant.system, solveProgram) : Infinity;
  if (goal > whole.fluid.bound) return screen(space, whole);

  const fluid = new FluidBounds(plant.system, solveProgram);
  const results: { met?: Screened; best?: Screened & { total: number } } = {};
  const least = new LeastBudget(space, measureToSpare(space), async (within) => {
    if (fluid.solved(within.root()?.widest ?? within.whole) < goal) return { isRefuted: true };
    if (monitor.interruption()) return { isRefuted: false };
    const hurried = monitor.deadline < Infinity && whole.watchedBy(withShareOfTime(monitor, SHARE_OF_TIME_PER_PROBE));
    const screened = await screen(within, hurried || whole);
    const setup = new SimulationSetup(plant.system, selectionOf(screened.candidate), supervisor.choice, environment);
    const { total, lower } = (await measureTuned(setup, screened.tuned, seed, false)).throughput;
    if (total > (results.best?.total ?? 0)) results.best = { ...screened, total };
    if (lower < goal) return { isRefuted: false };
    results.met = screened;
    return { found: screened.candidate, isRefuted: false };
  });
  await least.run(MOST_PROBES);
  const result = results.met ?? results.best ?? (await screen(space, whole));
  return { ...result, interruption: monitor.interruption() ?? result.interruption };
}

/** What an estimate shows about the demand. Only the fluid bound can prove anything here. */
export function estimatedDemandAnswer(
  { space }: Screening,
  candidate: Candidate,
  total: number,
  { environment, fluid }: SimulationSetup,
): DemandAnswer {
  const [measure, goal] = [measureToSpare(space), throughputDemanded(space.system, environment.solveProgram)];
  const met = total >= goal;
  return { measure, size: sizeOf(candidate)[measure], met, proved: !met && fluid.bound < goal };
}
