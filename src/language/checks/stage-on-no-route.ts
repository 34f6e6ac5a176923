import { isPlainRouting } from '../../model/routing.js';
import type { Fix } from '../edits.js';
import { groupOf, namesIn } from '../links.js';
import { pathShown, shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading } from '../reading.js';
import type { Source } from '../source.js';
import type { Check } from './check.js';

export const stageOnNoRoute: Check = {
  code: 'stage-on-no-route',
  severity: 'warning',
  explanation:
    'In a process that has routes, a stage that none of them mentions is a whole plan by itself, and usually the fastest.',
  examples: [
    'resource A, B, C\nprocess P {\n  stage cut uses A time 4\n  stage drill uses B time 3\n  stage wash uses C time 1\n  route cut -> drill\n}',
  ],
  *find({ processes, source }) {
    for (const process of processes.filter(({ node }) => node.routes.length + node.chances.length > 0)) {
      const { node, graph } = process;
      const started = new Set(node.starts.flatMap(({ stages }) => namesIn(stages)));
      for (const index of graph.inService?.stages ?? []) {
        const stage = node.stages[index];
        if (isOnRoute(process, index) || started.has(stage.name)) continue;
        yield {
          at: placeOf(stage, 'name'),
          message: `No route mentions ${shown(stage.name)}, so a job could be finished by this stage alone. Add it to a route, or remove it.`,
          fixes: () => [
            ...joining(process, index, source),
            { title: 'Remove the stage', edits: [source.remove(stage)] },
          ],
        };
      }
    }
  },
};

function isOnRoute({ graph }: ProcessReading, stage: number): boolean {
  return graph.whole.successors[stage].length + graph.whole.predecessors[stage].length > 0;
}

/**
 * People mostly declare stages in the order of the work. So a stage above all others is offered as a first stage, and
 * one below all others as a last stage.
 */
function joining(process: ProcessReading, stage: number, source: Source): Fix[] {
  const { node, graph } = process;
  if (!isPlainRouting(graph.routing)) return [];
  const routed = graph.whole.graph.stages.filter((other) => isOnRoute(process, other));
  const isFirst = stage < routed[0];
  if (!isFirst && stage < routed[routed.length - 1]) return [];
  const ends = (isFirst ? graph.whole.sources : graph.whole.sinks).filter((other) => isOnRoute(process, other));
  const [name, names] = [node.stages[stage].name, ends.map((end) => node.stages[end].name)];
  const group = groupOf(names);
  const route = `route ${isFirst ? `${writeName(name)} -> ${group}` : `${group} -> ${writeName(name)}`}`;
  const edge = names.length === 1 ? `: ${pathShown(isFirst ? [name, names[0]] : [names[0], name])}` : '';
  const edits = [
    isFirst ? source.addBefore(node.routes[0], route) : source.addAfter(node.routes[node.routes.length - 1], route),
  ];
  return [{ title: `Make it the ${isFirst ? 'first' : 'last'} stage${edge}`, edits }];
}
