import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const badValue: Check = {
  code: 'bad-value',
  severity: 'error',
  explanation: 'A value is out of range or cannot be worked out.',
  *find({ faults, model, weights }) {
    for (const { node, message } of faults) yield { at: placeOf(node), message };
    for (const mix of model.mixes) {
      if (mix.weights.every((weight) => weights.get(weight) === 0)) {
        yield { at: placeOf(mix), message: 'Every weight is 0, so nothing would be produced. Raise at least one.' };
      }
    }
  },
};
