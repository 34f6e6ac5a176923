import type { AstNode } from 'langium';
import type { Fix } from '../edits.js';
import { isMix, isStart } from '../generated/ast.js';
import { allShown } from '../names.js';
import { placeOf } from '../places.js';
import { directionsOf, type SettingsReading } from '../settings.js';
import type { Source } from '../source.js';
import { statementOf, statementsIn } from '../statements/all.js';
import { MODEL_STATEMENTS, PROCESS_STATEMENTS } from '../syntax/keywords.js';
import type { Check, CheckFinding } from './check.js';

const singles = (keywords: string[]) => allShown(keywords.filter((keyword) => statementOf(keyword).isSingle));

export const repeatedStatement: Check = {
  code: 'repeated-statement',
  severity: 'error',
  explanation: `A model has at most one ${singles(MODEL_STATEMENTS)}, and a process at most one ${singles(PROCESS_STATEMENTS)}. A changeover has one time.`,
  examples: [
    'resource M\nprocess P { stage a uses M time 1 }\nprocess Q { stage a uses M time 2 }\nmix P = 2\nmix Q = 1',
  ],
  *find({ model, source, settings }) {
    for (const entry of settings.values()) yield* repeatedChangeovers(entry, source);
    for (const block of [model, ...model.processes]) {
      for (const [{ keyword, isSingle }, nodes] of statementsIn(block))
        if (isSingle) yield* repeats(keyword, nodes, source);
    }
  },
};

function* repeats(keyword: string, [first, ...others]: AstNode[], source: Source): Iterable<CheckFinding> {
  for (const node of others) {
    const { line } = placeOf(first);
    yield {
      at: placeOf(node),
      message: `\`${keyword}\` is already set on line ${line}. Make one statement of the two.`,
      fixes: () => [
        ...joining(first, node, source),
        { title: 'Remove this one', edits: [source.remove(node)] },
        { title: `Remove the one on line ${line}`, edits: [source.remove(first)] },
      ],
    };
  }
}

function* repeatedChangeovers({ declaration, changeovers }: SettingsReading, source: Source): Iterable<CheckFinding> {
  const list = declaration.$container;
  const known = new Map<string, AstNode>(list.$type === 'Carrier' && list.travel ? [['', list.travel]] : []);
  for (const node of changeovers) {
    const keys = node.from ? directionsOf(node).map((pair) => JSON.stringify(pair)) : [''];
    const first = keys.map((key) => known.get(key)).find(Boolean);
    for (const key of keys) if (!known.has(key)) known.set(key, node);
    if (!first) continue;
    yield {
      at: placeOf(node),
      message: `This changeover already has a time, on line ${placeOf(first).line}. Remove one of the two.`,
      fixes: () => [{ title: 'Remove this one', edits: [source.remove(node)] }],
    };
  }
}

function joining(first: AstNode, second: AstNode, source: Source): Fix[] {
  if (isStart(first) && isStart(second)) {
    const stages = second.stages.map((stage) => `, ${source.textOf(stage)}`).join('');
    return [{ title: 'Join the two lists', edits: [source.append(first, stages), source.remove(second)] }];
  }
  if (!isMix(first) || !isMix(second)) return [];
  const named = new Set(first.weights.map(({ process }) => process.$refText));
  if (second.weights.some(({ process }) => named.has(process.$refText))) return [];
  const weights = second.weights.map((weight) => `, ${source.textOf(weight)}`).join('');
  return [{ title: 'Join the two mixes', edits: [source.append(first, weights), source.remove(second)] }];
}
