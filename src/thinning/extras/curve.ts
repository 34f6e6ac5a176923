import type { Measure } from '../../model/system.js';
import { CURVE_SHARES, type Curve, type CurvePoint, type CurveTarget, type Figure } from '../../report/thin.js';
import { Interrupted, TooLarge } from '../../runtime/refusal.js';
import { money } from '../../wording/money.js';
import { budgetText } from '../../wording/thinning.js';
import type { Search } from '../search.js';
import { sizeOf } from '../selections/candidate.js';
import { hasCountableRoutes } from '../selections/general-network.js';
import { totalOf } from '../selections/sizes.js';
import type { SelectionSpace } from '../selections/space.js';
import { CostCurve } from './cost-curve.js';
import { PointSearch } from './curve-point.js';

/** After this many points the budget doubles at each step. Only a budget on routes or a huge model gets that far. */
const POINTS_IN_SINGLE_STEPS = 64;

interface Traced {
  points: CurvePoint[];
  cutShort?: string;
  /** Whether the point at this index follows the one before with no budget between them left untried. */
  followsAtOnce(index: number): boolean;
}

/**
 * The best throughput for each value of one budget on the sum over all processes.
 * @param main The search under the model's own budgets; each point may take as much effort as that did.
 */
export async function traceCurve(
  main: Search,
  full: Figure | null,
  effort: number,
): Promise<{ curve: Curve; cutShort?: string }> {
  const { space, tools } = main;
  const measure = measureOf(space);
  const search = new PointSearch(main, measure, full && space.isMonotone ? full.upper : Infinity, effort);
  const traced = await (measure === 'cost' ? byCost : stepByStep)(search);
  const { points, cutShort } = traced;
  // An upper bound for a larger budget also holds for a smaller one.
  for (let index = points.length - 2; index >= 0; index--) {
    const point = points[index];
    point.bound = Math.min(point.bound, points[index + 1].bound);
    if (point.bound <= point.total * (1 + tools.tolerance)) point.status = 'optimal';
  }
  const targets = full ? CURVE_SHARES.map((share) => targetOf(share, full, traced)) : [];
  return { curve: { measure, points, targets }, cutShort };
}

/** Money if there is a `budget`, and else the measure of the first budget which can be put on the sum over all processes. */
function measureOf({ system: { processes, budgets }, networks }: SelectionSpace): Measure {
  const countsRoutes = processes.every(hasCountableRoutes);
  const measures = [...processes.flatMap((process) => process.budgets), ...budgets].map(({ measure }) => measure);
  if (measures.includes('cost')) return 'cost';
  const first = measures.find((measure) => measure !== 'routes' || countsRoutes);
  if (first) return first;
  if (networks.some(({ hasCosts }) => hasCosts)) return 'cost';
  return networks.some(({ paths }) => paths.length > 0) ? 'paths' : 'edges';
}

async function stepByStep(search: PointSearch): Promise<Traced> {
  const { measure, main } = search;
  const { space, tools } = main;
  const largest = sizeOf(space.whole)[measure];
  const points: CurvePoint[] = [];
  let budget = totalOf(space.smallest)[measure];
  const cause = await causeOfEnding(async () => {
    for (let isLast = false; !isLast; budget = Math.min(largest, nextBudget(budget, points.length))) {
      const point = await search.at(budget);
      const last = points.at(-1);
      const total = Math.max(point?.total ?? 0, last?.total ?? 0);
      // Another selection that only makes as much would read as a change that the larger budget buys.
      const isLevel = space.isWeighted && last && total <= last.total * (1 + tools.tolerance);
      if (point)
        points.push({
          ...(isLevel ? last : point),
          budget,
          status: point.status,
          total,
          bound: Math.max(total, point.bound),
        });
      isLast = budget >= largest || (!!point && search.isAtTop({ total }));
    }
  });
  // With one-way lanes or a second budget the curve levels off below the full system, often long before its last budget.
  const top = Math.max(...points.map(({ bound }) => bound));
  const level = points.findIndex(({ total }) => total * (1 + tools.tolerance) >= top);
  if (!cause && space.isWeighted && level >= 0) points.length = level + 1;
  return {
    points,
    cutShort: cause && `The curve ends before ${budgetText(budget, measure)}, because ${cause}.`,
    followsAtOnce: (index) => index === 0 || points[index - 1].budget === points[index].budget - 1,
  };
}

function nextBudget(budget: number, points: number): number {
  return points < POINTS_IN_SINGLE_STEPS ? budget + 1 : 2 * budget;
}

async function byCost(search: PointSearch): Promise<Traced> {
  const curve = new CostCurve(search);
  const early = await causeOfEnding(() => curve.sketch());
  const reached = curve.points.at(-1)?.budget ?? 0;
  const late = await causeOfEnding(() => curve.refine());
  const faults = [
    ...(early ? [`The curve ends at a cost of ${money(reached)}, because ${early}.`] : []),
    ...(curve.isComplete
      ? []
      : [`The curve may lack steps between its points, because ${late ?? 'there are too many'}.`]),
  ];
  return {
    points: curve.points,
    cutShort: faults.join(' ') || undefined,
    followsAtOnce: (index) => !curve.hasGapBefore(index),
  };
}

/** Why the work ended early, if it did. */
async function causeOfEnding(work: () => Promise<void>): Promise<string | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof TooLarge) return 'its selections are too large';
    if (error instanceof Interrupted) return 'the analysis was stopped';
    throw error;
  }
}

function targetOf(share: number, full: Figure, traced: Traced): CurveTarget {
  const { points, cutShort } = traced;
  const index = points.findIndex(({ total }) => total >= share * full.total);
  const before = index < 0 ? points.at(-1) : points[index - 1];
  const fallsShort = !before || before.bound < share * full.total;
  if (index < 0) return { share, budget: null, proved: !cutShort && fallsShort };
  return { share, budget: points[index].budget, proved: fallsShort && traced.followsAtOnce(index) };
}
