import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { Transitions, type DecisionProcess } from '../process/decision-process.js';

const RESOLUTION = 2 ** 24;

/**
 * Follows a policy for some random steps and returns the last node, which is probably in a closed class. The seed is
 * fixed.
 */
export function randomWalk(process: DecisionProcess, start: number, actionAt: (node: number) => number, steps: number) {
  const [generator, transitions] = [xoroshiro128plus(1), new Transitions()];
  let node = start;
  for (let step = 0; step < steps; step++) {
    process.transitions(node, actionAt(node), transitions);
    let drawn = 0;
    let left = transitions.count > 1 ? uniformInt(generator, 0, RESOLUTION - 1) / RESOLUTION : 0;
    while (drawn < transitions.count - 1 && (left -= transitions.probability[drawn]) >= 0) drawn++;
    node = transitions.target[drawn];
  }
  return node;
}
