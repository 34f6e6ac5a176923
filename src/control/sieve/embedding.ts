import type { Need, Subgraph } from '../../model/system.js';
import { isControlled } from '../../plant/moves.js';
import { buildPlant, type Plant } from '../../plant/plant.js';
import { OUTSIDE, type PlantStage } from '../../plant/stages.js';

const NOTHING: Subgraph = { stages: [], edges: [] };

/**
 * The ids of the moves by which the plant with all routes does all that one process does on its selected routes.
 * Undefined if it cannot, as when a trip begins with a stage of its own there and not in the selection.
 */
export function movesWithin(whole: Plant, process: number, selected: Subgraph): number[] | undefined {
  const { system } = whole;
  const own = buildPlant(
    system,
    system.processes.map((_, other) => (other === process ? selected : NOTHING)),
  );
  const kept = new Set<number>();
  // A leg of the selection may stand for several of the whole plant, so the two plants are walked side by side.
  const pairs = new Map([['', [OUTSIDE, OUTSIDE]]]);
  for (const [here, there] of pairs.values()) {
    for (const move of own.moves) {
      if (move.from !== here || !isControlled(move)) continue;
      const alike = whole.moves.find(
        (other) =>
          other.from === there && isControlled(other) && standsFor(whole.stages[other.to], own.stages[move.to]),
      );
      if (!alike) return undefined;
      kept.add(alike.id);
      pairs.set(`${move.to} ${alike.to}`, [move.to, alike.to]);
    }
  }
  return [...kept];
}

/** A carrier's hold keeps what all the next stages need, so with all routes it may keep less. */
function standsFor(wide: PlantStage, own: PlantStage): boolean {
  const traits = ({ process, local, isSink, leg, transfer }: PlantStage) =>
    JSON.stringify([process, local, isSink, leg?.from, leg?.to, leg?.lane, transfer]);
  const isHeld = ({ resource, amount }: Need) =>
    own.holds.some((need) => need.resource === resource && need.amount >= amount);
  return wide.local === own.local && traits(wide) === traits(own) && wide.holds.every(isHeld);
}
