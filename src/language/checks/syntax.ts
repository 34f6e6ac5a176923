import type { Fix } from '../edits.js';
import type { Reading } from '../reading.js';
import type { ParseError } from '../syntax/parse-error.js';
import type { Check, CheckFinding } from './check.js';

const inProcess = (line: string) =>
  `resource A, B\nprocess P {\n  stage a uses A time 1\n  stage b uses B time 2\n  ${line}\n}`;
const inStage = (rest: string) => `resource A, B\nprocess P {\n  stage a uses ${rest}\n}`;

export const syntax: Check = {
  code: 'syntax',
  severity: 'error',
  isSyntactic: true,
  explanation:
    'The text does not follow the grammar. A common mistake is recognised and read as it was meant, and ' +
    'a statement that cannot be understood is skipped. In both cases the rest of the file is still checked.',
  examples: [
    inProcess('route a ->'),
    inProcess('route a → b'),
    inProcess('route a => b'),
    inProcess('a -> b'),
    inProcess('rotue a -> b'),
    inProcess('route a -> b;'),
    inProcess('route a -> b # the only plan'),
    inProcess('chance a -> b: 100%'),
    inStage('A + B yield 98% time 1'),
    inStage('A, B time 1'),
    inStage('A and B time 1'),
    inStage('A or B time 1'),
    inStage('A + B lasts 1'),
    inStage('A + B time 2,5'),
    inStage('A + B time 30 sec'),
    inStage('A + B time 4 minutes'),
    inStage('A + B time 1 h 30 min'),
    'resource “CNC 3”\nprocess P { stage a uses "CNC 3" time 1 }',
    'resource CNC 3\nprocess P { stage a uses "CNC 3" time 1 }',
    'resource Mill mtbf 40 h\nprocess P { stage a uses Mill time 4 min }',
    'resource Mill mtbf 40 h mttr 2 h capacity 2\nprocess P { stage a uses Mill time 4 min }',
  ],
  find: (reading) => parseErrorsOf(reading, 'syntax'),
};

export function* parseErrorsOf({ source }: Reading, wanted: ParseError['code']): Iterable<CheckFinding> {
  const { errors } = source.scan;
  for (const error of errors.filter(({ code }) => code === wanted)) {
    const { offset, end, ...at } = error.at;
    yield { at, message: error.message, fixes: () => [...error.fixes, ...everywhere(error, errors)] };
  }
}

/** People tend to repeat a mistake, so this fix corrects every place that has the same one. */
function everywhere({ message, fixes }: ParseError, errors: ParseError[]): Fix[] {
  const alike = errors.filter((other) => other.message === message && other.fixes[0]?.title === fixes[0]?.title);
  if (fixes.length !== 1 || alike.length < 2) return [];
  const edits = alike.flatMap((other) => other.fixes[0].edits).sort((a, b) => a.offset - b.offset);
  if (edits.some(({ offset }, index) => index > 0 && offset < edits[index - 1].end)) return [];
  return [{ title: `${fixes[0].title} in all ${alike.length} places`, edits }];
}
