import type { Outline } from '../report/page.js';
import {
  CURVE_SHARES,
  type Curve,
  type CurveTarget,
  type Outlay,
  type Routes,
  type ThinReport,
} from '../report/thin.js';
import { partsOf } from './drops.js';
import { lanesOnlyIn } from './layouts.js';
import { boughtOnlyBy, money, purchaseText } from './money.js';
import { count, counted, percent, shareOfBest } from './numbers.js';
import { listed } from './phrases.js';
import { arePaths, beyond, shortList, tripPathsOf } from './routes.js';

// The terminal and the page share these phrases about thinning.

type Measure = Curve['measure'];
/** The measures that add up over the processes. */
type Counted = Exclude<Measure, 'cost' | 'lanes'>;
type Choice = Pick<ThinReport, 'kept' | 'dropped' | 'lanes'>;

export function budgetText(budget: number, measure: Measure): string {
  return measure === 'cost' ? `a budget of ${money(budget)}` : counted(budget, measure.slice(0, -1));
}

/** As in "Spend 26,000 of 30,000". Undefined if the model has no costs. */
export function spendingText(report: ThinReport, outline: Outline): string | undefined {
  if (report.cost === undefined) return undefined;
  const budget = presentBudget(report, outline, 'cost');
  return `${money(report.cost)}${budget === undefined ? '' : ` of ${money(budget)}`}`;
}

/** Says how much is kept in the measure of the model's own budgets, as in "7 of 10 stages". */
export function keptSizeText(choice: Choice, { budgets = [] }: Outline): string {
  const measures = new Set(budgets.flatMap(({ measure }) => (measure === 'cost' ? [] : measure)));
  if (measures.size === 0) {
    const isDropped = (measure: Counted) => Object.values(choice.dropped).some((own) => sizeOf(own, measure) > 0);
    measures.add(
      (['stages', 'paths'] as const).find(isDropped) ?? (choice.lanes && !isDropped('edges') ? 'paths' : 'edges'),
    );
  }
  const names = Object.keys(choice.kept);
  // Lanes are kept by keeping paths.
  return listed(
    [...new Set(measures.has('lanes') ? ['paths' as const, ...measures] : measures)].map((measure) => {
      if (measure === 'lanes')
        return `${count(choice.lanes?.used.length ?? 0)} of ${counted(choice.lanes?.declared ?? 0, 'lane')}`;
      const counting = names.filter((name) => measure !== 'routes' || arePaths(allRoutes(choice, name)));
      const kept = sum(counting.map((name) => sizeOf(choice.kept[name], measure)));
      const all = sum(counting.map((name) => sizeOf(allRoutes(choice, name), measure)));
      return `${count(kept)} of ${budgetText(all, measure)}`;
    }),
  );
}

/** Gives the most that the model's budgets in one measure allow all processes together, if it has any. */
export function presentBudget(choice: Choice, { budgets = [] }: Outline, measure: Measure): number | undefined {
  const own = budgets.filter((budget) => budget.measure === measure);
  if (own.length === 0) return undefined;
  const limitsOf = (name: string | null) => own.filter(({ process }) => process === name).map(({ most }) => most);
  if (measure === 'cost' || measure === 'lanes') return Math.min(...limitsOf(null));
  const allowed = (name: string) => Math.min(sizeOf(allRoutes(choice, name), measure), ...limitsOf(name));
  return Math.min(sum(Object.keys(choice.kept).map(allowed)), ...limitsOf(null));
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function allRoutes({ kept, dropped }: Choice, name: string): Routes {
  const [these, those] = [kept[name], dropped[name]];
  const trips = Object.entries(these.trips ?? {}).map(([trip, paths]): [string, string[][]] => [
    trip,
    [...paths, ...(those.trips?.[trip] ?? [])],
  ]);
  return {
    ...those,
    ...these,
    stages: [...these.stages, ...those.stages],
    edges: [...these.edges, ...those.edges],
    ...(these.starts && { starts: [...these.starts, ...(those.starts ?? [])] }),
    trips: Object.fromEntries(trips),
  };
}

function sizeOf(routes: Routes, measure: Counted): number {
  if (measure === 'paths') return tripPathsOf(routes).length;
  if (measure !== 'routes') return routes[measure].length;
  if (!arePaths(routes)) return 0;
  const { stages, edges, starts } = routes;
  const known = new Map<string, number>();
  const routesFrom = (stage: string): number => {
    const onward = known.get(stage) ?? sum(edges.filter(([from]) => from === stage).map(([, to]) => routesFrom(to)));
    known.set(stage, onward);
    return Math.max(1, onward);
  };
  const entered = new Set(edges.map(([, to]) => to));
  return sum((starts ?? stages.filter((stage) => !entered.has(stage))).map(routesFrom));
}

/** A share of the full system's throughput. It is never rounded up to a target of the curve that it misses. */
export function shareOfFull(share: number): string {
  const missed = CURVE_SHARES.find((target) => share < target) ?? Infinity;
  return shareOfBest(Math.min(share, missed - 0.001));
}

export function targetText({ share, budget, proved }: CurveTarget, measure: Measure): string {
  const aim = `${percent(share, 0)} of the full system’s throughput`;
  if (budget === null) return `No budget ${proved ? 'reaches' : 'was found to reach'} ${aim}.`;
  return `Reaching ${aim} takes ${proved ? '' : 'at most '}${budgetText(budget, measure)}.`;
}

/** Says what one selection adds to another and what it drops, with a phrase for each process and verb. */
export function selectionChanges(before: Record<string, Routes>, after: Record<string, Routes>): string[] {
  const names = Object.keys(before);
  const phrases = (verb: string, these: Record<string, Routes>, those: Record<string, Routes>) =>
    names.flatMap((name) => {
      const parts = partsOf(beyond(these[name], those[name]));
      return parts.length === 0 ? [] : `${names.length > 1 ? `${name} ` : ''}${verb} ${shortList(parts)}`;
    });
  return [...phrases('adds', after, before), ...phrases('drops', before, after)];
}

type Priced = Outlay & Pick<ThinReport, 'kept'>;

/** Says what a step along a curve changes, in the curve's own terms. */
export function stepChanges(before: Priced, after: Priced, measure: Measure): string[] {
  const phrase = (verb: string, items: string[]) => (items.length > 0 ? [`${verb} ${shortList(items)}`] : []);
  const [added, removed] = [gainedIn(before, after, measure), gainedIn(after, before, measure)];
  if (measure === 'cost') return [...phrase('buys', added), ...phrase('gives up', removed)];
  if (measure === 'lanes') return [...phrase('opens', added), ...phrase('closes', removed)];
  return selectionChanges(before.kept, after.kept);
}

/** What the second selection has and the first has not, in a curve's terms. */
export function gainedIn(before: Priced, after: Priced, measure: Measure): string[] {
  const names = Object.keys(after.kept);
  if (measure === 'cost') return boughtOnlyBy(after, before).map((own) => purchaseText(own, names.length > 1));
  if (measure === 'lanes') return lanesOnlyIn(after.kept, before.kept);
  return names.flatMap((name) => partsOf(beyond(after.kept[name], before.kept[name])));
}
