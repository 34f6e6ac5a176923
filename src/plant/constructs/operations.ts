import { phasesOf, type Phase } from '../../model/phases.js';
import type { PlantStage } from '../stages.js';
import { addEvent, addPlace, putting, type EventTable, type PlantEvent } from '../table.js';
import type { Construct } from './construct.js';

/**
 * A job passes through the phases of its stage's time, and keeps its resources throughout. In each phase, a unit that
 * it holds may fail. The job then stands still until the repair ends, and goes on in the same phase.
 */
export const operations: Construct = (plant) => {
  const { stages, resources, system } = plant;
  stages.forEach((stage, index) => {
    const place = () => addPlace(plant, { stage: index, holds: stage.holds, most: stage.mostJobs });
    const phases = stage.time ? phasesOf(stage.time, system.phases) : [];
    const failing = stage.needs.flatMap(({ resource, amount }) => {
      const { breakdowns } = resources[resource];
      return breakdowns ? { resource, amount, ...breakdowns } : [];
    });
    phases.forEach((_, phase) => {
      stage.phases.push(place());
      for (const { resource, amount, mtbf, mttr } of failing) {
        const down = place();
        stage.downs.push({ place: down, phase, resource });
        addEvent(plant, 'timed', [stage.phases[phase]], [putting([down])], amount / mtbf);
        addEvent(plant, 'timed', [down], [putting([stage.phases[phase]])], 1 / mttr);
      }
    });
    stage.finished = place();
    stage.done = stage.yield === undefined || stage.isSink || stage.draws ? stage.finished : place();
    addPhases(plant, phases, stage.phases, stage.done);
  });
};

/** Adds the timed events that lead through the places of the phases, and on to `done`. */
export function addPhases(table: EventTable, phases: Phase[], places: number[], done: number): void {
  phases.forEach(({ rate, onward }, phase) => {
    addEvent(
      table,
      'timed',
      [places[phase]],
      [putting([places[phase + 1]], onward), putting([done], 1 - onward)],
      rate,
    );
  });
}

/**
 * The end of an operation as a real plant can report it: in any phase, since phases are only the model's way to shape
 * a time. This event is not in the table, but `step` takes it.
 */
export function endOfOperation({ phases, done }: Pick<PlantStage, 'phases' | 'done'>, phase: number): PlantEvent {
  return { trigger: 'timed', takes: [phases[phase]], guard: [], rate: 0, outcomes: [putting([done])] };
}
