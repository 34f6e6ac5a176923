import { listed } from '../../report/wording.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const incompleteMix: Check = {
  code: 'incomplete-mix',
  severity: 'error',
  explanation: '`mix` leaves a process out. Weight 0 means that it is not produced.',
  *find({ model }) {
    for (const mix of model.mixes.slice(0, 1)) {
      const named = new Set(mix.weights.map(({ process }) => process.$refText));
      const missing = model.processes.filter(({ name }) => !named.has(name)).map(({ name }) => shown(name));
      if (missing.length === 0) continue;
      yield {
        at: placeOf(mix),
        message: `The mix leaves out ${listed(missing)}. Give every process a weight; 0 means not produced.`,
      };
    }
  },
};
