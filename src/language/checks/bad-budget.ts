import { isPlainRouting } from '../../model/routing.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { ProcessReading } from '../reading.js';
import { measureOf } from '../statements/keep.js';
import type { Check } from './check.js';

export const badBudget: Check = {
  code: 'bad-budget',
  severity: 'error',
  explanation:
    '`keep N routes` counts paths that a job takes as a whole, and that the controller chooses. It cannot count those of a ' +
    'process with `chance`, with `&`, or with a `start` to which an edge leads. `keep N lanes` stands at top level, since the processes share the lanes.',
  examples: [
    'resource A, B, C\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  stage c uses C time 3\n  chance a -> b = 80%, c = 20%\n  keep 1 route\n}',
    'zone A, B, C\nlane A -> B time 1\nlane A -> C -> B time 1\nprocess P {\n  trip go from A to B\n  keep 2 lanes\n}',
  ],
  *find({ model, processes, source }) {
    const ofProcesses = processes.flatMap(({ node, isIntact }) => (isIntact ? node.keeps : []));
    for (const keep of ofProcesses.filter((keep) => measureOf(keep) === 'lanes')) {
      const edits = () => [source.addAfter(keep.$container, source.textOf(keep)), source.remove(keep)];
      yield {
        at: placeOf(keep),
        message:
          'All processes share the lanes, so their budget belongs outside the process. Move it after `}`, or count `paths`.',
        fixes: () => [{ title: 'Move it out of the process', edits: edits() }],
      };
    }
    const uncounted = processes.filter(({ graph }) => !isPlainRouting(graph.routing));
    if (uncounted.length === 0) return;
    const budgets = [
      ...uncounted.flatMap((process) => process.node.keeps.map((keep) => ({ keep, process }))),
      ...model.keeps.map((keep) => ({ keep, process: uncounted[0] })),
    ];
    for (const { keep, process } of budgets.filter(({ keep }) => measureOf(keep) === 'routes')) {
      const other = keep.$container === model ? ', or give each of the other processes a budget of its own' : '';
      yield {
        at: placeOf(keep),
        message: `${shown(process.node.name)} has ${causeIn(process)}, so its routes cannot be counted. Count \`edges\` or \`stages\`${other}.`,
        fixes: () => [
          ...['edges', 'stages'].map((measure) => ({
            title: `Count ${measure}`,
            edits: [source.replace(placeOf(keep, 'measure'), measure)],
          })),
          { title: 'Remove the budget', edits: [source.remove(keep)] },
        ],
      };
    }
  },
};

function causeIn({ graph: { routing } }: ProcessReading): string {
  return routing.chances ? 'a `chance`' : routing.junctions ? 'a fork or join' : 'a `start` in the middle of a route';
}
