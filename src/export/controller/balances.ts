import { applyMove } from '../../plant/moves.js';
import type { Plant } from '../../plant/plant.js';
import type { Balance, StageAmount } from './runtime/data.js';

/** The entries are ratios of small whole numbers, so anything below this is rounding. */
const ZERO = 1e-9;

/**
 * The equations between the stages' jobs that no move breaks: a basis of the place invariants, by Gauss-Jordan
 * elimination. Stages of parts to come are eliminated last, so that they are given in terms of the others.
 */
export function balancesOf({ stages, moves }: Plant): Balance[] {
  const rows = moves.map((move) => {
    const change = new Int32Array(stages.length);
    applyMove(change, move);
    return Float64Array.from(change);
  });
  const order = [...stages.keys()].sort((a, b) => Number(!!stages[a].isToCome) - Number(!!stages[b].isToCome));
  const pivots = new Map<Float64Array, number>();
  const dependent: number[] = [];
  for (const stage of order) {
    const pivot = rows.find((row) => !pivots.has(row) && Math.abs(row[stage]) > ZERO);
    if (!pivot) {
      dependent.push(stage);
      continue;
    }
    pivots.set(pivot, stage);
    pivot.set(pivot.map((entry) => entry / pivot[stage]));
    for (const row of rows)
      if (row !== pivot && row[stage] !== 0) row.set(row.map((entry, other) => entry - row[stage] * pivot[other]));
  }
  return dependent.map((stage) => ({
    stage,
    terms: [...pivots].flatMap(([row, own]): StageAmount[] => (Math.abs(row[stage]) > ZERO ? [[own, row[stage]]] : [])),
  }));
}
