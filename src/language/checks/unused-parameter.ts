import { shown } from '../names.js';
import { placeOf } from '../places.js';
import { HOURS_PER_UNIT } from '../units.js';
import type { Check } from './check.js';

export const unusedParameter: Check = {
  code: 'unused-parameter',
  severity: 'warning',
  marksUnused: true,
  explanation: 'No value refers to the parameter, so setting or sweeping it changes nothing.',
  examples: ['param speed = 3\nresource M\nprocess P { stage a uses M rate 3 }'],
  *find({ model, declarations, references, source }) {
    if (!source.isWhole || references.isAnyUnresolved('parameter') || model.processes.length === 0) return;
    for (const param of model.params) {
      const { name } = param;
      if (references.used.has(param) || declarations.params.repeated.has(name) || HOURS_PER_UNIT.has(name)) continue;
      yield {
        at: placeOf(param, 'name'),
        message: `Nothing uses the parameter ${shown(name)}. Write it in place of a number, or remove it.`,
        fixes: () => [{ title: `Remove ${shown(name)}`, edits: [source.remove(param)] }],
      };
    }
  },
};
