import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { isZone } from '../layout.js';
import { shown } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import { rankingsOf, writeRanking } from './bad-ranking.js';
import type { Check } from './check.js';

export const unusedResource: Check = {
  code: 'unused-resource',
  severity: 'warning',
  marksUnused: true,
  explanation:
    'No stage uses the resource, so it has no effect on any result. A dropped stage still counts as a use, and so does a lane.',
  examples: ['resource Mill, Lathe\nprocess P { stage cut uses Mill time 4 }'],
  *find(reading) {
    const { model, declarations, references, source } = reading;
    if (!source.isWhole) return;
    if (references.isAnyUnresolved('resource') || model.processes.every(({ stages }) => stages.length === 0)) return;
    const { resources } = declarations;
    for (const resource of resources.all) {
      const { name } = resource;
      if (references.used.has(resource) || resources.repeated.has(name)) continue;
      yield {
        at: placeOf(resource, 'name'),
        message:
          resource.$container.$type === 'Carrier'
            ? `${shown(name)} carries nothing. Name it after \`by\` at the end of a route, or remove it.`
            : isZone(resource)
              ? `No lane leads to or from ${shown(name)}, and no stage uses it. Add a lane, or remove it.`
              : `No stage uses ${shown(name)}. Name it after \`uses\` in a stage, or remove it.`,
        fixes: () => [removing(resource, reading)],
      };
    }
  },
};

function removing(resource: ast.Resource, { model, source }: Reading): Fix {
  const isOther = (mention: ast.ResourceRef) => mention.resource.$refText !== resource.name;
  const rankings = rankingsOf(model).filter(({ ranks }) => !ranks.every(({ resources }) => resources.every(isOther)));
  return {
    title: `Remove ${shown(resource.name)}`,
    edits: [
      source.removeFrom(resource.$container, resource.$container.resources, resource),
      ...rankings.map((kind) => source.replace(kind, writeRanking(kind, isOther))),
    ],
  };
}
