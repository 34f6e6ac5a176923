import { freshName } from '../fixes/additions.js';
import type { Declaration, Namespace } from '../declarations.js';
import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Source } from '../source.js';
import { HOURS_PER_UNIT } from '../units.js';
import type { Check, CheckFinding } from './check.js';

export const duplicateName: Check = {
  code: 'duplicate-name',
  severity: 'error',
  explanation:
    'Two resources, processes, parameters, or stages of one process have the same name; the mix has a process twice; ' +
    'or a parameter has the name of a unit.',
  examples: ['resource M\nprocess P {\n  stage load uses M time 1\n  stage load uses M time 2\n}'],
  *find({ model, declarations, source }) {
    yield* repeatsIn(declarations.params, 'parameter', source);
    yield* repeatsIn(declarations.resources, 'resource', source);
    yield* repeatsIn(declarations.processes, 'process', source);
    for (const process of model.processes) yield* repeatsIn(declarations.stagesOf(process), 'stage', source);
    for (const param of model.params.filter(({ name }) => HOURS_PER_UNIT.has(name))) {
      const message = `${shown(param.name)} is a unit, as in \`12/${param.name}\`. Give the parameter another name.`;
      yield { at: placeOf(param, 'name'), message };
    }
    for (const mix of model.mixes) yield* repeatedWeights(mix, source);
  },
};

function* repeatsIn(namespace: Namespace<Declaration>, noun: string, source: Source): Iterable<CheckFinding> {
  for (const node of namespace.all) {
    const first = namespace.get(node.name);
    if (!first || first === node) continue;
    yield {
      at: placeOf(node, 'name'),
      message: `There is already a ${noun} ${shown(node.name)}, on line ${placeOf(first).line}. Rename or remove one of them.`,
      fixes: () => renameOrRemove(node, freshName(node.name, namespace), source),
    };
  }
}

function renameOrRemove(node: Declaration, name: string, source: Source): Fix[] {
  const removal =
    node.$type === 'Resource'
      ? source.removeFrom(node.$container, node.$container.resources, node)
      : source.remove(node);
  return [
    { title: `Rename this one to ${shown(name)}`, edits: [source.replace(placeOf(node, 'name'), writeName(name))] },
    { title: 'Remove this one', edits: [removal] },
  ];
}

function* repeatedWeights(mix: ast.Mix, source: Source): Iterable<CheckFinding> {
  const seen = new Set<string>();
  for (const weight of mix.weights) {
    const name = weight.process.$refText;
    if (seen.has(name)) {
      yield {
        at: placeOf(weight, 'process'),
        message: `The mix already has a weight for ${shown(name)}. Remove one.`,
        fixes: () => [{ title: 'Remove this weight', edits: [source.removeFrom(mix, mix.weights, weight)] }],
      };
    }
    seen.add(name);
  }
}
