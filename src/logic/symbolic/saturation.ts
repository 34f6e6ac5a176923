import { END, NO_STATES, UNKNOWN, type Diagrams } from './diagrams.js';
import type { LocalEffect } from './encoding.js';

/** In place of a node: no limit on the states. */
const ANYWHERE = -2;

/**
 * The states that the effects lead to from a set, by Ciardo, Lüttgen and Siminiceanu's saturation (2001). Each node is
 * closed under all effects that begin at its level before it is stored, so the diagrams on the way stay small.
 * @param allowed The states that no way may leave.
 */
export function reachableFrom(start: number, effects: LocalEffect[], diagrams: Diagrams, allowed = ANYWHERE): number {
  const { widths } = diagrams;
  const [closing, firings] = [diagrams.newOperation(), effects.map(() => diagrams.newOperation())];
  const scratch = widths.map((width) => new Int32Array(width));
  const beginning = byFirstLevel(effects, widths);
  const below = (within: number, value: number) => (within === ANYWHERE ? within : diagrams.child(within, value));
  // Values are taken in the direction in which the effect moves them, so that one pass goes all the way.
  const isFalling = effects.map(({ first, next }) => next[first]?.some((to, from) => to >= 0 && to < from));

  function saturated(level: number, children: Int32Array, within: number): number {
    const own = beginning[level];
    for (let isChanged = own.length > 0; isChanged;) {
      isChanged = false;
      for (const effect of own) {
        const next = effects[effect].next[level] as Int32Array;
        for (let turn = 0; turn < children.length; turn++) {
          const value = isFalling[effect] ? children.length - 1 - turn : turn;
          const target = next[value];
          if (children[value] === NO_STATES || target < 0) continue;
          const more = diagrams.union(
            children[target],
            fired(effect, level + 1, children[value], below(within, target)),
          );
          isChanged ||= more !== children[target];
          children[target] = more;
        }
      }
      diagrams.spend(own.length * children.length);
    }
    return diagrams.node(level, children);
  }

  function fired(effect: number, level: number, node: number, within: number): number {
    if (within === NO_STATES) return NO_STATES;
    if (level > effects[effect].last) return within === ANYWHERE ? node : closed(level, node, within);
    const known = diagrams.recall(firings[effect], node, within);
    if (known !== UNKNOWN) return known;
    const next = effects[effect].next[level];
    const children = scratch[level].fill(NO_STATES);
    for (let value = 0; value < children.length; value++) {
      const child = diagrams.child(node, value);
      const target = next ? next[value] : value;
      if (child !== NO_STATES && target >= 0) children[target] = fired(effect, level + 1, child, below(within, target));
    }
    return diagrams.remember(firings[effect], node, within, saturated(level, children, within));
  }

  function closed(level: number, node: number, within: number): number {
    if (within === NO_STATES) return NO_STATES;
    if (node === NO_STATES || node === END || node === within) return node;
    const known = diagrams.recall(closing, node, within);
    if (known !== UNKNOWN) return known;
    const children = scratch[level];
    for (let value = 0; value < children.length; value++)
      children[value] = closed(level + 1, diagrams.child(node, value), below(within, value));
    return diagrams.remember(closing, node, within, saturated(level, children, within));
  }

  return closed(0, start, allowed);
}

/** Returns a function that gives the states which are exactly one of the effects away from a set. */
export function stepBy(effects: LocalEffect[], diagrams: Diagrams): (set: number) => number {
  const { widths } = diagrams;
  const [byOne, byAny] = [diagrams.newOperation(), diagrams.newOperation()];
  const [forOne, forAny] = [0, 1].map(() => widths.map((width) => new Int32Array(width)));
  const beginning = byFirstLevel(effects, widths);

  function after(effect: number, level: number, node: number): number {
    if (node === NO_STATES || level > effects[effect].last) return node;
    const known = diagrams.recall(byOne, node, effect);
    if (known !== UNKNOWN) return known;
    const next = effects[effect].next[level];
    const children = forOne[level].fill(NO_STATES);
    for (let value = 0; value < children.length; value++) {
      const target = next ? next[value] : value;
      if (target >= 0) children[target] = after(effect, level + 1, diagrams.child(node, value));
    }
    return diagrams.remember(byOne, node, effect, diagrams.node(level, children));
  }

  function afterAny(level: number, node: number): number {
    if (node === NO_STATES || node === END) return NO_STATES;
    const known = diagrams.recall(byAny, node, 0);
    if (known !== UNKNOWN) return known;
    const children = forAny[level];
    for (let value = 0; value < children.length; value++)
      children[value] = afterAny(level + 1, diagrams.child(node, value));
    const later = diagrams.node(level, children);
    const all = beginning[level].reduce((set, effect) => diagrams.union(set, after(effect, level, node)), later);
    return diagrams.remember(byAny, node, 0, all);
  }

  return (set) => afterAny(0, set);
}

function byFirstLevel(effects: LocalEffect[], widths: number[]): number[][] {
  const beginning = widths.map((): number[] => []);
  effects.forEach(({ first }, effect) => beginning[first].push(effect));
  return beginning;
}
