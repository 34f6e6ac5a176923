import type { Routes } from '../../src/report/thin.js';

/** The edges joined into chains as a `route` line writes them, and the stages that no edge mentions. */
export function chainsOf({ stages, edges }: Routes): string[] {
  const left = [...edges];
  const chains: string[][] = [];
  while (left.length > 0) {
    const first = Math.max(
      0,
      left.findIndex(([from]) => !left.some(([, to]) => to === from)),
    );
    const chain = [left[first][0]];
    for (let next = first; next >= 0; next = left.findIndex(([from]) => from === chain.at(-1))) {
      chain.push(left.splice(next, 1)[0][1]);
    }
    chains.push(chain);
  }
  const mentioned = new Set(edges.flat());
  return [...chains.map((chain) => chain.join(' -> ')), ...stages.filter((stage) => !mentioned.has(stage))];
}

/** As chains, the routes of one selection that not all the others have; with their process if there are several. */
export function routesOnlyIn(these: Record<string, Routes>, others: Record<string, Routes>[]): string[] {
  const names = Object.keys(these);
  return names.flatMap((name) => {
    const { stages, edges } = these[name];
    const isOwn = (has: (routes: Routes) => boolean) => others.length === 0 || !others.every((kept) => has(kept[name]));
    const chains = chainsOf({
      edges: edges.filter(([from, to]) => isOwn((routes) => routes.edges.some(([a, b]) => a === from && b === to))),
      stages: stages.filter((stage) => isOwn((routes) => routes.stages.includes(stage))),
    });
    return names.length > 1 ? chains.map((chain) => `${name}: ${chain}`) : chains;
  });
}
