import { NO_DEPARTURE } from '../../plant/table.js';
import { chainBytes, type Chain } from '../chain/chain.js';
import type { Equations } from '../chain/equations.js';
import { dot } from '../chain/gmres.js';
import type { ClosedClass } from './policy-iteration.js';

/** What a way of running the plant yields: its mean time per departure, and each process's share of the departures. */
export interface Yield {
  time: number;
  shares: number[];
}

/** A closed class with its stationary behaviour. */
export interface Column extends Yield, ClosedClass {
  /** By row, per departure. */
  visits: Float64Array;
  /** The setbacks per departure; see `DecisionProcess.setbackRate`. */
  setbacks: number;
}

/** A column and its share of the departures. */
export interface Weighted<Kind> {
  column: Kind;
  weight: number;
}

/**
 * Computes a class's stationary behaviour, starting from that of a `similar` one. Its time is infinite if no job ever
 * departs in it.
 */
export function columnOf(
  closed: ClosedClass,
  processes: number,
  equations: Equations,
  accuracy?: number,
  similar?: Column,
): Column {
  const { chain } = closed;
  const visits = equations.visits(chain, accuracy, similar && visitsOn(chain, similar));
  const steps = new Float64Array(processes + 1);
  for (let row = 0; row < chain.rows; row++) {
    for (let entry = chain.first[row]; entry < chain.first[row + 1]; entry++) {
      if (chain.departure[entry] !== NO_DEPARTURE)
        steps[chain.departure[entry]] += visits[row] * chain.probability[entry];
    }
  }
  const [shares, setbackShare] = [[...steps.subarray(0, processes)], steps[processes]];
  if (setbackShare === 0) return { ...closed, visits, shares, setbacks: 0, time: dot(visits, chain.time) };
  // The equations count a setback as a departure.
  const departing = shares.reduce((sum, share) => sum + share);
  const perDeparture = visits.map((share) => share / departing);
  return {
    ...closed,
    visits: perDeparture,
    shares: shares.map((share) => share / departing),
    setbacks: setbackShare / departing,
    time: departing > 0 ? dot(perDeparture, chain.time) : Infinity,
  };
}

/** By row of `chain`: the column's visits to the same node. */
function visitsOn({ rows, node }: Chain, { chain, visits }: Column): Float64Array {
  const own = new Float64Array(rows);
  for (let row = 0, other = 0; row < rows && other < chain.rows;) {
    const order = node[row] - chain.node[other];
    if (order === 0) own[row] = visits[other];
    if (order <= 0) row++;
    if (order >= 0) other++;
  }
  return own;
}

/** The time per departure minus the multipliers that it earns. This is a column's reduced cost. */
export function netCost({ time, shares }: Yield, multipliers: ArrayLike<number>): number {
  return shares.reduce((cost, share, process) => cost - share * multipliers[process], time);
}

export function isColumn(column: Yield): column is Column {
  return 'chain' in column;
}

export function columnBytes(column: Yield): number {
  if (!isColumn(column)) return 0;
  const { chain, visits, decisions } = column;
  return chainBytes(chain.rows, chain.target.length) + visits.byteLength + 2 * decisions.nodes.byteLength;
}
