import type { Routes } from '../report/thin.js';

/** Strings the edges into paths as `route` writes them, using each edge once. Stages without an edge come last. */
export function pathsOf({ stages, edges }: Routes): string[] {
  const onward = new Map<string, string[]>();
  const entering = new Map<string, number>();
  for (const [from, to] of edges) {
    onward.set(from, [...(onward.get(from) ?? []), to]);
    entering.set(to, (entering.get(to) ?? 0) + 1);
  }
  const paths: string[] = [];
  const starts = [...onward.keys()].filter((stage) => !entering.has(stage));
  for (const start of starts) {
    while (onward.get(start)?.length) {
      const path = [start];
      for (let next = onward.get(start)?.shift(); next !== undefined; next = onward.get(next)?.shift()) {
        path.push(next);
        entering.set(next, (entering.get(next) ?? 0) - 1);
        if (entering.get(next) === 0) starts.push(next);
      }
      paths.push(path.join(' -> '));
    }
  }
  const mentioned = new Set(edges.flat());
  return [...paths, ...stages.filter((stage) => !mentioned.has(stage))];
}

/** Lists every whole plan, or gives undefined if there are more than `most`. */
export function plansOf({ stages, edges }: Routes, most: number): string[] | undefined {
  const entered = new Set(edges.map(([, to]) => to));
  const pending = stages.filter((stage) => !entered.has(stage)).map((stage) => [stage]);
  const plans: string[] = [];
  for (let path = pending.shift(); path; path = pending.shift()) {
    const last = path.at(-1);
    const longer = edges.filter(([from]) => from === last).map(([, to]) => [...path, to]);
    if (longer.length === 0) plans.push(path.join(' -> '));
    if (pending.unshift(...longer) + plans.length > most) return undefined;
  }
  return plans;
}

/** Gives what is in `these` and not in `those`. */
export function beyond(these: Routes, those: Routes): Routes {
  const [stages, edges] = [new Set(those.stages), new Set(those.edges.map((edge) => JSON.stringify(edge)))];
  return {
    stages: these.stages.filter((stage) => !stages.has(stage)),
    edges: these.edges.filter((edge) => !edges.has(JSON.stringify(edge))),
  };
}

/** Lists what `drop` lines would name: the stages, and the edges that do not go with one of those stages anyway. */
export function partsOf({ stages, edges }: Routes): string[] {
  const named = new Set(stages);
  return [...stages, ...pathsOf({ stages: [], edges: edges.filter((edge) => !edge.some((end) => named.has(end))) })];
}

/** Lists the paths of one selection that not all the others have. Each names its process if there are several. */
export function routesOnlyIn(these: Record<string, Routes>, others: Record<string, Routes>[]): string[] {
  const names = Object.keys(these);
  return names.flatMap((name) => {
    const { stages, edges } = these[name];
    const isOwn = (has: (routes: Routes) => boolean) => others.length === 0 || !others.every((kept) => has(kept[name]));
    const paths = pathsOf({
      edges: edges.filter(([from, to]) => isOwn((routes) => routes.edges.some(([a, b]) => a === from && b === to))),
      stages: stages.filter((stage) => isOwn((routes) => routes.stages.includes(stage))),
    });
    return names.length > 1 ? paths.map((path) => `${name}: ${path}`) : paths;
  });
}
