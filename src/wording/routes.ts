import type { Routes } from '../report/thin.js';

/** An edge, a fork, a join, or one outcome of a draw. */
interface Step {
  from: string[];
  to: string[];
  odds?: number;
}

/** Whether every job stays whole and takes a path that is chosen for it, so that the routes can be listed and counted. */
export function arePaths({ junctions, outcomes }: Routes): boolean {
  return !junctions && !outcomes;
}

/**
 * Strings the edges into paths as `route` writes them, using each edge once. A path ends at a draw, and each outcome
 * stands by itself with its odds. Stages without an edge come next, and the paths of trips last.
 */
export function pathsOf(routes: Routes): string[] {
  const { stages, edges, starts = [] } = routes;
  const left = new Set(stepsOf(routes));
  const onward = new Map<string, Step[]>();
  const entering = new Map<string, number>();
  for (const step of left) {
    for (const stage of step.from) onward.set(stage, [...(onward.get(stage) ?? []), step]);
    for (const stage of step.to) entering.set(stage, (entering.get(stage) ?? 0) + 1);
  }
  const ready = [...onward.keys()].filter((stage) => !entering.has(stage) || starts.includes(stage));
  const met = new Set(ready);
  const stepsFrom = (stage: string) => (onward.get(stage) ?? []).filter((step) => left.has(step));
  const following = ({ to, odds }: Step) =>
    odds !== undefined || to.some((stage) => starts.includes(stage))
      ? undefined
      : stepsFrom(to[0]).find((step) => step.odds === undefined && areSame(step.from, to));
  const pathFrom = (first: Step) => {
    const texts = [first.from.length > 1 ? sideText(first.from, '&') : first.from[0]];
    for (let step: Step | undefined = first; step; step = following(step)) {
      left.delete(step);
      texts.push(
        step.odds === undefined ? sideText(step.to, '&') : `${sideText(step.to, '|')} = ${oddsText(step.odds)}`,
      );
      for (const stage of step.to) {
        met.add(stage);
        entering.set(stage, (entering.get(stage) ?? 0) - 1);
        if (entering.get(stage) === 0) ready.push(stage);
      }
    }
    return texts.join(' -> ');
  };

  const paths: string[] = [];
  const isDue = ({ from }: Step) => from.every((stage) => met.has(stage));
  for (let index = 0; left.size > 0;) {
    // When no stage is ready, the steps that are left lie on or behind a loop.
    const step = index < ready.length ? stepsFrom(ready[index]).find(isDue) : ([...left].find(isDue) ?? [...left][0]);
    if (step) paths.push(pathFrom(step));
    else index++;
  }
  const mentioned = new Set([...edges.flat(), ...Object.keys(routes.trips ?? {})]);
  return [...paths, ...stages.filter((stage) => !mentioned.has(stage)), ...tripPathsOf(routes)];
}

/** Writes each path of each trip as `pin` and `drop` do. */
export function tripPathsOf({ trips = {} }: Pick<Routes, 'trips'>, write: (name: string) => string = String): string[] {
  return Object.entries(trips).flatMap(([trip, paths]) =>
    paths.map((zones) => `${write(trip)}(${zones.map(write).join(' -> ')})`),
  );
}

/** The same routes with only some of their trips' paths. */
export function withPaths(routes: Routes, isKept: (trip: string, zones: string[]) => boolean): Routes {
  if (!routes.trips) return routes;
  const trips = Object.entries(routes.trips).map(([trip, paths]): [string, string[][]] => [
    trip,
    paths.filter((zones) => isKept(trip, zones)),
  ]);
  return { ...routes, trips: Object.fromEntries(trips) };
}

function hasPath({ trips = {} }: Routes, trip: string, zones: string[]): boolean {
  return Object.hasOwn(trips, trip) && trips[trip].some((own) => JSON.stringify(own) === JSON.stringify(zones));
}

/** In the order of their first edges. A fork or a join that lacks an edge is taken edge by edge. */
function stepsOf({ edges, junctions = [], outcomes = [] }: Routes): Step[] {
  const keys = new Set(edges.map((edge) => JSON.stringify(edge)));
  const has = (from: string, to: string) => keys.has(JSON.stringify([from, to]));
  const joint: Step[] = [
    ...junctions.filter(({ from, to }) => from.every((tail) => to.every((head) => has(tail, head)))),
    ...outcomes.map(({ from, to, odds }) => ({ from: [from], to: to.filter((head) => has(from, head)), odds })),
  ];
  const steps = edges.flatMap(([tail, head]) => {
    const own = joint.filter(({ from, to }) => from.includes(tail) && to.includes(head));
    return own.length > 0 ? own : { from: [tail], to: [head] };
  });
  return [...new Set(steps)];
}

function areSame(these: string[], those: string[]): boolean {
  return these.length === those.length && these.every((stage) => those.includes(stage));
}

function sideText(stages: string[], operator: '&' | '|'): string {
  return stages.length > 1 ? `(${stages.join(` ${operator} `)})` : stages[0];
}

export function oddsText(odds: number): string {
  return `${Number((100 * odds).toPrecision(6))}%`;
}

/** Lists every whole plan and then the paths of trips, or gives undefined if there are more than `most`, or if they are not paths. */
export function plansOf(routes: Routes, most: number): string[] | undefined {
  if (!arePaths(routes)) return undefined;
  const { stages, edges, starts } = routes;
  const entered = new Set(edges.map(([, to]) => to));
  const pending = (starts ?? stages.filter((stage) => !entered.has(stage))).map((stage) => [stage]);
  const plans: string[] = [];
  for (let path = pending.shift(); path; path = pending.shift()) {
    const last = path.at(-1);
    const longer = edges.filter(([from]) => from === last).map(([, to]) => [...path, to]);
    if (longer.length === 0) plans.push(path.join(' -> '));
    if (pending.unshift(...longer) + plans.length > most) return undefined;
  }
  return [...plans, ...tripPathsOf(routes)];
}

/** Gives what is in `these` and not in `those`. */
export function beyond(these: Routes, those: Routes): Routes {
  const [stages, edges] = [new Set(those.stages), new Set(those.edges.map((edge) => JSON.stringify(edge)))];
  return {
    ...withPaths(these, (trip, zones) => !hasPath(those, trip, zones)),
    stages: these.stages.filter((stage) => !stages.has(stage)),
    edges: these.edges.filter((edge) => !edges.has(JSON.stringify(edge))),
  };
}

/** Lists the paths of one selection that not all the others have. Each names its process if there are several. */
export function routesOnlyIn(these: Record<string, Routes>, others: Record<string, Routes>[]): string[] {
  const names = Object.keys(these);
  return names.flatMap((name) => {
    const { stages, edges } = these[name];
    const isOwn = (has: (routes: Routes) => boolean) => others.length === 0 || !others.every((kept) => has(kept[name]));
    const paths = pathsOf({
      ...withPaths(these[name], (trip, zones) => isOwn((routes) => hasPath(routes, trip, zones))),
      edges: edges.filter(([from, to]) => isOwn((routes) => routes.edges.some(([a, b]) => a === from && b === to))),
      stages: stages.filter((stage) => isOwn((routes) => routes.stages.includes(stage))),
    });
    return names.length > 1 ? paths.map((path) => `${name}: ${path}`) : paths;
  });
}

export function shortList(items: string[]): string {
  return items.length > 4 ? `${items.slice(0, 3).join(', ')} and ${items.length - 3} more` : items.join(', ');
}
