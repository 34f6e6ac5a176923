import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const noPath: Check = {
  code: 'no-path',
  severity: 'error',
  explanation: 'No lanes lead from the first zone of a trip to its last one.',
  examples: ['zone A, B, C\nlane A -> B time 1\nlane C -> B time 1\nprocess P { trip go from A to C }'],
  *find({ processes }) {
    for (const { node, paths } of processes.flatMap(({ trips }) => [...trips.values()]))
      if (paths.length === 0)
        yield { at: placeOf(node, 'name'), message: `Trip ${shown(node.name)} has no path. Add a lane.` };
  },
};
