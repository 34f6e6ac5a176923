import { buildSupervisor } from '../logic/supervisors/build.js';
import type { Plant } from '../plant/plant.js';
import { scratchContext, type Context } from '../runtime/context.js';
import { Interrupted, TooLarge } from '../runtime/refusal.js';
import { surveyNodes } from './survey.js';

/** Solving takes many times as long as counting, so a plant that is not counted in this share of the time is hopeless. */
const SHARE_OF_TIME = 0.25;
/** With less time than this, a slow start would make a plant look hopeless that the solver can bound closely. */
const LEAST_MILLISECONDS_TO_ESTIMATE = 8000;

export class TooSlow extends TooLarge {}

/** Whether there is a time limit that an estimate could meet. */
export function isRacingTheClock({ monitor }: Context): boolean {
  return monitor.deadline < Infinity && monitor.deadline - monitor.now() >= LEAST_MILLISECONDS_TO_ESTIMATE;
}

/** Counts a plant's nodes. With `mayEstimate`, it gives up early enough to leave an estimate most of the time limit. */
export function probeNodes(plant: Plant, context: Context, mayEstimate: boolean, mostBytes?: number): number {
  const isHurried = mayEstimate && isRacingTheClock(context);
  const now = context.monitor.now();
  const deadline = now + (isHurried ? SHARE_OF_TIME : 1) * (context.monitor.deadline - now);
  const own = { ...scratchContext(context, mostBytes), monitor: context.monitor.with({ deadline }) };
  try {
    return surveyNodes(plant, buildSupervisor(plant, plant.system.supervisors[0], own), own).nodes;
  } catch (error) {
    if (!isHurried || !(error instanceof Interrupted) || error.reason !== 'time-limit') throw error;
    throw new TooSlow('The model has too many states to solve within the time limit.');
  }
}
