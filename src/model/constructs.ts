import { edgeKey } from './graph.js';
import { isProduced, type SourceRange, type System } from './system.js';
import type { Time } from './time.js';

/** The constructs that some analyses do not take. `travel` is a carrier that needs time between its positions. */
export type ConstructName = 'wait' | 'settings' | 'carrier' | 'travel' | 'round';

export interface ConstructUse {
  construct: ConstructName;
  /** The stage or resource that has it. */
  name?: string;
  at?: SourceRange;
}

/** The first use of each construct. A stage or an edge that is out of service uses none. */
export function constructsIn(system: System): ConstructUse[] {
  const { stages, carriers, changed } = partsInService(system, () => true);
  const first = (construct: ConstructName, [part]: { name: string; at: SourceRange }[]) =>
    part ? [{ construct, name: part.name, at: part.at }] : [];
  return [
    ...first(
      'wait',
      stages.filter(({ wait }) => wait !== undefined),
    ),
    ...first(
      'settings',
      changed.filter((resource) => !carriers.includes(resource)),
    ),
    ...first('carrier', carriers),
    ...first(
      'travel',
      carriers.filter(({ changeovers }) => changeovers?.some(({ time }) => time.kind !== 'instant')),
    ),
    ...(system.round === undefined ? [] : [{ construct: 'round' as const, at: system.roundAt }]),
  ];
}

/** The first stage or resource with a random time, among those that the jobs which are made can meet. */
export function firstRandomTime(system: System): { name: string; at: SourceRange } | undefined {
  const { stages, carriers, changed } = partsInService(system, (process) => isProduced(system, process));
  const isRandom = (time: Time | null | undefined) => !!time && time.kind !== 'fixed' && time.kind !== 'instant';
  return (
    stages.find(({ time }) => isRandom(time)) ??
    carriers.find(({ carrier }) => isRandom(carrier?.pick) || isRandom(carrier?.place)) ??
    [...carriers, ...changed].find(({ changeovers }) => changeovers?.some(({ time }) => isRandom(time)))
  );
}

/** The stages in service, the carriers that serve them, and the resources whose settings they name. */
function partsInService({ processes, resources }: System, counts: (process: number) => boolean) {
  const counted = processes.filter((_, process) => counts(process));
  const stages = counted.flatMap((process) => process.inService.stages.map((stage) => process.stages[stage]));
  const carriers = counted.flatMap(({ carried, inService }) => {
    const keys = new Set(carried && inService.edges.map(edgeKey));
    return carried?.flatMap(({ edge, carrier }) => (keys.has(edgeKey(edge)) ? carrier : [])) ?? [];
  });
  const changed = stages.flatMap(({ settings = [] }) => settings.map(({ resource }) => resource));
  const distinct = (indexes: number[]) => [...new Set(indexes)].map((resource) => resources[resource]);
  return { stages, carriers: distinct(carriers), changed: distinct(changed) };
}
