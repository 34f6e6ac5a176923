import { phasesOf } from '../../model/phases.js';
import type { PlantStage } from '../stages.js';
import { addEvent, addPlace, putting, type PlantEvent } from '../table.js';
import type { Construct } from './construct.js';

/** A job passes through the phases of its stage's time, and is then finished. It keeps its resources throughout. */
export const operations: Construct = (table, stages, system) => {
  stages.forEach((stage, index) => {
    const phases = stage.time ? phasesOf(stage.time, system.phases) : [];
    stage.phases = phases.map(() => addPlace(table, { stage: index, holds: stage.holds }));
    stage.finished = addPlace(table, { stage: index, holds: stage.holds });
    phases.forEach(({ rate, onward }, phase) => {
      const outcomes = [putting([stage.phases[phase + 1]], onward), putting([stage.finished], 1 - onward)];
      addEvent(table, 'timed', [stage.phases[phase]], outcomes, rate);
    });
  });
};

/**
 * The end of an operation as a real plant can report it: in any phase, since phases are only the model's way to shape
 * a time. This event is not in the table, but `step` takes it.
 */
export function endOfOperation({ phases, finished }: PlantStage, phase: number): PlantEvent {
  return { trigger: 'timed', takes: [phases[phase]], guard: [], rate: 0, outcomes: [putting([finished])] };
}
