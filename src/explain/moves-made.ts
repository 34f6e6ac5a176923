import type { Policy } from '../control/policy/policy.js';

/** The ids of the loads and advances that a policy makes in the long run. */
export function movesMade({ process: { space }, regimes }: Policy): Set<number> {
  const made = new Set<number>();
  for (const { nodes, actions } of regimes.map(({ occupancy }) => occupancy)) {
    for (let i = 0; i < nodes.length; i++) {
      const move = space.moveOf(nodes[i], actions[i]);
      if (move) made.add(move.id);
    }
  }
  return made;
}
