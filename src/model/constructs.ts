import { edgeKey } from './graph.js';
import { isProduced, type SourceRange, type Stage, type System } from './system.js';
import type { Time } from './time.js';
import { junctionsIn } from './routing.js';
import { legNeeds, pathsIn } from './trips.js';

/** The constructs that some analyses do not take. `travel` is a carrier that needs time between its positions,
 * and `parts` is a fork or a join. */
export type ConstructName =
  'wait' | 'settings' | 'carrier' | 'travel' | 'round' | 'chance' | 'yield' | 'breakdowns' | 'parts' | 'trip';

export interface ConstructUse {
  construct: ConstructName;
  /** The stage or resource that has it. */
  name?: string;
  at?: SourceRange;
}

/** The first use of each construct. A stage or an edge that is out of service uses none. */
export function constructsIn(system: System): ConstructUse[] {
  const { stages, carriers, changed, chances, junctions, failing } = partsInService(system, () => true);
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
    ...first('chance', chances),
    ...first(
      'yield',
      stages.filter((stage) => stage.yield !== undefined),
    ),
    ...first('breakdowns', failing),
    ...first('parts', junctions),
    ...first(
      'trip',
      stages.filter(({ trip }) => trip),
    ),
  ];
}

/** The first thing that is random, among those that the jobs which are made can meet. `has` says what it has. */
export function firstRandomPart(system: System): { name: string; at: SourceRange; has: string } | undefined {
  const { stages, carriers, changed, chances, failing } = partsInService(system, (process) =>
    isProduced(system, process),
  );
  const isRandom = (time: Time | null | undefined) => !!time && time.kind !== 'fixed' && time.kind !== 'instant';
  const timed =
    stages.find(({ time }) => isRandom(time)) ??
    carriers.find(({ carrier }) => isRandom(carrier?.pick) || isRandom(carrier?.place)) ??
    [...carriers, ...changed].find(({ changeovers }) => changeovers?.some(({ time }) => isRandom(time)));
  const found = [
    [timed, 'a random time'],
    [chances.at(0), 'a `chance`'],
    [stages.find((stage) => stage.yield !== undefined), 'a `yield`'],
    [failing.at(0), 'breakdowns'],
  ] as const;
  return found.flatMap(([part, has]) => (part ? { name: part.name, at: part.at, has } : [])).at(0);
}

/** The stages in service and their legs, their chances, forks and joins, and the resources that carry, change over or fail for them. */
function partsInService({ processes, resources }: System, counts: (process: number) => boolean) {
  const counted = processes.filter((_, process) => counts(process));
  const stages = counted.flatMap((process) =>
    process.inService.stages.flatMap((stage) => {
      const own = process.stages[stage];
      const legs = pathsIn(process, process.inService, stage).flat();
      return [
        own,
        ...legs.map((leg): Stage => ({ name: own.name, needs: legNeeds(own, leg), time: leg.time, at: own.at })),
      ];
    }),
  );
  const carriers = counted.flatMap(({ carried, inService }) => {
    const keys = new Set(carried && inService.edges.map(edgeKey));
    return carried?.flatMap(({ edge, carrier }) => (keys.has(edgeKey(edge)) ? carrier : [])) ?? [];
  });
  const changed = stages.flatMap(({ settings = [] }) => settings.map(({ resource }) => resource));
  const distinct = (indexes: number[]) => [...new Set(indexes)].map((resource) => resources[resource]);
  const chances = counted.flatMap(({ chances: own = [], stages: written, inService }) =>
    own
      .filter(({ stage }) => inService.stages.includes(stage))
      .map(({ stage, at }) => ({ name: written[stage].name, at })),
  );
  const junctions = counted.flatMap((process) =>
    junctionsIn(process, process.inService).map(({ at }) => ({ name: process.name, at })),
  );
  const working = stages
    .filter(({ time }) => time?.kind !== 'instant')
    .flatMap(({ needs }) => needs.map(({ resource }) => resource));
  const failing = distinct(working).filter(({ breakdowns }) => breakdowns);
  return { stages, carriers: distinct(carriers), changed: distinct(changed), chances, junctions, failing };
}
