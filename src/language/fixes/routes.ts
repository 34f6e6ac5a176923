import { separatorAt, type Edit, type Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { groupOf, namesIn } from '../links.js';
import { writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Source } from '../source.js';

/** A step of a route, by the names of its stages. */
interface NamedStep {
  names: string[];
  isTogether: boolean;
}

type EdgeTest = (from: string, to: string) => boolean;

/**
 * Rewrites the routes so that they have all their edges but some. Forks and joins stay as they are.
 * @param addition A statement to put after the last route that changes.
 */
export function withoutEdges(routes: ast.Route[], isRemoved: EdgeTest, source: Source, addition?: string): Edit[] {
  const changed = routes.flatMap((route) => {
    const steps = route.steps.map(({ stages, isTogether }) => ({ names: namesIn(stages), isTogether }));
    const pieces = split(steps, isRemoved);
    return pieces ? { route, pieces } : [];
  });
  return changed.map(({ route, pieces }, index) => {
    const by = route.carrier ? ` by ${writeName(route.carrier.$refText)}` : '';
    const stepText = ({ names, isTogether }: NamedStep) => groupOf(names, isTogether ? '&' : '|');
    const lines = pieces.map((steps) => `route ${steps.map(stepText).join(' -> ')}${by}`);
    if (addition && index === changed.length - 1) lines.push(addition);
    const separator = separatorAt(source.text, source.spanOf(route).offset);
    return lines.length > 0 ? source.replace(route, lines.join(separator)) : source.remove(route);
  });
}

export function withoutCarrier(statement: ast.Route | ast.Chance, source: Source): Fix {
  const parts = statement.$type === 'Route' ? statement.steps : statement.outcomes;
  const { endLine: line, endColumn: column } = placeOf(parts[parts.length - 1]);
  const edits = [source.replace({ ...placeOf(statement), line, column }, '')];
  return { title: `Remove the carrier from this ${statement.$type.toLowerCase()}`, edits };
}

/** The routes that together have the remaining edges, or undefined if none is removed. */
function split(steps: NamedStep[], isRemoved: EdgeTest): NamedStep[][] | undefined {
  const choice = (names: string[]) => ({ names, isTogether: false });
  const routes: NamedStep[][] = [];
  let start = 0;
  for (let index = 1; index < steps.length; index++) {
    const [before, after] = [steps[index - 1], steps[index]];
    if (before.isTogether || after.isTogether) continue;
    const cut = after.names.filter((to) => before.names.some((from) => isRemoved(from, to)));
    if (cut.length === 0) continue;
    routes.push([...steps.slice(start, index), choice(after.names.filter((to) => !cut.includes(to)))]);
    for (const to of cut) routes.push([choice(before.names.filter((from) => !isRemoved(from, to))), choice([to])]);
    start = index;
  }
  if (start === 0) return undefined;
  return [...routes, steps.slice(start)]
    .map((route) => route.filter(({ names }) => names.length > 0))
    .filter((route) => route.length > 1);
}
