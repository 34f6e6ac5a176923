import { edgeKey } from '../../model/graph.js';
import { dropsOf, removingDrops } from '../fixes/drops.js';
import type * as ast from '../generated/ast.js';
import { zonesShown } from '../named-paths.js';
import { pathShown } from '../names.js';
import { placeOf } from '../places.js';
import { Declarations } from '../declarations.js';
import type { ProcessReading } from '../reading.js';
import { namesPath } from '../trips.js';
import type { Check } from './check.js';

export const pinDropped: Check = {
  code: 'pin-dropped',
  severity: 'error',
  explanation: 'A pinned stage, edge or path is dropped, or `drop` cuts every plan through it.',
  examples: ['resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  pin a\n  drop a\n}'],
  *find({ processes, source }) {
    for (const { pin, process } of processes.flatMap((process) => lostPins(process).map((pin) => ({ pin, process })))) {
      const path = namesPath(pin) ? zonesShown(pin) : pathShown(pin.path.map(({ stage }) => stage.$refText));
      const own = dropsOfPath(pin, process);
      const cause =
        own.length > 0 ? `the \`drop\` on line ${placeOf(own[0]).line} closes it` : '`drop` leaves no plan through it';
      yield {
        at: placeOf(pin),
        message: `${path} is pinned, but ${cause}. Remove the \`pin\` or the \`drop\`.`,
        fixes: () => [
          { title: 'Remove the `pin`', edits: [source.remove(pin)] },
          removingDrops(own.length > 0 ? own : dropsOf(process), source),
        ],
      };
    }
  },
};

/** The statements that take the pinned path itself out of service. */
function dropsOfPath(pin: ast.Pin, { trips }: ProcessReading): (ast.Drop | ast.LaneDrop)[] {
  return [...trips.values()].flatMap(({ pins, drops }) => drops[pins.indexOf(pin)] ?? []);
}

export function lostPins(process: ProcessReading): ast.Pin[] {
  const { node, graph } = process;
  if (!graph.inService || dropsOf(process).length === 0) return [];
  const stages = new Set(graph.inService.stages);
  const edges = new Set(graph.inService.edges.map(edgeKey));
  const names = Declarations.around(node).stagesOf(node);
  const isLost = (key: string) => graph.written.has(key) && !edges.has(key);
  return node.pins.filter((pin) => {
    if (dropsOfPath(pin, process).length > 0) return true;
    const path = pin.path.flatMap(({ stage }) => names.indexOf(stage.$refText) ?? []);
    return path.some((stage, index) => !stages.has(stage) || (index > 0 && isLost(edgeKey([path[index - 1], stage]))));
  });
}
