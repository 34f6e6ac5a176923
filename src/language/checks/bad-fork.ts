import type { Fix } from '../edits.js';
import { withoutCarrier, withoutEdges } from '../fixes/routes.js';
import type * as ast from '../generated/ast.js';
import { kindOf, linksAlong, linkShown, namesIn, type Link } from '../links.js';
import { pathShown, shown } from '../names.js';
import { placeOf, placeOfKeyword } from '../places.js';
import type { Source } from '../source.js';
import type { Check, CheckFinding } from './check.js';

const inCell = (routes: string) =>
  `resource A, B, C, D\ncarrier Robot\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  stage c uses C time 3\n  stage d uses D time 1\n  ${routes}\n}`;

export const badFork: Check = {
  code: 'bad-fork',
  severity: 'error',
  explanation:
    'A fork or a join is one move of several parts, each in a stage of its own. A carrier cannot make that move, ' +
    'and none of its edges can also be a move by itself.',
  examples: [
    inCell('route a -> (b & c) -> d by Robot'),
    inCell('route a -> (b & c) -> d\n  route b -> d').replace('carrier Robot\n', ''),
  ],
  *find({ processes, source }) {
    for (const { node, graph } of processes.filter(({ graph }) => graph.junctions.length > 0 && !graph.overflow)) {
      for (const route of node.routes) yield* [...repeatedBranches(route, source), ...carried(route, source)];
      yield* alsoAlone(node, graph.junctions, source);
    }
  },
};

function* repeatedBranches({ steps }: ast.Route, source: Source): Iterable<CheckFinding> {
  for (const step of steps.filter(({ isTogether }) => isTogether)) {
    const seen = new Set<string>();
    const again = step.stages.find(({ stage }) => seen.size === seen.add(stage.$refText).size);
    if (!again) continue;
    yield {
      at: placeOf(again),
      message: `${shown(again.stage.$refText)} stands twice in this group. Each part needs a stage of its own, so declare a second one that uses the same resources.`,
      fixes: () => [{ title: 'Remove it from the group', edits: [source.removeFrom(step, step.stages, again)] }],
    };
  }
}

function carried(route: ast.Route, source: Source): CheckFinding[] {
  const link = route.carrier && [...linksAlong(route)].find(({ group }) => group);
  if (!link) return [];
  const { line, column } = placeOfKeyword(route, 'by');
  return [
    {
      at: { ...placeOf(route), line, column },
      message: `A carrier moves one part at a time, so it cannot serve the ${kindOf(link)} ${linkShown(link)}. Write that on a route without \`by\`, and carry each part over an edge before or after it.`,
      fixes: () => [withoutCarrier(route, source)],
    },
  ];
}

function* alsoAlone({ routes }: ast.Process, junctions: Link[], source: Source): Iterable<CheckFinding> {
  const keyOf = (...ends: string[]) => JSON.stringify(ends);
  const joined = new Map<string, Link>();
  for (const link of junctions)
    for (const from of namesIn(link.from)) for (const to of namesIn(link.to)) joined.set(keyOf(from, to), link);
  for (const route of routes) {
    for (const { from, to, group } of linksAlong(route)) {
      const ends = [from[0], to[0]].map(({ stage }) => stage.$refText);
      const link = !group && joined.get(keyOf(...ends));
      if (!link) continue;
      const { endLine, endColumn } = placeOf(to[0]);
      const removing = (): Fix => ({
        title: `Remove the single edge ${pathShown(ends)}`,
        edits: withoutEdges([route], (tail, head) => tail === ends[0] && head === ends[1], source),
      });
      yield {
        at: { ...placeOf(from[0]), endLine, endColumn },
        message: `${pathShown(ends)} belongs to the ${kindOf(link)} ${linkShown(link)} on line ${placeOf(link.statement).line}, so it cannot also be a move by itself. Remove it here or, if both are meant, let one of them use a stage of its own.`,
        fixes: () => [removing()],
      };
    }
  }
}
