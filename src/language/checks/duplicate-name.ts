import type { Declaration, Namespace } from '../declarations.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import { HOURS_PER_UNIT } from '../units.js';
import type { Check, Finding } from './check.js';

export const duplicateName: Check = {
  code: 'duplicate-name',
  severity: 'error',
  explanation:
    'A name is declared twice in one namespace or stands twice in the mix, or a parameter has the name of a unit.',
  *find({ model, declarations }) {
    yield* repeatsIn(declarations.params, 'parameter');
    yield* repeatsIn(declarations.resources, 'resource');
    yield* repeatsIn(declarations.processes, 'process');
    for (const process of model.processes) yield* repeatsIn(declarations.stagesOf(process), 'stage');
    for (const param of model.params.filter(({ name }) => HOURS_PER_UNIT.has(name))) {
      yield {
        at: placeOf(param, 'name'),
        message: `${shown(param.name)} is a unit, as in \`12/${param.name}\`. Give the parameter another name.`,
      };
    }
    for (const { weights } of model.mixes) {
      const seen = new Set<string>();
      for (const weight of weights) {
        const name = weight.process.$refText;
        if (seen.has(name))
          yield {
            at: placeOf(weight, 'process'),
            message: `The mix already has a weight for ${shown(name)}. Remove one.`,
          };
        seen.add(name);
      }
    }
  },
};

function* repeatsIn(namespace: Namespace<Declaration>, noun: string): Iterable<Finding> {
  for (const node of namespace.all) {
    const first = namespace.get(node.name);
    if (!first || first === node) continue;
    const message = `There is already a ${noun} ${shown(node.name)}, on line ${placeOf(first).line}. Rename or remove one of them.`;
    yield { at: placeOf(node, 'name'), message };
  }
}
