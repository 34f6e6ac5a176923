import { isChange } from '../plant/settings.js';
import type { PolicyTable } from '../policy/table/policy-table.js';

/** The ids of the loads and advances that a policy makes in the long run. */
export function movesMade({ regimes }: PolicyTable): Set<number> {
  const made = new Set<number>();
  for (const regime of regimes)
    for (const { move } of regime.recurring()) if (move && !isChange(move)) made.add(move.id);
  return made;
}
