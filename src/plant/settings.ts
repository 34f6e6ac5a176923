import type { SettingUse } from '../model/system.js';
import { meanOf } from '../model/time.js';
import type { Move } from './moves.js';
import type { Floorplan } from './stages.js';

/** Stands for a setting that is not known, or not asked for. */
export const ANY = -1;

/** The controller's order to change a free resource over directly, from one of its settings to another. */
export interface SettingChange {
  resource: number;
  from: number;
  to: number;
}

/** The resources that have several settings, and whose settings the stages name. */
export function switchedResources({ stages, resources }: Pick<Floorplan, 'stages' | 'resources'>): number[] {
  const named = new Set(stages.flatMap(({ settings = [] }) => settings.map(({ resource }) => resource)));
  return [...named].filter((resource) => (resources[resource].settings?.length ?? 0) > 1).sort((a, b) => a - b);
}

/** What the stages that a move enters ask of the resources that have several settings. */
export function settingsUsedBy({ stages, resources }: Floorplan, { enters }: Move): SettingUse[] {
  const uses = enters.flatMap((stage) => stages[stage].settings ?? []);
  return uses.filter(({ resource }) => (resources[resource].settings?.length ?? 0) > 1);
}

export function isChange<Action extends object>(decision: Action): decision is Extract<Action, SettingChange> {
  return 'resource' in decision;
}

export function meanTimeOf({ resources }: Floorplan, { resource, from, to }: SettingChange): number {
  const direct = resources[resource].changeovers?.find((own) => own.from === from && own.to === to);
  return direct ? meanOf(direct.time) : 0;
}
