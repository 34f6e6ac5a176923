import { OUTSIDE } from '../../plant/stages.js';
import { ANY } from '../../plant/settings.js';
import { lagOf, type CycleAction, type PlantTiming } from '../timing.js';
import type { Order } from './order.js';
import { timed } from './period.js';

const MOST_ROUTES_TRIED = 200;

/** The moves of one job that is alone in the plant, if its waits allow that on some route. Quick stages are tried first. */
export function loneJourney(timing: PlantTiming, process: number): CycleAction[] | undefined {
  const { plant, durations, loads, exits, switches } = timing;
  const start = new Int32Array(plant.stages.length);
  let routesLeft = MOST_ROUTES_TRIED;
  const extend = (actions: CycleAction[], choices: CycleAction[], settings: number[]): CycleAction[] | undefined => {
    for (const action of [...choices].sort((a, b) => (durations[a.to] ?? 0) - (durations[b.to] ?? 0))) {
      if (routesLeft <= 0) break;
      if (action.takes.some((taking) => lagOf(timing, taking, settings[taking.index]) === Infinity)) {
        routesLeft -= 0.01;
        continue;
      }
      const [longer, after] = [[...actions, action], [...settings]];
      for (const { index, leaves } of action.takes) if (leaves !== ANY) after[index] = leaves;
      if (action.to === OUTSIDE) routesLeft--;
      const whole =
        action.to === OUTSIDE
          ? timed(timing, { start, actions: longer, isBatch: true })?.actions
          : extend(longer, exits[action.to], after);
      if (whole) return whole;
    }
    return undefined;
  };
  return extend(
    [],
    loads.filter(({ move }) => move.process === process),
    switches.map(() => ANY),
  );
}

/** Makes so many jobs of each process, with one job in the plant at a time. Every supervisor admits that. */
export function oneByOne(timing: PlantTiming, quota: number[]): Order | undefined {
  const journeys = quota.map((jobs, process) => (jobs > 0 ? loneJourney(timing, process) : []));
  if (journeys.includes(undefined)) return undefined;
  const actions = journeys.flatMap((journey = [], process) =>
    Array.from({ length: quota[process] }, () => journey).flat(),
  );
  return { start: new Int32Array(timing.plant.stages.length), actions };
}
