/** In place of a node: the goal. */
export const GOAL = -1;

/** By node: its actions, each with the nodes that it can lead to. Chance decides among those. */
export type Game = number[][][];

/**
 * Leaves 1 in `wins` only for the nodes from which the goal can be reached with certainty, without a risk of entering
 * a node that had 0 there. This is the usual nested fixpoint of almost-sure reachability. It is quickest if later
 * nodes are nearer to the goal.
 * @param reaches Scratch space of the same length.
 */
export function keepAlmostSure(game: Game, wins: Uint8Array, reaches: Uint8Array = new Uint8Array(wins.length)): void {
  for (let hasShrunk = true; hasShrunk;) {
    reaches.fill(0);
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (let node = game.length - 1; node >= 0; node--) {
        if (reaches[node] || !wins[node] || !makesProgress(game[node], wins, reaches)) continue;
        reaches[node] = 1;
        hasGrown = true;
      }
    }
    hasShrunk = false;
    for (let node = 0; node < game.length; node++) {
      hasShrunk ||= wins[node] > reaches[node];
      wins[node] = reaches[node];
    }
  }
}

function makesProgress(actions: number[][], wins: Uint8Array, reaches: Uint8Array): boolean {
  for (let action = 0; action < actions.length; action++) {
    const targets = actions[action];
    let [isSafe, advances] = [true, false];
    for (let i = 0; i < targets.length && isSafe; i++) {
      isSafe = targets[i] === GOAL || wins[targets[i]] === 1;
      advances ||= targets[i] === GOAL || reaches[targets[i]] === 1;
    }
    if (isSafe && advances) return true;
  }
  return false;
}
