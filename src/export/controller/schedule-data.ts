import type { Plant } from '../../plant/plant.js';
import type { SchedulePlan } from '../../policy/schedule/plan.js';
import { plantData } from './plant-data.js';
import { CONTROLLER_FORMAT, type Rating, type ScheduleData } from './runtime/data.js';
import { capacityLimits } from './supervision-data.js';

export function scheduleData(plant: Plant, schedule: SchedulePlan, rating: Rating): ScheduleData {
  return {
    format: CONTROLLER_FORMAT,
    version: 3,
    kind: 'schedule',
    ...rating,
    ...plantData(plant),
    limits: capacityLimits(plant),
    schedule,
  };
}
