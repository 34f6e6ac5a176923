import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { allowedActions } from '../../plant/markings.js';
import type { Plant, PlantAction } from '../../plant/plant.js';
import { step, type Successor } from '../../plant/step.js';
import { NO_DEPARTURE, NO_STAGE, type Marking } from '../../plant/table.js';
import { isGenerated } from '../../model/expand/expanded.js';

// The paper's refined states are markings here. Its blocking flags are left out: a state is tangible once σ has ended.

/** A sequence σ of loads, advances and changeovers, and the state that it ends in. */
export interface Sequence {
  state: Marking;
  key: string;
  moves: PlantAction[];
  /** If its last move leads at once to a draw: the outcomes. `state` is then the one before that move. */
  draw?: Successor[];
  /** By process. */
  departures: number[];
}

/** Names a state alike in every selection of routes. */
export function keyOf({ places, stages }: Plant, marking: Marking): string {
  let key = '';
  marking.forEach((jobs, place) => {
    if (jobs === 0) return;
    if (places[place].stage === NO_STAGE) return void (key += `${place}=${jobs} `);
    const stage = stages[places[place].stage];
    key += `${stage.process}.${stage.local}${isGenerated(stage) ? JSON.stringify(stage.name) : ''}.${stage.finished - place}=${jobs} `;
  });
  return key;
}

/**
 * Finds every result of a Δ-admissible sequence of moves, each by a shortest sequence. Calls `onEach` once for each.
 */
export function sequencesFrom(
  plant: Plant,
  supervisor: Supervisor,
  start: Marking,
  onEach: () => void,
): Iterable<Sequence> {
  const none = plant.system.processes.map(() => 0);
  const found = new Map<string, Sequence>([
    ['', { state: start, key: keyOf(plant, start), moves: [], departures: none }],
  ]);
  for (const { state, key: before, moves, departures, draw } of found.values()) {
    onEach();
    if (draw) continue;
    for (const move of allowedActions(plant, state, supervisor)) {
      const outcomes = step(plant, state, move.event);
      const [{ marking, departure }] = outcomes;
      if (outcomes.length > 1) {
        const key = `${before}then ${move.id} `;
        found.set(key + departures.join(), { state, key, moves: [...moves, move], departures, draw: outcomes });
        continue;
      }
      const sent = departure === NO_DEPARTURE ? departures : departures.with(departure, departures[departure] + 1);
      const key = keyOf(plant, marking);
      if (!found.has(key + sent))
        found.set(key + sent, { state: marking, key, moves: [...moves, move], departures: sent });
    }
  }
  return found.values();
}
