import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const mixedUnits: Check = {
  code: 'mixed-units',
  severity: 'error',
  explanation: 'Some times have units and some do not. Only 0 needs none.',
  *find({ timings }) {
    const [withUnit, without] = [true, false].map((wanted) => timings.find(({ hasUnit }) => hasUnit === wanted));
    if (!withUnit || !without) return;
    const message = `This has no unit, but the time on line ${placeOf(withUnit.node).line} has one. Add a unit, as in \`4 min\` or \`12/h\`, or remove them all.`;
    yield { at: placeOf(without.node), message };
  },
};
