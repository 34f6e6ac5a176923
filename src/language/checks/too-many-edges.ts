import { count } from '../../wording/numbers.js';
import { MOST_EDGES } from '../limits.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const tooManyEdges: Check = {
  code: 'too-many-edges',
  severity: 'error',
  explanation: `The routes of all processes together spell out more than ${MOST_EDGES} edges.`,
  examples: [],
  *find({ processes }) {
    const route = processes.find(({ graph }) => graph.overflow)?.graph.overflow;
    if (!route) return;
    const message = `With this route the model has more than ${count(MOST_EDGES)} edges, which is the limit. Use smaller groups.`;
    yield { at: placeOf(route), message };
  },
};
