import type { Fix } from '../edits.js';
import type * as ast from '../generated/ast.js';
import { allShown, shown, writeName } from '../names.js';
import { placeOf } from '../places.js';
import type { Reading } from '../reading.js';
import type { Source } from '../source.js';
import type { Check, CheckFinding } from './check.js';

export const badRanking: Check = {
  code: 'bad-ranking',
  severity: 'error',
  explanation: 'The ranking in `run(…)` must have every resource of the model exactly once.',
  examples: [
    'resource A, B, C\nprocess P { stage a uses A + B + C time 1 }\nsupervisor run(A < B)',
    'resource A, B\nprocess P { stage a uses A + B time 1 }\nsupervisor run(A < B < A)',
  ],
  *find(reading) {
    for (const kind of rankingsOf(reading.model)) {
      const ranked = new Set<string>();
      for (const mention of kind.ranks.flatMap(({ resources }) => resources)) {
        const name = mention.resource.$refText;
        if (ranked.has(name)) yield repeated(kind, mention, reading.source);
        ranked.add(name);
      }
      yield* incomplete(kind, ranked, reading);
    }
  },
};

export function rankingsOf({ supervisors }: ast.Model): ast.Kind[] {
  return supervisors.flatMap(({ kinds }) => kinds).filter(({ ranks }) => ranks.length > 0);
}

/** Writes a ranking with only the mentions that are kept, and with the resources of `highest` above them. */
export function writeRanking(kind: ast.Kind, isKept: (mention: ast.ResourceRef) => boolean, highest: string[] = []) {
  const ranks = kind.ranks.map(({ resources }) => resources.filter(isKept).map(({ resource }) => resource.$refText));
  const written = [...ranks, highest].filter((rank) => rank.length > 0).map((rank) => rank.map(writeName).join(', '));
  return written.length > 0 ? `run(${written.join(' < ')})` : 'run';
}

function repeated(kind: ast.Kind, mention: ast.ResourceRef, source: Source): CheckFinding {
  const ranking = () => writeRanking(kind, (other) => other !== mention);
  return {
    at: placeOf(mention),
    message: `${shown(mention.resource.$refText)} is already ranked. Name each resource once.`,
    fixes: () => [{ title: 'Remove this one', edits: [source.replace(kind, ranking())] }],
  };
}

function incomplete(kind: ast.Kind, ranked: Set<string>, { declarations, source }: Reading): CheckFinding[] {
  const { resources } = declarations;
  const missing = [...new Set(resources.all.map(({ name }) => name))].filter(
    (name) => !ranked.has(name) && !source.isDoubtful(name),
  );
  // Each misspelt name may be one of those that are missing.
  if (missing.length <= [...ranked].filter((name) => !resources.get(name)).length) return [];
  const completed = () => writeRanking(kind, () => true, missing);
  const fixes = (): Fix[] => [
    { title: `Rank ${allShown(missing)} highest`, edits: [source.replace(kind, completed())] },
    { title: 'Have a ranking found', edits: [source.replace(kind, 'run')] },
  ];
  const message = `The ranking leaves out ${allShown(missing)}. Rank every resource, or write a bare \`run\` to have a ranking found.`;
  return [{ at: placeOf(kind), message, fixes }];
}
