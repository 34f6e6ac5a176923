import { END, NO_STATES, UNKNOWN, type Diagrams } from './diagrams.js';

/** What a move does to the variables from `first` to `last`. It leaves the others alone. */
export interface LocalEffect {
  first: number;
  last: number;
  /** By level and value: the next value, or −1 if the move is not possible. No two values have the same next one. */
  next: (Int32Array | undefined)[];
}

/**
 * The states that the effects lead to from one state, by Ciardo, Lüttgen and Siminiceanu's saturation (2001). Each node is
 * closed under all effects that begin at its level before it is stored, so the diagrams on the way stay small.
 */
export function reachableFrom(start: ArrayLike<number>, effects: LocalEffect[], diagrams: Diagrams): number {
  const { widths } = diagrams;
  const operation = diagrams.newOperation();
  const scratch = widths.map((width) => new Int32Array(width));
  const beginning = widths.map((_, level) => [...effects.keys()].filter((effect) => effects[effect].first === level));

  function saturated(level: number, children: Int32Array): number {
    const own = beginning[level];
    for (let isChanged = own.length > 0; isChanged;) {
      isChanged = false;
      for (const effect of own) {
        const next = effects[effect].next[level] as Int32Array;
        for (let value = 0; value < children.length; value++) {
          if (children[value] === NO_STATES || next[value] < 0) continue;
          const more = diagrams.union(children[next[value]], fired(effect, level + 1, children[value]));
          isChanged ||= more !== children[next[value]];
          children[next[value]] = more;
        }
      }
    }
    return diagrams.node(level, children);
  }

  function fired(effect: number, level: number, node: number): number {
    if (level > effects[effect].last) return node;
    const known = diagrams.recall(operation, node, effect);
    if (known !== UNKNOWN) return known;
    const next = effects[effect].next[level];
    const children = scratch[level].fill(NO_STATES);
    for (let value = 0; value < children.length; value++) {
      const [child, target] = [diagrams.child(node, value), next ? next[value] : value];
      if (child !== NO_STATES && target >= 0) children[target] = fired(effect, level + 1, child);
    }
    return diagrams.remember(operation, node, effect, saturated(level, children));
  }

  return widths.reduceRight(
    (rest, width, level) => saturated(level, new Int32Array(width).with(start[level], rest)),
    END,
  );
}

/** Returns a function that gives the states which are exactly one of the effects away from a set. */
export function stepBy(effects: LocalEffect[], diagrams: Diagrams): (set: number) => number {
  const { widths } = diagrams;
  const [byOne, byAny] = [diagrams.newOperation(), diagrams.newOperation()];
  const [forOne, forAny] = [0, 1].map(() => widths.map((width) => new Int32Array(width)));
  const beginning = widths.map((_, level) => [...effects.keys()].filter((effect) => effects[effect].first === level));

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
