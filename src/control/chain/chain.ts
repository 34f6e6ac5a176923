import { NO_DEPARTURE } from '../../plant/table.js';

/**
 * The Markov chain of one policy. A row is a node at which time passes or a job departs; the moves between are skipped.
 * Every entry that is not a departure leads to a lower row.
 */
export interface Chain {
  rows: number;
  /** By row. */
  node: Int32Array;
  time: Float64Array;
  /** Row r has the entries from `first[r]` to before `first[r + 1]`. */
  first: Int32Array;
  target: Int32Array;
  probability: Float64Array;
  departure: Int32Array;
}

export function chainBytes(rows: number, entries: number): number {
  return 16 * rows + 16 * entries;
}

export function allocateChain(rows: number, entries: number): Chain {
  return {
    rows,
    node: new Int32Array(rows),
    time: new Float64Array(rows),
    first: new Int32Array(rows + 1),
    target: new Int32Array(entries),
    probability: new Float64Array(entries),
    departure: new Int32Array(entries),
  };
}

/** The chain on a closed set of rows, given in rising order. */
export function subchain(chain: Chain, rows: Int32Array): Chain {
  if (rows.length === chain.rows) return chain;
  const renumbered = new Int32Array(chain.rows);
  let entries = 0;
  for (let i = 0; i < rows.length; i++) {
    renumbered[rows[i]] = i;
    entries += chain.first[rows[i] + 1] - chain.first[rows[i]];
  }
  const part = allocateChain(rows.length, entries);
  for (let i = 0, end = 0; i < rows.length; i++) {
    part.node[i] = chain.node[rows[i]];
    part.time[i] = chain.time[rows[i]];
    for (let entry = chain.first[rows[i]]; entry < chain.first[rows[i] + 1]; entry++, end++) {
      part.target[end] = renumbered[chain.target[entry]];
      part.probability[end] = chain.probability[entry];
      part.departure[end] = chain.departure[entry];
    }
    part.first[i + 1] = end;
  }
  return part;
}

/** The fixed-policy pass: the rewards until the next departure, plus `discount` times `values` there. */
export function passOverChain(
  chain: Chain,
  rewards: Float64Array | null,
  discount: number,
  values: Float64Array,
  updated: Float64Array,
): void {
  const { first, target, probability, departure } = chain;
  for (let row = 0, entry = 0; row < chain.rows; row++) {
    let sum = rewards ? rewards[row] : 0;
    for (const end = first[row + 1]; entry < end; entry++) {
      sum +=
        probability[entry] *
        (departure[entry] === NO_DEPARTURE ? updated[target[entry]] : discount * values[target[entry]]);
    }
    updated[row] = sum;
  }
}

/**
 * The transpose of the pass. Given the distribution just after one departure (`entering`), it finds the expected
 * `visits` until the next departure, and the distribution just after that (`leaving`).
 */
export function pushChain(chain: Chain, entering: Float64Array, visits: Float64Array, leaving: Float64Array): void {
  const { first, target, probability, departure } = chain;
  visits.set(entering);
  leaving.fill(0);
  for (let row = chain.rows - 1; row >= 0; row--) {
    const flow = visits[row];
    for (let entry = first[row]; entry < first[row + 1]; entry++) {
      if (departure[entry] === NO_DEPARTURE) visits[target[entry]] += flow * probability[entry];
      else leaving[target[entry]] += flow * probability[entry];
    }
  }
}

/** By row: `timeWeight` times its time, minus the multipliers of its expected departures. */
export function rewardsOf(chain: Chain, timeWeight: number, multipliers: ArrayLike<number>): Float64Array {
  const rewards = new Float64Array(chain.rows);
  for (let row = 0; row < chain.rows; row++) {
    let reward = timeWeight * chain.time[row];
    for (let entry = chain.first[row]; entry < chain.first[row + 1]; entry++) {
      if (chain.departure[entry] !== NO_DEPARTURE)
        reward -= chain.probability[entry] * (multipliers[chain.departure[entry]] ?? 0);
    }
    rewards[row] = reward;
  }
  return rewards;
}

/** By row: the value of its node. */
export function valuesOn(chain: Chain, byNode: Float64Array): Float64Array {
  const values = new Float64Array(chain.rows);
  for (let row = 0; row < chain.rows; row++) values[row] = byNode[chain.node[row]];
  return values;
}

/** By row: how far `values` are from obeying the chain's equations, if each step's net cost were zero. */
export function residualsOf(chain: Chain, values: Float64Array, multipliers: Float64Array) {
  const { rows, time, first, target, probability, departure } = chain;
  const residuals = new Float64Array(rows);
  let largest = 0;
  for (let row = 0, entry = 0; row < rows; row++) {
    let residual = time[row] - values[row];
    for (const end = first[row + 1]; entry < end; entry++) {
      const earned = departure[entry] === NO_DEPARTURE ? 0 : multipliers[departure[entry]];
      residual += probability[entry] * (values[target[entry]] - earned);
    }
    residuals[row] = residual;
    largest = Math.max(largest, Math.abs(residual));
  }
  return { residuals, largest };
}
