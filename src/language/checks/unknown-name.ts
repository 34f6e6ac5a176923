import { AstUtils, type AstNode } from 'langium';
import { DISTRIBUTIONS } from '../distributions.js';
import type { Fix } from '../edits.js';
import { addParam, addResource, addToProcess } from '../fixes/additions.js';
import {
  isChance,
  isNeed,
  isProcess,
  isRoute,
  isStageCount,
  isWeight,
  isZoneRef,
  type Distribution,
} from '../generated/ast.js';
import { isZone } from '../layout.js';
import { allShown, shown, writeName } from '../names.js';
import { nearest } from '../nearest.js';
import { placeOf, placeOfText } from '../places.js';
import type { Reading } from '../reading.js';
import type { Unresolved } from '../references.js';
import type { Source } from '../source.js';
import { namedUnitMeant } from '../units.js';
import type { Check, CheckFinding } from './check.js';

const MOST_SUGGESTIONS = 3;
/** After this many comparisons of names, messages have no suggestion, and only the quick fix looks for one. */
const MOST_COMPARISONS = 200_000;
const KEYWORDS = {
  parameter: ['param'],
  resource: ['resource', 'carrier', 'zone'],
  process: ['process'],
  stage: ['stage', 'trip'],
};

export const unknownName: Check = {
  code: 'unknown-name',
  severity: 'error',
  explanation:
    'There is no such resource, stage, process, parameter or distribution. Case matters, and a stage is known only inside its own process.',
  examples: [
    'resource Robot\nprocess P { stage a uses Robto time 1 }',
    'resource M\nprocess P {\n  stage mill uses M time 1\n  route mill -> polish\n}',
    'resource M\nprocess P { stage a uses M rate 12/hour }',
    'resource M\nprocess P { stage a uses M time expo(4) }',
  ],
  *find(reading) {
    const { source, distributions, references } = reading;
    let comparisons = 0;
    for (const unresolved of references.unresolved) {
      const { reference, namespace } = unresolved;
      if (
        source.isDoubtful(reference.$refText) ||
        KEYWORDS[unresolved.kind].some((word) => source.scan.nameless.has(word))
      )
        continue;
      if (isInUnknownProcess(unresolved, reading)) continue;
      const at = placeOfText(reference.$refNode);
      const change = (name: string) => ({
        title: `Change to ${shown(name)}`,
        edits: [source.replace(at, writeName(name))],
      });
      const [meant] = (comparisons += namespace.all.length) <= MOST_COMPARISONS ? suggestions(unresolved, reading) : [];
      yield {
        at,
        message: messageOf(unresolved, meant, reading),
        fixes: () => [...suggestions(unresolved, reading).map(change), ...declaring(unresolved, reading)],
      };
    }
    for (const node of distributions) if (!DISTRIBUTIONS.has(node.kind)) yield unknownDistribution(node, source);
  },
};

/** The process has the error then, and nothing can be said of its stage. */
function isInUnknownProcess({ kind, node }: Unresolved, { declarations }: Reading): boolean {
  return kind === 'stage' && isStageCount(node) && !declarations.processes.get(node.process.$refText);
}

function namesCarrier(node: AstNode): boolean {
  return isRoute(node) || isChance(node);
}

function suggestions({ kind, node, reference, namespace }: Unresolved, { references }: Reading): string[] {
  const name = reference.$refText;
  // Among names that are equally near, one that nothing else uses is most likely the one that was meant.
  const known = namespace.all
    .filter(({ $container }) => !namesCarrier(node) || $container.$type === 'Carrier')
    .filter((declaration) => !isZoneRef(node) || (declaration.$type === 'Resource' && isZone(declaration)))
    .toSorted((a, b) => Number(references.used.has(a)) - Number(references.used.has(b)))
    .map((declaration) => declaration.name);
  const unit = kind === 'parameter' && name.length > 1 && namedUnitMeant(name);
  const near = nearest(name, known, Math.max(2, name.length / 2));
  const completions =
    name.length < 3 ? [] : known.filter((other) => other.toLowerCase().startsWith(name.toLowerCase()));
  return [...new Set([...(unit ? [unit] : []), ...near, ...completions])].slice(0, MOST_SUGGESTIONS);
}

