import { count } from '../../report/numbers.js';
import { MOST_EDGES } from '../limits.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const tooManyEdges: Check = {
  code: 'too-many-edges',
  severity: 'error',
  explanation: `A process may have at most ${count(MOST_EDGES)} edges.`,
  *find({ processes }) {
    for (const route of processes.flatMap(({ graph }) => graph.overflow ?? [])) {
      yield {
        at: placeOf(route),
        message: `With this route the process has more than ${count(MOST_EDGES)} edges, which is the limit. Use smaller groups.`,
      };
    }
  },
};
