import type { Fix } from '../edits.js';
import { withoutStep } from '../fixes/lanes.js';
import { directionKeys, placeOfArrow, placeOfStep, stepShown, type LaneStep } from '../layout.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import type { Check } from './check.js';

const GO = 'process P { trip go from A to B }';

export const badLane: Check = {
  code: 'bad-lane',
  severity: 'error',
  explanation:
    'A lane joins two different zones, and only one lane leads from one zone to another, since a path is named by its ' +
    'zones. A `oneway` is written with `<->`, because thinning chooses its direction.',
  examples: [
    `zone A, B\nlane A -> B -> B time 1\n${GO}`,
    `zone A, B\nlane A <-> B time 1\nlane B -> A time 2\n${GO}`,
    `zone A, B\noneway A -> B time 1\n${GO}`,
  ],
  *find(reading) {
    const { layout, source } = reading;
    for (const step of layout.steps) {
      const at = () => placeOfStep(step);
      const rival = directionKeys(step)
        .map((key) => layout.byDirection.get(key))
        .find((first) => first !== step);
      if (step.from === step.to) {
        const message = `The lane ${stepShown(step)} ends where it begins. Name two different zones.`;
        yield { at: at(), message, fixes: () => [withoutStep(step, source)] };
      } else if (rival) {
        yield {
          at: at(),
          message: `The lane ${stepShown(rival)} on line ${placeOf(rival.ends[0]).line} already leads this way. Remove one of the two or, for a second track, put a zone in its middle.`,
          fixes: () => [withoutStep(step, source)],
        };
      } else if (step.node.keyword === 'oneway' && !step.isTwoWay) {
        yield {
          at: placeOfArrow(step),
          message:
            'Thinning chooses the direction of a `oneway`, so it is written with `<->`. For a fixed direction, write `lane` with `->`.',
          fixes: () => directing(step, reading),
        };
      }
    }
  },
};

function directing({ node }: LaneStep, { layout, source }: Reading): Fix[] {
  const directed = layout.stepsOf(node).filter(({ isTwoWay }) => !isTwoWay);
  const fixed = { title: 'Fix the direction, with `lane`', edits: [source.replace(placeOf(node, 'keyword'), 'lane')] };
  const edits = directed.map((step) => source.replace(placeOfArrow(step), '<->'));
  return [...(node.arrows.includes('<->') ? [] : [fixed]), { title: 'Let thinning choose, with `<->`', edits }];
}
