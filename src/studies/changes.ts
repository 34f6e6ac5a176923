import { LARGEST_COUNT } from '../language/limits.js';
import { isProduced, type System } from '../model/system.js';
import { meanOf, type Time } from '../model/time.js';
import type { Change } from '../report/studies.js';

const SHORTER = 0.9;

export interface Variant {
  change: Change;
  system: System;
}

/** One more unit of each resource, and a shorter time at each stage in service that takes any. */
export function variantsOf(system: System): Variant[] {
  const { resources, processes } = system;
  const larger = resources.flatMap((resource, index): Variant[] => {
    const [from, to] = [resource.capacity, resource.capacity + 1];
    if (to > LARGEST_COUNT) return [];
    const changed = resources.with(index, { ...resource, capacity: to });
    return [
      { change: { kind: 'capacity', resource: resource.name, from, to }, system: { ...system, resources: changed } },
    ];
  });
  const faster = processes.flatMap((process, which) =>
    (isProduced(system, which) ? process.inService.stages : []).flatMap((index): Variant[] => {
      const stage = process.stages[index];
      if (!stage.time || stage.time.kind === 'instant') return [];
      const time = scaled(stage.time, SHORTER);
      const changed = processes.with(which, { ...process, stages: process.stages.with(index, { ...stage, time }) });
      const means = { from: meanOf(stage.time), to: meanOf(time) };
      const change: Change = { kind: 'time', process: process.name, stage: stage.name, ...means };
      return [{ change, system: { ...system, processes: changed } }];
    }),
  );
  return [...larger, ...faster];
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
