import { isFitted, momentsOf, phasesOf } from '../model/phases.js';
import type { System } from '../model/system.js';
import { meanOf, varianceOf } from '../model/time.js';
import type { FittedStage } from '../report/figures.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { producingPlant, type Plant } from './plant.js';

export function requireTimes(system: System): void {
  const untimed = producingPlant(system).stages.filter(({ time }) => !time);
  if (untimed.length === 0) return;
  const advice = 'Add `time` or `rate`; `time 0` makes it a waiting place.';
  throw new Refusal(
    untimed.map(({ name, at }) =>
      diagnostic('error', 'missing-time', `Stage \`${name}\` has no time, and this analysis needs one. ${advice}`, at),
    ),
  );
}

export function fittedStages({ system, stages }: Plant): FittedStage[] {
  return stages.flatMap(({ process, name, time }) => {
    if (!time || !isFitted(time)) return [];
    const phases = phasesOf(time, system.phases);
    return {
      process: system.processes[process].name,
      stage: name,
      distribution: time.kind,
      phases: phases.length,
      mean: meanOf(time),
      varianceAsked: varianceOf(time),
      varianceFitted: momentsOf(phases).variance,
    };
  });
}
