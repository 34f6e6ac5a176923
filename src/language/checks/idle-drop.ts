import { raisePaths } from '../fixes/paths.js';
import { pathsNeededFor, strayPaths, tooSlowText } from '../named-paths.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const idleDrop: Check = {
  code: 'idle-drop',
  severity: 'warning',
  marksUnused: true,
  explanation:
    'A dropped path is not among the candidates of its trip, so no job would take it anyway. That happens when `paths` ' +
    'or the time of a lane changes after a result was applied. Another path may have become a candidate in its place.',
  examples: [
    'zone A, B, C\nlane A -> B time 1\nlane A -> C -> B time 1\nprocess P {\n  trip go from A to B paths 1\n  drop go(A -> C -> B)\n}',
  ],
  *find(reading) {
    for (const stray of reading.processes.flatMap((process) => strayPaths(process, reading))) {
      if (stray.flaw || stray.statement.$type === 'Pin') continue;
      const needed = pathsNeededFor(stray, reading);
      yield {
        at: placeOf(stray.statement),
        message: `This \`drop\` has no effect. ${tooSlowText(stray, needed)}`,
        fixes: () => [
          { title: 'Remove the `drop`', edits: [reading.source.remove(stray.statement)] },
          ...(needed ? [raisePaths(stray.trip.node, needed, reading)] : []),
        ],
      };
    }
  },
};
