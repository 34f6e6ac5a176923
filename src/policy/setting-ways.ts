import { quickestChains } from '../model/changeovers.js';
import type { Plant } from '../plant/plant.js';
import { switchedResources } from '../plant/settings.js';
import type { SettingWays } from './schedule/plan.js';

/** For each resource with several settings: how to change it over most quickly. */
export function settingWays(plant: Plant): SettingWays[] {
  return switchedResources(plant).map((resource) => ({
    resource,
    next: quickestChains(plant.resources[resource]).first.map((row) => row.map((first) => first?.to ?? null)),
  }));
}
