import { edgeKey } from '../../model/graph.js';
import { writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const noSuchEdge: Check = {
  code: 'no-such-edge',
  severity: 'error',
  explanation: '`pin` or `drop` names an edge that no route has.',
  *find({ processes, declarations }) {
    for (const { node, graph } of processes.filter((process) => process.graph.inService)) {
      for (const statement of [...node.pins, ...node.drops]) {
        const names = statement.path.map(({ stage }) => stage.$refText);
        for (let index = 1; index < names.length; index++) {
          const ends = [names[index - 1], names[index]];
          const [from, to] = ends.map((name) => declarations.stagesOf(node).indexOf(name));
          if (from === undefined || to === undefined || graph.written.has(edgeKey([from, to]))) continue;
          const message = `No route has the edge \`${ends.map(writeName).join(' -> ')}\`. Name an edge of a route, or a single stage.`;
          yield { at: placeOf(statement), message };
        }
      }
    }
  },
};
