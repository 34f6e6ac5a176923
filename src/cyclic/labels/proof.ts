import { ABSENT } from '../../logic/state-table.js';
import type { CycleSearch } from './cycle-search.js';

/**
 * Checks the labels that a search has left when it ran dry. They must cover the empty plant, and whatever one move
 * makes of any of them. They then cover every order, so no cycle can lower its labels for ever.
 */
export function isProof({ store, stepper }: Pick<CycleSearch, 'store' | 'stepper'>): boolean {
  const kept = Array.from({ length: store.situations.size }, (): number[] => []);
  for (let label = 0; label < store.size; label++)
    if (store.isKept(label)) kept[store.homeOf(label)].push(store.offsets.items[label]);
  const isCovered = (situation: number, values: Float64Array) =>
    situation !== ABSENT && kept[situation].some((at) => values.every((value, i) => store.entries[at + i] <= value));
  const { actions, switches } = stepper.rules.timing;
  const next = new Int32Array(stepper.counts.length);
  if (!isCovered(store.find(next), new Float64Array(1 + switches.length))) return false;
  return kept.every((labels, situation) => {
    store.situations.unpack(situation, stepper.counts);
    stepper.settle();
    return actions.every((action) => {
      if (!stepper.isPossible(action) || !stepper.isAdmitted(action)) return true;
      stepper.follow(action, next);
      const target = store.find(next);
      return labels.every(
        (at) => !stepper.step(action, store.entries, at) || isCovered(target, stepper.label.subarray(0, stepper.size)),
      );
    });
  });
}
