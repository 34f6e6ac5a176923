import type { Budget, GraphMeasure as Measure, System } from '../../model/system.js';
import type { Curve, CurvePoint, CurveTarget, Figure } from '../../report/thin.js';
import { EFFORT_PER_SECOND } from '../../runtime/effort.js';
import { Interrupted, TooLarge } from '../../runtime/refusal.js';
import { counted } from '../../wording/numbers.js';
import { Search } from '../search.js';
import { BranchAndBound } from '../searches/exact.js';
import type { Candidate } from '../selections/candidate.js';
import { hasCountableRoutes } from '../selections/general-network.js';
import { keptBy } from '../selections/naming.js';
import { Subnetwork } from '../selections/network.js';
import { totalOf } from '../selections/sizes.js';
import { SelectionSpace } from '../selections/space.js';

const SHARES = [0.95, 0.99];
const LEAST_EFFORT_PER_POINT = 3 * EFFORT_PER_SECOND;
/** After this many points the budget doubles at each step. Only a budget on routes or a huge model gets that far. */
const POINTS_IN_SINGLE_STEPS = 64;

/**
 * The best throughput for each value of one budget on the sum over all processes. Each search starts from the best
 * selection of the budget before, so the curve never falls.
 * @param main The search under the model's own budgets; each point may take as much effort as that did.
 */
export async function traceCurve(
  main: Search,
  full: Figure | null,
  effort: number,
): Promise<{ curve: Curve; cutShort?: string }> {
  const { space, tools } = main;
  const { system, isMonotone } = space;
  const measure = measureOf(system);
  const largest = totalOf(space.whole.map(({ size }) => size))[measure];
  const ceiling = full && isMonotone ? full.upper : Infinity;
  const points: CurvePoint[] = [];
  const winners = main.standings.entries.map(({ candidate }) => candidate);
  let cutShort: string | undefined;
  let previous: Candidate | undefined;
  let budget = totalOf(space.smallest)[measure];
  const unit = () => counted(budget, measure.slice(0, -1));
  try {
    for (let isLast = false; !isLast; budget = Math.min(largest, nextBudget(budget, points.length))) {
      const own = new SelectionSpace(withBudget(system, measure, budget), tools.context.monitor);
      const search = new Search(own, tools);
      search.begin(`Curve at ${unit()}`, Math.max(effort, LEAST_EFFORT_PER_POINT));
      search.mostNodes = main.mostNodes;
      search.tighten(ceiling);
      previous = (await bestFrom(search, [...(previous ? [previous] : []), ...winners])) ?? previous;
      const { leader } = search.standings;
      if (leader) {
        const total = Math.max(leader.answer.lower, points.at(-1)?.total ?? 0);
        const status = search.isProved ? 'optimal' : 'bounded';
        points.push({
          budget,
          status,
          total,
          bound: Math.max(total, search.bound),
          kept: keptBy(leader.candidate, system),
        });
        isLast = total * (1 + tools.tolerance) >= Math.min(ceiling, tools.fluid.solved(space.whole));
      }
      isLast ||= budget >= largest;
    }
  } catch (error) {
    if (!(error instanceof TooLarge || error instanceof Interrupted)) throw error;
    const cause = error instanceof TooLarge ? 'its selections are too large' : 'the analysis was stopped';
    cutShort = `The curve ends before ${unit()}, because ${cause}.`;
  }
  // An upper bound for a larger budget also holds for a smaller one.
  for (let index = points.length - 2; index >= 0; index--) {
    const point = points[index];
    point.bound = Math.min(point.bound, points[index + 1].bound);
    if (point.bound <= point.total * (1 + tools.tolerance)) point.status = 'optimal';
  }
  const targets = full ? SHARES.map((share) => targetOf(share, full, points, !cutShort)) : [];
  return { curve: { measure, points, targets }, cutShort };
}

/** That of the first budget which can be put on the sum over all processes. */
function measureOf({ processes, budgets }: System): Measure {
  const countsRoutes = processes.every(hasCountableRoutes);
  const measures = [...processes.flatMap((process) => process.budgets), ...budgets].map(({ measure }) => measure);
  return (measures.find((measure) => measure !== 'routes' || countsRoutes) ?? 'edges') as Measure;
}

function nextBudget(budget: number, points: number): number {
  return points < POINTS_IN_SINGLE_STEPS ? budget + 1 : 2 * budget;
}

/** Undefined if nothing fits. */
async function bestFrom(search: Search, starts: Candidate[]): Promise<Candidate | undefined> {
  const { space } = search;
  const fitting = starts
    .map((start) => start.map(({ parts }, process) => new Subnetwork(space.networks[process], parts)))
    .filter((start) => space.fits(start));
  await search.consider(fitting.map((start) => (space.isMonotone ? space.filled(start) : start)));
  if (fitting.length === 0 && space.candidates().next().done) return undefined;
  await new BranchAndBound(search).run();
  return search.standings.leader?.candidate;
}

function withBudget(system: System, measure: Measure, most: number): System {
  const others = (budgets: Budget[]) => budgets.filter((budget) => budget.measure !== measure);
  return {
    ...system,
    processes: system.processes.map((process) => ({ ...process, budgets: others(process.budgets) })),
    budgets: [...others(system.budgets), { measure, most, at: system.processes[0].at }],
  };
}

function targetOf(share: number, full: Figure, points: CurvePoint[], isComplete: boolean): CurveTarget {
  const index = points.findIndex(({ total }) => total >= share * full.total);
  const before = index < 0 ? points.at(-1) : points[index - 1];
  const fallsShort = !before || before.bound < share * full.total;
  if (index < 0) return { share, budget: null, proved: isComplete && fallsShort };
  const { budget } = points[index];
  return { share, budget, proved: fallsShort && (!before || before.budget === budget - 1) };
}
