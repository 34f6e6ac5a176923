import { GrammarUtils } from 'langium';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic, type Range } from 'vscode-languageserver';
import { dropsOf } from '../../src/language/fixes/drops.js';
import type * as ast from '../../src/language/generated/ast.js';
import { directionKeys, placeOfArrow, stepShown } from '../../src/language/layout.js';
import { shown } from '../../src/language/names.js';
import type { ProcessReading, Reading } from '../../src/language/reading.js';
import { namesPath, openPaths } from '../../src/language/trips.js';
import { edgeKey } from '../../src/model/graph.js';
import { rangeAt, rangeOfNode } from '../ranges.js';

/** Fades what `drop` takes out of service. These hints are not listed among the problems. */
export function dimmed(reading: Reading): Diagnostic[] {
  const dropping = reading.processes.filter((process) => dropsOf(process).length > 0);
  return [...closedLanes(reading), ...dropping.flatMap((process) => [...dimmedIn(process, reading)])];
}

/** Of a `<->` with one direction left, only the head of the other fades. */
function* closedLanes({ layout }: Reading): Iterable<Diagnostic> {
  for (const step of layout.dropped.size > 0 ? layout.steps : []) {
    const [isForward, isBack = isForward] = directionKeys(step).map((key) => layout.dropped.has(key));
    if (!isForward && !isBack) continue;
    const arrow = placeOfArrow(step);
    const at = !isBack
      ? { ...arrow, column: arrow.endColumn - 1 }
      : !isForward
        ? { ...arrow, endColumn: arrow.column + 1 }
        : arrow;
    const ends = isForward ? step.ends : step.ends.toReversed();
    const closed = stepShown({ ...step, ends: [ends[0], ends[1]], isTwoWay: step.isTwoWay && isForward && isBack });
    yield faded(rangeAt(at), `The lane ${closed} is out of service: it is dropped.`);
  }
}

function* dimmedIn({ node, graph, trips }: ProcessReading, { declarations }: Reading): Iterable<Diagnostic> {
  if (!graph.inService) return;
  const stages = declarations.stagesOf(node);
  const indexOf = ({ stage }: ast.StageRef) => stages.indexOf(stage.$refText) ?? -1;
  const named = new Set(
    node.drops.filter((drop) => drop.path.length === 1 && !namesPath(drop)).map(({ path }) => indexOf(path[0])),
  );
  const servingStages = new Set(graph.inService.stages);
  const servingEdges = new Set(graph.inService.edges.map(edgeKey));

  for (const index of graph.whole.graph.stages.filter((stage) => !servingStages.has(stage))) {
    const stage = node.stages[index];
    const trip = trips.get(index);
    const cause = named.has(index)
      ? 'it is dropped'
      : trip && openPaths(trip).length === 0
        ? 'all its candidates are dropped'
        : '`drop` leaves no plan that passes through it';
    yield faded(rangeOfNode(stage), `${trip ? 'Trip' : 'Stage'} ${shown(stage.name)} is out of service: ${cause}.`);
  }

  for (const route of node.routes) {
    const serving = new Set<ast.StageRef>();
    const arrows = GrammarUtils.findNodesForKeyword(route.$cstNode, '->');
    for (const [index, arrow] of arrows.entries()) {
      const [tails, heads] = [route.steps[index].stages, route.steps[index + 1].stages];
      const edges = tails.flatMap((from) =>
        heads.filter((to) => servingEdges.has(edgeKey([indexOf(from), indexOf(to)]))).map((to) => [from, to]),
      );
      for (const end of edges.flat()) serving.add(end);
      if (edges.length === 0) yield faded(arrow.range, 'This step is out of service, because of `drop`.');
    }
    for (const mention of route.steps.flatMap((step) => step.stages)) {
      if (serving.has(mention)) continue;
      const message = `No job takes this route through ${shown(mention.stage.$refText)}, because of \`drop\`.`;
      yield faded(rangeOfNode(mention), message);
    }
  }

  for (const { from, outcomes } of node.chances) {
    for (const mention of outcomes.flatMap((outcome) => outcome.stages)) {
      if (servingEdges.has(edgeKey([indexOf(from), indexOf(mention)]))) continue;
      const message = `No job goes to ${shown(mention.stage.$refText)} from here, because of \`drop\`.`;
      yield faded(rangeOfNode(mention), message);
    }
  }
}

function faded(range: Range, message: string): Diagnostic {
  const severity = DiagnosticSeverity.Hint;
  return { code: 'out-of-service', source: 'ras', severity, tags: [DiagnosticTag.Unnecessary], range, message };
}
