import { applyMove, isControlled, type Move } from '../plant/moves.js';
import { hasWaits, roundOf } from '../plant/plant.js';
import { switchedResources } from '../plant/settings.js';
import { OUTSIDE } from '../plant/stages.js';
import type { PlannedStep, PlannedUse, SchedulePlan } from '../policy/schedule/plan.js';
import { startOfRound } from './rounds.js';
import type { Timetable } from './timetable.js';

/** What a controller needs in order to follow a cycle. */
export function planOf(timetable: Timetable): SchedulePlan {
  const { plant, period, leadIn, moves, changeovers } = timetable;
  const switched = new Set(switchedResources(plant));
  const numbers = new Map(plant.moves.filter(isControlled).map((move, number) => [move, number]));
  const changedTo = new Map<string, number>();
  for (const { before, resource, to } of changeovers.toSorted((a, b) => a.step - b.step))
    changedTo.set(`${before} ${resource}`, to);
  const isTimed = hasWaits(plant);

  const stepOf = (move: Move, time: number, isHeld: boolean, position?: number): PlannedStep[] => {
    const number = numbers.get(move);
    if (number === undefined) return [];
    const takes = move.enters.flatMap((stage) => {
      const { needs, settings } = plant.stages[stage];
      return needs
        .filter(({ resource }) => switched.has(resource))
        .map(({ resource }): PlannedUse => {
          const named = settings?.find((use) => use.resource === resource);
          const early = changedTo.get(`${position} ${resource}`);
          if (named) return { resource, needs: named.needs };
          return early === undefined ? { resource, needs: null } : { resource, needs: early, isEarly: true };
        });
    });
    return [{ time, move: number, isHeld, takes }];
  };
  const [first, start] = [firstPlanned(timetable), timetable.start.slice()];
  for (const { move } of moves.slice(0, first)) applyMove(start, move);
  const steps = moves.flatMap((_, number) => {
    const position = (first + number) % moves.length;
    const { time, move, isHeld, isDueWithUnloading } = moves[position];
    // Unloadings are no steps, so a move that is due with one must be held by the clock.
    return stepOf(move, position < first ? time + period : time, isTimed && (isHeld || isDueWithUnloading), position);
  });
  const leading = leadIn?.flatMap(({ time, move }) => stepOf(move, time ?? 0, time !== undefined));
  return { period, start: [...start], steps, hasWaits: isTimed, ...(leading && { leadIn: leading }) };
}

/** An empty plant begins a round, while a timetable may open with the last loads of one, at the same instant. */
function firstPlanned({ plant, moves, leadIn }: Timetable): number {
  const quota = roundOf(plant);
  const first = (quota && !leadIn ? startOfRound(moves, quota) : undefined) ?? 0;
  return moves.slice(0, first).some(({ move }) => move.from === OUTSIDE) ? first : 0;
}
