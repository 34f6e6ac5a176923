import { distance } from 'fastest-levenshtein';
import { AstUtils } from 'langium';
import { DISTRIBUTIONS } from '../distributions.js';
import { isDistribution, isLiteral, isParamRef, reflection } from '../generated/ast.js';
import { shown } from '../names.js';
import { placeOf, placeOfText } from '../places.js';
import { HOURS_PER_UNIT } from '../units.js';
import type { Check } from './check.js';

const KINDS: Record<string, { noun: string; keyword: string }> = {
  Param: { noun: 'parameter', keyword: 'param' },
  Resource: { noun: 'resource', keyword: 'resource' },
  Process: { noun: 'process', keyword: 'process' },
  Stage: { noun: 'stage', keyword: 'stage' },
};

export const unknownName: Check = {
  code: 'unknown-name',
  severity: 'error',
  explanation: 'No such resource, stage, process, parameter, unit or distribution.',
  *find({ model, declarations }) {
    for (const node of AstUtils.streamAllContents(model)) {
      if (isDistribution(node) && !DISTRIBUTIONS.has(node.kind)) {
        yield { at: placeOf(node, 'kind'), message: noSuch('distribution', node.kind, [...DISTRIBUTIONS.keys()]) };
      }
      if (isLiteral(node) && node.unit !== undefined && !HOURS_PER_UNIT.has(node.unit)) {
        yield { at: placeOf(node, 'unit'), message: noSuch('unit', node.unit, [...HOURS_PER_UNIT.keys()]) };
      }
      for (const info of AstUtils.streamReferences(node)) {
        const name = info.reference.$refText;
        const type = reflection.getReferenceType(info);
        const namespace = declarations.visible(type, node);
        if (namespace.get(name) || (isParamRef(node) && HOURS_PER_UNIT.has(name))) continue;
        const { noun, keyword } = KINDS[type];
        const known = namespace.all.map((other) => other.name);
        yield {
          at: placeOfText(info.reference.$refNode),
          message: noSuch(noun, name, known, `Declare it with \`${keyword}\`.`),
        };
      }
    }
  },
};

function noSuch(
  noun: string,
  name: string,
  known: string[],
  otherwise = `Use ${known.map(shown).join(', ')}.`,
): string {
  const distances = known.map((other) => distance(name.toLowerCase(), other.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  const advice =
    least <= Math.max(2, name.length / 2) ? `Did you mean ${shown(known[distances.indexOf(least)])}?` : otherwise;
  return `There is no ${noun} ${shown(name)}. ${advice}`;
}
