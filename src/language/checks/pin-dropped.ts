import { edgeKey } from '../../model/graph.js';
import type * as ast from '../generated/ast.js';
import { pathShown } from '../names.js';
import { placeOf } from '../places.js';
import { Declarations } from '../declarations.js';
import type { ProcessReading } from '../reading.js';
import type { Check } from './check.js';
import { removingDrops } from './no-plan.js';

export const pinDropped: Check = {
  code: 'pin-dropped',
  severity: 'error',
  explanation: 'A pinned stage or edge is dropped, or `drop` cuts every plan through it.',
  examples: ['resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  pin a\n  drop a\n}'],
  *find({ processes, source }) {
    for (const pin of processes.flatMap(lostPins)) {
      const path = pathShown(pin.path.map(({ stage }) => stage.$refText));
      yield {
        at: placeOf(pin),
        message: `${path} is pinned, but \`drop\` leaves no plan through it. Remove the \`pin\` or the \`drop\`.`,
        fixes: () => [
          { title: 'Remove the `pin`', edits: [source.remove(pin)] },
          removingDrops(pin.$container, source),
        ],
      };
    }
  },
};

export function lostPins({ node, graph }: ProcessReading): ast.Pin[] {
  if (!graph.inService || node.drops.length === 0) return [];
  const stages = new Set(graph.inService.stages);
  const edges = new Set(graph.inService.edges.map(edgeKey));
  const names = Declarations.around(node).stagesOf(node);
  const isLost = (key: string) => graph.written.has(key) && !edges.has(key);
  return node.pins.filter((pin) => {
    const path = pin.path.flatMap(({ stage }) => names.indexOf(stage.$refText) ?? []);
    return path.some((stage, index) => !stages.has(stage) || (index > 0 && isLost(edgeKey([path[index - 1], stage]))));
  });
}
