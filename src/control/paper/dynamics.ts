import type { Supervisor } from '../../logic/supervisors/supervisor.js';
import { allowedMoves } from '../../plant/markings.js';
import type { Move } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import { step } from '../../plant/step.js';
import { NO_DEPARTURE, type Marking } from '../../plant/table.js';

// The paper's refined states are markings here. Its blocking flags are left out: a state is tangible once σ has ended.

/** A sequence σ of loads and advances, and the state that it ends in. */
export interface Sequence {
  state: Marking;
  key: string;
  moves: Move[];
  /** By process. */
  departures: number[];
}

/** Names a state alike in every selection of routes. */
export function keyOf({ places, stages }: Plant, marking: Marking): string {
  let key = '';
  marking.forEach((jobs, place) => {
    const { process, local, transfer, finished } = stages[places[place].stage];
    if (jobs === 0) return;
    const part = transfer ? `${transfer.step}${transfer.carrier}` : '';
    key += `${process}.${local}${part}.${finished - place}=${jobs} `;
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
  for (const { state, moves, departures } of found.values()) {
    onEach();
    for (const move of allowedMoves(plant, state, supervisor)) {
      const [{ marking, departure }, ...others] = step(plant, state, move.event);
      if (others.length > 0) throw new Error("The paper's sequences cannot hold a move with a random outcome.");
      const sent = departure === NO_DEPARTURE ? departures : departures.with(departure, departures[departure] + 1);
      const key = keyOf(plant, marking);
      if (!found.has(key + sent))
        found.set(key + sent, { state: marking, key, moves: [...moves, move], departures: sent });
    }
  }
  return found.values();
}
