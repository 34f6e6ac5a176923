import type * as ast from '../generated/ast.js';
import { stepShown } from '../layout.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const pinBothWays: Check = {
  code: 'pin-both-ways',
  severity: 'error',
  explanation: 'Two pinned paths use a `oneway` in opposite directions, but thinning may keep only one of them.',
  examples: [
    'zone A, B, C\noneway A <-> B <-> C <-> A time 1\nprocess P {\n  trip out from A to B\n  trip back from B to A\n  route out -> back\n  pin out(A -> B)\n  pin back(B -> A)\n}',
  ],
  *find({ processes, layout, source }) {
    const firstUses = new Map<number, { from: number; pin: ast.Pin }>();
    for (const { paths, pins } of processes.flatMap(({ trips }) => [...trips.values()])) {
      for (const [index, pin] of pins.entries()) {
        if (!pin) continue;
        const legs = paths[index].filter(({ lane }) => layout.lanes?.[lane].directions === 'either');
        for (const { lane, from } of legs) if (!firstUses.has(lane)) firstUses.set(lane, { from, pin });
        const opposed = legs.find(({ lane, from }) => firstUses.get(lane)?.from !== from);
        const rival = opposed && firstUses.get(opposed.lane)?.pin;
        if (!rival) continue;
        const { line } = placeOf(rival);
        const step = layout.steps[opposed.lane];
        const opening = {
          title: 'Write `lane` for `oneway`',
          edits: [source.replace(placeOf(step.node, 'keyword'), 'lane')],
        };
        yield {
          at: placeOf(pin),
          message: `This path and the one pinned on line ${line} use the \`oneway\` ${stepShown(step)} in opposite directions. Remove one \`pin\`, or make it a \`lane\`.`,
          fixes: () => [
            { title: 'Remove this `pin`', edits: [source.remove(pin)] },
            { title: `Remove the \`pin\` on line ${line}`, edits: [source.remove(rival)] },
            opening,
          ],
        };
      }
    }
  },
};
