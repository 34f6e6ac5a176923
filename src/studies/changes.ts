import { LARGEST_COUNT } from '../language/limits.js';
import { isProduced, type Resource, type Stage, type System } from '../model/system.js';
import { meanOf, type Time } from '../model/time.js';
import type { Change } from '../report/studies.js';

const SHORTER = 0.9;

export interface Variant {
  change: Change;
  system: System;
}

/** One more unit of each resource, a shorter time wherever one is taken, and a longer wait wherever there is one. */
export function variantsOf(system: System): Variant[] {
  const { resources, processes } = system;
  const ofResources = (changesOf: (resource: Resource) => [Change, Partial<Resource>][]) =>
    resources.flatMap((resource, index) =>
      changesOf(resource).map(([change, fields]) => ({
        change,
        system: { ...system, resources: resources.with(index, { ...resource, ...fields }) },
      })),
    );
  const ofStages = processes.flatMap((process, which) =>
    (isProduced(system, which) ? process.inService.stages : []).flatMap((index) =>
      stageChanges(process.stages[index], process.name).map(([change, fields]) => {
        const stages = process.stages.with(index, { ...process.stages[index], ...fields });
        return { change, system: { ...system, processes: processes.with(which, { ...process, stages }) } };
      }),
    ),
  );
  return [...ofResources(larger), ...ofStages, ...ofResources(quicker)];
}

/** A resource with settings must stay a single unit. A carrier gets one more hand instead. */
function larger({ name: resource, capacity, settings, carrier }: Resource): [Change, Partial<Resource>][] {
  const from = carrier?.hands ?? capacity;
  const to = from + 1;
  if (to > LARGEST_COUNT) return [];
  if (carrier) return [[{ kind: 'hands', resource, from, to }, { carrier: { ...carrier, hands: to } }]];
  return settings ? [] : [[{ kind: 'capacity', resource, from, to }, { capacity: to }]];
}

function quicker({ name: resource, changeovers = [], carrier }: Resource): [Change, Partial<Resource>][] {
  const changes: [Change, Partial<Resource>][] = [];
  const add = (kind: 'pick' | 'place' | 'travel' | 'changeover', from: number, fields: Partial<Resource>) => {
    if (from > 0) changes.push([{ kind, resource, from, to: from * SHORTER }, fields]);
  };
  for (const step of ['pick', 'place'] as const)
    if (carrier) add(step, meanOf(carrier[step]), { carrier: { ...carrier, [step]: scaled(carrier[step], SHORTER) } });
  const longest = changeovers.reduce((most, { time }) => Math.max(most, meanOf(time)), 0);
  add(carrier ? 'travel' : 'changeover', longest, {
    changeovers: changeovers.map((own) => ({ ...own, time: scaled(own.time, SHORTER) })),
  });
  return changes;
}

function stageChanges({ name: stage, time, wait }: Stage, process: string): [Change, Partial<Stage>][] {
  const changes: [Change, Partial<Stage>][] = [];
  const mean = time ? meanOf(time) : 0;
  if (time && mean > 0) {
    const shorter = scaled(time, SHORTER);
    changes.push([{ kind: 'time', process, stage, from: mean, to: meanOf(shorter) }, { time: shorter }]);
  }
  // A wait of 0 has no tenth, so it gets a tenth of its stage's time.
  const longer = wait === undefined ? 0 : wait + (wait || mean) / 10;
  if (wait !== undefined && longer > 0)
    changes.push([{ kind: 'wait', process, stage, from: wait, to: longer }, { wait: longer }]);
  return changes;
}

/** Multiplies a time by a factor, keeping the shape of its distribution. */
function scaled(time: Time, factor: number): Time {
  switch (time.kind) {
    case 'instant':
      return time;
    case 'fixed':
      return { ...time, value: time.value * factor };
    case 'uniform':
      return { ...time, low: time.low * factor, high: time.high * factor };
    case 'triangular':
      return { ...time, low: time.low * factor, mode: time.mode * factor, high: time.high * factor };
    default:
      return { ...time, mean: time.mean * factor };
  }
}
