import { isControlled, type Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { settingWays } from '../setting-ways.js';
import type { Policy } from '../policy.js';
import type { SchedulePlan } from './plan.js';
import { ScheduleRun } from './schedule-run.js';
import { startUp } from './start-up.js';

/** Follows a schedule from the empty plant. */
export function schedulePolicy(plant: Plant, plan: SchedulePlan): Policy {
  const moves = plant.moves.filter(isControlled);
  const prelude = startUp(plan, moves, new Int32Array(plant.stages.length)) ?? [];
  return new ScheduleRun<Move>(plan, moves, settingWays(plant), prelude);
}
