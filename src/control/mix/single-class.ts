import type { Context } from '../../runtime/context.js';
import { isColumn, type Column, type Weighted, type Yield } from '../iteration/column.js';
import { Convergence } from '../iteration/convergence.js';
import { PolicyIteration } from '../iteration/policy-iteration.js';
import { joinOverlapping, occupancyOf, scaled, sum, type Occupancy } from '../policy/occupancy.js';
import { evaluateRandomized } from '../policy/randomized.js';
import { costOf, Transitions, type DecisionProcess } from '../process/decision-process.js';
import { RestrictedProcess, surely, type Ticket } from '../process/restricted-process.js';
import { ColumnPool } from './column-pool.js';
import { endComponents } from './end-components.js';
import { ColumnGeneration } from './generation.js';

/**
 * The optimum is solved to `TIE_TOLERANCE` before actions are compared. An action within `TIE` of the best counts as
 * tied.
 */
export const TIE_TOLERANCE = 1e-9;
const TIE = 1e-6;
/**
 * The shares of the departures that the connecting policy is given, in turn. With a smaller share, the policy would
 * behave like campaigns.
 */
const CONNECTING_SHARES = [0.25, 0.03, 0.002];
const MOST_NODES_SEARCHED_IN_FULL = 200_000;

export interface SingleClass {
  occupancy: Occupancy;
  blend: Weighted<Column>[];
}

export interface Wanted {
  mix: number[];
  /** The longest time per departure that is as good as the optimum. */
  time: number;
}

/**
 * Looks for an optimal policy with one closed class, when the columns found share no node. An optimal policy uses only
 * actions that tie for the best, so its class lies within one end component of those actions. In such a component, the
 * connecting policy draws among all tied actions. It loses nothing and visits every node, so it joins the columns that
 * make up the rest of the mix. The last pass of `iteration` must have been at the optimum.
 */
export function findSingleClass(
  iteration: PolicyIteration,
  known: Iterable<number>,
  wanted: Wanted,
  context: Context,
): SingleClass | undefined {
  const { process, multipliers } = iteration;
  const starts = process.size <= MOST_NODES_SEARCHED_IN_FULL ? process.updated.keys() : known;
  const tied = new RestrictedProcess(
    process,
    starts,
    (node) => surely(tiedActions(process, node, multipliers, TIE * wanted.time)),
    context,
  );
  const { components, stayingActions } = endComponents(tied);
  for (const { member, products } of components) {
    if (wanted.mix.some((share, product) => share > 0 && !products.has(product))) continue;
    const part = new RestrictedProcess(tied, [member], (node) => surely(stayingActions(node)), context);
    const isNarrower = part.rows.firstAction[part.size] < actionCount(process);
    const found = isNarrower ? connect(part, multipliers, wanted, context) : undefined;
    if (found) return { blend: found.blend, occupancy: tied.inParent(part.inParent(found.occupancy)) };
  }
  return undefined;
}

function actionCount(process: DecisionProcess): number {
  return process instanceof RestrictedProcess ? process.rows.firstAction[process.size] : Infinity;
}

const transitions = new Transitions();

function tiedActions(process: DecisionProcess, node: number, multipliers: Float64Array, slack: number): number[] {
  const actions = Array.from({ length: process.actionLimit(node) }, (_, action) => action);
  const tied = actions.filter(
    (action) =>
      process.transitions(node, action, transitions) &&
      costOf(transitions, process, multipliers) <= process.updated[node] + slack,
  );
  return tied.length > 0 ? tied : [process.greedyAction(node, multipliers, slack)];
}

function connect(
  part: RestrictedProcess,
  multipliers: Float64Array,
  wanted: Wanted,
  context: Context,
): SingleClass | undefined {
  const plain = blendWithin(part, multipliers, wanted, context);
  if (!plain.parts) return undefined;
  if (plain.parts.length === 1) return { occupancy: plain.parts[0], blend: plain.blend };

  const anyAction = (node: number) =>
    Array.from({ length: part.actionLimit(node) }, (_, action): Ticket => [action, 1 / part.actionLimit(node)]);
  const { column, occupancy } = evaluateRandomized(part, 0, anyAction, context);
  let last = plain;
  for (const share of CONNECTING_SHARES) {
    const rest = (whole: number, own: number) => (whole - share * own) / (1 - share);
    const mix = wanted.mix.map((whole, product) => rest(whole, column.shares[product]));
    if (mix.some((left, product) => left <= 0 && wanted.mix[product] > 0)) continue;
    last = blendWithin(part, multipliers, { mix, time: rest(wanted.time, column.time) }, context);
    if (!last.parts) continue;
    const blend = [
      { column, weight: share },
      ...last.blend.map((other) => ({ ...other, weight: other.weight * (1 - share) })),
    ];
    return {
      blend,
      occupancy: last.parts.reduce((all, other) => sum(all, scaled(other, 1 - share)), scaled(occupancy, share)),
    };
  }
  // The mix lies on a face of the set that this component can make. The last multipliers identify that face's actions.
  return last === plain ? undefined : findSingleClass(last.iteration, [0], wanted, context);
}

/** `parts` is undefined if the component cannot make the mix in the time wanted. */
function blendWithin(part: RestrictedProcess, multipliers: Float64Array, { mix, time }: Wanted, context: Context) {
  // Artificial columns, which cost more than any real one, keep the master feasible, as in the big-M method.
  const artificial = mix.flatMap((share, product): Yield[] =>
    share > 0
      ? [{ time: Math.abs(multipliers[product]) + 2 * time, shares: mix.map((_, other) => Number(other === product)) }]
      : [],
  );
  const iteration = new PolicyIteration(part, context);
  iteration.multipliers.set(multipliers);
  const pool = new ColumnPool(mix, artificial, context.solveProgram, iteration.memory);
  const convergence = new Convergence({ tolerance: TIE_TOLERANCE }, context.monitor.quiet(), '');
  new ColumnGeneration(iteration, pool).run(convergence, true);
  const blend = pool.blend.filter((weighted): weighted is Weighted<Column> => isColumn(weighted.column));
  const isReal = pool.blend.every((weighted) => isColumn(weighted.column) || weighted.weight < TIE_TOLERANCE);
  const parts = isReal && convergence.upper <= time ? partsOf(blend, part) : undefined;
  return { iteration, blend, parts };
}

/** One occupancy for each closed class of the blend's policy. */
export function partsOf(blend: Weighted<Column>[], process: DecisionProcess): Occupancy[] {
  return joinOverlapping(blend.map(({ column, weight }) => scaled(occupancyOf(column, process), weight)));
}