function messageOf(
  { kind, node, reference }: Unresolved,
  meant: string | undefined,
  { declarations }: Reading,
): string {
  const name = reference.$refText;
  const process = isStageCount(node) ? shown(node.process.$refText) : 'this process';
  const special = namesCarrier(node) ? 'carrier' : isZoneRef(node) ? 'zone' : undefined;
  const start = `There is no ${special ?? kind} ${shown(name)}${kind === 'stage' ? ` in ${process}` : ''}.`;
  if (kind === 'stage' && declarations.resources.get(name))
    return `${start} That is a resource: declare a stage that \`uses\` it, and name the stage here.`;
  if (kind === 'parameter' && meant !== undefined && meant === namedUnitMeant(name))
    return `${start} If the unit is meant, it is written \`${meant}\`.`;
  if (meant === undefined) return `${start} Declare it with \`${special ?? KEYWORDS[kind][0]}\`.`;
  const looksSame = meant.normalize() === name.normalize();
  return `${start} Did you mean ${shown(meant)}${looksSame ? ', whose accents are encoded differently' : ''}?`;
}

function declaring({ kind, node, reference }: Unresolved, reading: Reading): Fix[] {
  const { source, declarations, values } = reading;
  const name = writeName(reference.$refText);
  const title = `Declare the ${kind} ${shown(reference.$refText)}`;
  if (kind === 'parameter') return [{ title, edits: [addParam(reading, `param ${name} = 1`)] }];
  if (namesCarrier(node))
    return [
      { title: `Declare the carrier ${shown(reference.$refText)}`, edits: [addResource(reading, `carrier ${name}`)] },
    ];
  if (isZoneRef(node)) return declaringZones(reference.$refText, reading);
  if (kind === 'resource') {
    const amount = Math.ceil((isNeed(node) && values.of(node.amount)?.amount) || 1);
    return [{ title, edits: [addResource(reading, `resource ${name}${amount > 1 ? ` capacity ${amount}` : ''}`)] }];
  }
  if (isStageCount(node)) {
    const constraint = node.$container;
    return [{ title: 'Remove it from the constraint', edits: [source.removeFrom(constraint, constraint.terms, node)] }];
  }
  if (isWeight(node)) {
    const mix = node.$container;
    return [{ title: 'Remove it from the mix', edits: [source.removeFrom(mix, mix.weights, node)] }];
  }
  const process = AstUtils.getContainerOfType(node, isProcess);
  const statement = `stage ${name}${declarations.resources.get(reference.$refText) ? ` uses ${name}` : ''}`;
  return process ? [{ title, edits: [addToProcess(source, process, process.stages.at(-1), statement)] }] : [];
}

/** Whoever writes the lanes first lacks many zones at once. */
function declaringZones(name: string, reading: Reading): Fix[] {
  const { unresolved } = reading.references;
  const all = [...new Set(unresolved.flatMap(({ node, reference }) => (isZoneRef(node) ? reference.$refText : [])))];
  const adding = (names: string[]) => [addResource(reading, `zone ${names.map(writeName).join(', ')}`)];
  return [
    { title: `Declare the zone ${shown(name)}`, edits: adding([name]) },
    ...(all.length > 1 ? [{ title: `Declare all ${all.length} missing zones`, edits: adding(all) }] : []),
  ];
}

function unknownDistribution(node: Distribution, source: Source): CheckFinding {
  const at = placeOf(node, 'kind');
  const start = `There is no distribution ${shown(node.kind)}.`;
  const known = [...DISTRIBUTIONS.keys()];
  const meant = /^(const|constant|det|deterministic)$/i.test(node.kind)
    ? 'fixed'
    : (nearest(node.kind, known, 2)[0] ?? known.find((kind) => node.kind.length > 2 && kind.startsWith(node.kind)));
  if (!meant) return { at, message: `${start} Use ${allShown(known, 'or')}.` };
  return {
    at,
    message: `${start} Did you mean ${shown(meant)}?`,
    fixes: () => [{ title: `Change to ${shown(meant)}`, edits: [source.replace(at, meant)] }],
  };
}
