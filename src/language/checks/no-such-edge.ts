import { edgeKey } from '../../model/graph.js';
import { pathShown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const noSuchEdge: Check = {
  code: 'no-such-edge',
  severity: 'error',
  explanation: 'A `pin` or `drop` names an edge that no route or chance has. Neither of them adds edges.',
  examples: [
    'resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  route a -> b\n  pin b -> a\n}',
  ],
  *find({ processes, declarations, source }) {
    for (const { node, graph } of processes.filter((process) => process.graph.inService)) {
      const stages = declarations.stagesOf(node);
      const firstMissing = (names: string[]) =>
        names.findIndex((name, index) => {
          const [from, to] = [stages.indexOf(names[index - 1]), stages.indexOf(name)];
          return from !== undefined && to !== undefined && !graph.written.has(edgeKey([from, to]));
        });
      for (const statement of [...node.pins, ...node.drops]) {
        const names = statement.path.map(({ stage }) => stage.$refText);
        const index = firstMissing(names);
        if (index < 0) continue;
        const keyword = statement.$type.toLowerCase();
        const reversed = `${keyword} ${names.toReversed().map(writeName).join(' -> ')}`;
        yield {
          at: placeOf(statement),
          message: `No route has the edge ${pathShown([names[index - 1], names[index]])}. Name an edge of a route, or a single stage.`,
          fixes: () => [
            ...(firstMissing(names.toReversed()) < 0
              ? [{ title: `Write \`${reversed}\``, edits: [source.replace(statement, reversed)] }]
              : []),
            { title: `Remove the \`${keyword}\``, edits: [source.remove(statement)] },
          ],
        };
      }
    }
  },
};
