import { listed } from '../../report/wording.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Check } from './check.js';

export const badRanking: Check = {
  code: 'bad-ranking',
  severity: 'error',
  explanation: 'The ranking of `run(...)` leaves out a resource, or has one twice.',
  *find({ model, declarations }) {
    for (const kind of model.supervisors.flatMap(({ kinds }) => kinds).filter(({ ranks }) => ranks.length > 0)) {
      const ranked = new Set<string>();
      for (const reference of kind.ranks.flatMap(({ resources }) => resources)) {
        const name = reference.resource.$refText;
        if (ranked.has(name))
          yield { at: placeOf(reference), message: `${shown(name)} is already ranked. Name each resource once.` };
        ranked.add(name);
      }
      const missing = declarations.resources.all.filter(({ name }) => !ranked.has(name)).map(({ name }) => shown(name));
      if (missing.length === 0) continue;
      yield {
        at: placeOf(kind),
        message: `The ranking leaves out ${listed(missing)}. Rank every resource, or write a bare \`run\` to have a ranking found.`,
      };
    }
  },
};
