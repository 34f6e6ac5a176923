import { applyMove, isFeasible } from '../../plant/moves.js';
import { computeFree } from '../../plant/plant.js';
import { OUTSIDE } from '../../plant/stages.js';
import { ANY } from '../../plant/settings.js';
import { lagOf, type CycleAction, type PlantTiming } from '../timing.js';
import type { Order } from './order.js';
import { timed } from './period.js';

const MOST_ROUTES_TRIED = 200;

/**
 * The moves of one job that is alone in the plant, if its waits allow that on some route. Parts that are ready sooner
 * move first, and quick stages are tried first.
 */
export function loneJourney(timing: PlantTiming, process: number): CycleAction[] | undefined {
  const { plant, durations, loads, exits, switches } = timing;
  const start = new Int32Array(plant.stages.length);
  const [jobs, free] = [start.slice(), plant.capacities.slice()];
  let routesLeft = MOST_ROUTES_TRIED;
  /** `ready` has the stage of each part, and when it is finished there. */
  const extend = (
    actions: CycleAction[],
    ready: Map<number, number>,
    settings: number[],
  ): CycleAction[] | undefined => {
    const open =
      actions.length === 0
        ? loads.filter(({ move }) => move.process === process)
        : [...ready.keys()].flatMap((stage) => exits[stage].filter(({ from }) => from === stage));
    computeFree(plant, jobs, free);
    const choices = open.filter(({ move }) => isFeasible(move, jobs, free));
    if (choices.length === 0) routesLeft -= 0.1;
    const dueAt = ({ move }: CycleAction) => Math.max(0, ...move.leaves.map((stage) => ready.get(stage) ?? 0));
    choices.sort((a, b) => dueAt(a) - dueAt(b) || (durations[a.to] ?? 0) - (durations[b.to] ?? 0));
    for (const action of choices) {
      if (routesLeft <= 0) break;
      if (action.takes.some((taking) => lagOf(timing, taking, settings[taking.index]) === Infinity)) {
        routesLeft -= 0.01;
        continue;
      }
      const { move, takes, to } = action;
      const [longer, after, next] = [[...actions, action], [...settings], new Map(ready)];
      for (const { index, leaves } of takes) if (leaves !== ANY) after[index] = leaves;
      applyMove(jobs, move);
      for (const stage of move.leaves) if (jobs[stage] === 0) next.delete(stage);
      for (const stage of move.enters) next.set(stage, dueAt(action) + durations[stage]);
      if (to === OUTSIDE) routesLeft--;
      const whole =
        to === OUTSIDE
          ? timed(timing, { start, actions: longer, isBatch: true })?.actions
          : extend(longer, next, after);
      applyMove(jobs, move, -1);
      if (whole) return whole;
    }
    return undefined;
  };
  return extend(
    [],
    new Map(),
    switches.map(() => ANY),
  );
}

/** Makes so many jobs of each process, with one job in the plant at a time. */
export function oneByOne(timing: PlantTiming, quota: number[]): Order | undefined {
  const journeys = quota.map((jobs, process) => (jobs > 0 ? loneJourney(timing, process) : []));
  if (journeys.includes(undefined)) return undefined;
  const actions = journeys.flatMap((journey = [], process) =>
    Array.from({ length: quota[process] }, () => journey).flat(),
  );
  return { start: new Int32Array(timing.plant.stages.length), actions };
}
