import type { Outline } from '../report/page.js';
import type { Curve, CurveTarget, Routes, ThinReport, Worth } from '../report/thin.js';
import { count, counted, percent } from './numbers.js';
import { listed } from './phrases.js';
import { arePaths, beyond, partsOf, pathsOf } from './routes.js';

// The terminal and the page share these phrases about thinning.

type Measure = Curve['measure'];
type Choice = Pick<ThinReport, 'kept' | 'dropped'>;

export function budgetText(budget: number, measure: Measure): string {
  return counted(budget, measure.slice(0, -1));
}

/** Says how much is kept in the measure of the model's own budgets, as in "7 of 10 stages". */
export function keptSizeText(choice: Choice, { budgets = [] }: Outline): string {
  const measures = new Set(budgets.map(({ measure }) => measure));
  if (measures.size === 0)
    measures.add(Object.values(choice.dropped).some(({ stages }) => stages.length > 0) ? 'stages' : 'edges');
  const names = Object.keys(choice.kept);
  return listed(
    [...measures].map((measure) => {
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
  const allowed = (name: string) => Math.min(sizeOf(allRoutes(choice, name), measure), ...limitsOf(name));
  return Math.min(sum(Object.keys(choice.kept).map(allowed)), ...limitsOf(null));
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function allRoutes({ kept, dropped }: Choice, name: string): Routes {
  const [these, those] = [kept[name], dropped[name]];
  return {
    ...those,
    ...these,
    stages: [...these.stages, ...those.stages],
    edges: [...these.edges, ...those.edges],
    ...(these.starts && { starts: [...these.starts, ...(those.starts ?? [])] }),
  };
}

function sizeOf(routes: Routes, measure: Measure): number {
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

/** Names a part with all that comes or goes with it. The edges of one detour therefore get the same text. */
export function variationText({ part, along }: Worth): string {
  if (typeof part !== 'string')
    return shortList(pathsOf({ ...along, stages: [], edges: [part, ...along.edges].sort() }));
  return along.stages.length > 0 ? `${part}, and with it ${shortList(along.stages)}` : part;
}

export function shortList(items: string[]): string {
  return items.length > 4 ? `${items.slice(0, 3).join(', ')} and ${items.length - 3} more` : items.join(', ');
}
