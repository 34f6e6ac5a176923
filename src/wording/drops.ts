import type { NamedLane } from '../report/figures.js';
import type { Routes } from '../report/thin.js';
import { pathsOf, tripPathsOf, withPaths } from './routes.js';

// What `drop` lines must name. Apply writes these, and the terminal and the page show them.

type WriteName = (name: string) => string;

/** Leaves out what goes anyway with a dropped stage or a closed direction of a lane. */
function toBeNamed(dropped: Routes, closed: NamedLane[]): Routes {
  const { stages, edges, junctions = [] } = dropped;
  const named = new Set(stages);
  const gone = junctions.filter(({ from, to }) => [...from, ...to].some((stage) => named.has(stage)));
  const goesAnyway = ([tail, head]: Routes['edges'][number]) =>
    named.has(tail) || named.has(head) || gone.some(({ from, to }) => from.includes(tail) && to.includes(head));
  const isClosed = (zones: string[]) =>
    closed.some(({ from, to }) => zones.includes(from) && zones[zones.indexOf(from) + 1] === to);
  return {
    ...withPaths(dropped, (trip, zones) => !named.has(trip) && !isClosed(zones)),
    edges: edges.filter((edge) => !goesAnyway(edge)),
  };
}

/** What follows `drop` in each line for one process. */
export function dropsOf(dropped: Routes, closed: NamedLane[] = [], write: WriteName = String): string[] {
  const named = toBeNamed(dropped, closed);
  const chains = [...named.stages.map((stage) => [stage]), ...named.edges];
  return [...chains.map((chain) => chain.map(write).join(' -> ')), ...tripPathsOf(named, write)];
}

/** The same in fewer words, with edges strung into paths. */
export function partsOf(routes: Routes, closed: NamedLane[] = []): string[] {
  const { stages, edges, junctions, trips } = toBeNamed(routes, closed);
  return [...stages, ...pathsOf({ stages: [], edges, junctions, trips })];
}

/** What follows `drop lane` in each line. */
export function laneDropsOf(closed: NamedLane[], write: WriteName = String): string[] {
  return closed.flatMap(({ from, to }, index) => {
    const reverse = closed.findIndex((other) => other.from === to && other.to === from);
    return reverse >= 0 && reverse < index ? [] : `${write(from)} ${reverse < 0 ? '->' : '<->'} ${write(to)}`;
  });
}
