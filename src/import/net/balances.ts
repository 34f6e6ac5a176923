/** A net of nested forks needs a few steps for each balance, and no search. */
const MOST_STEPS_PER_BALANCE = 200;

/** The amounts at the indexes `after` add up to those at `before`, and the gain. */
export interface UnitBalance {
  before: number[];
  after: number[];
  gain: number;
}

type Range = [low: number, high: number];

/**
 * Finds whole amounts from 0 to `most` that meet all balances. Each balance narrows the ranges of its amounts. Where that
 * leaves a choice, the search first tries to give each `wanted` index something, and then each index as much as it can.
 */
export function solveBalances(
  balances: UnitBalance[],
  size: number,
  most: number,
  wanted: number[],
): number[] | undefined {
  const ranges = Array.from({ length: size }, (): Range => [0, most]);
  const balancesAt = ranges.map((): UnitBalance[] => []);
  for (const balance of balances)
    for (const index of [...balance.before, ...balance.after]) balancesAt[index].push(balance);
  const pending = new Set(balances);
  const trail: [index: number, earlier: Range][] = [];
  let stepsLeft = MOST_STEPS_PER_BALANCE * balances.length;

  const narrow = (index: number, low: number, high: number): boolean => {
    const earlier = ranges[index];
    if (low <= earlier[0] && high >= earlier[1]) return true;
    trail.push([index, earlier]);
    ranges[index] = [Math.max(low, earlier[0]), Math.min(high, earlier[1])];
    for (const balance of balancesAt[index]) pending.add(balance);
    return ranges[index][0] <= ranges[index][1];
  };
  const narrowSide = (side: number[], other: number[], gain: number) => {
    const sum = (indexes: number[], end: number) => indexes.reduce((total, index) => total + ranges[index][end], 0);
    const [spare, excess] = [sum(other, 1) + gain - sum(side, 0), sum(side, 1) - sum(other, 0) - gain];
    return side.every((index) => narrow(index, ranges[index][1] - excess, ranges[index][0] + spare));
  };
  const propagate = () => {
    for (const balance of pending) {
      pending.delete(balance);
      const { before, after, gain } = balance;
      if (--stepsLeft < 0 || !narrowSide(after, before, gain) || !narrowSide(before, after, -gain)) return false;
    }
    return true;
  };

  const order = [...wanted, ...ranges.keys()];
  const leastAt = (turn: number) => Math.min(ranges[order[turn]][1], turn < wanted.length ? 1 : most);
  const choices: { turn: number; trailLength: number }[] = [];
  for (let turn = 0; ;) {
    if (propagate()) {
      while (turn < order.length && ranges[order[turn]][0] >= leastAt(turn)) turn++;
      if (turn === order.length) return ranges.map(([amount]) => amount);
      choices.push({ turn, trailLength: trail.length });
      narrow(order[turn], leastAt(turn), most);
    } else {
      const choice = choices.pop();
      if (!choice || stepsLeft < 0) return undefined;
      for (const [index, earlier] of trail.splice(choice.trailLength).reverse()) ranges[index] = earlier;
      pending.clear();
      ({ turn } = choice);
      narrow(order[turn], 0, leastAt(turn) - 1);
    }
  }
}
