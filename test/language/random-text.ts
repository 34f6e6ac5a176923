import fc from 'fast-check';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';

// Texts of the grammar, as lists of tokens. Few of them mean anything; they draw on few names, so that they nearly do.

const seq = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((list) => list.flat(99));
const maybe = (part) => fc.oneof(fc.constant([]), part);
const several = (part, most) => fc.array(part, { maxLength: most });
const list = (item, separator, most = 2) => seq(item, several(seq(separator, item), most));
const oneOf = (...words) => fc.constantFrom(...words);

function textsOver(name) {
  const number = oneOf('1', '2', '3', '0', '.5', '2.', '1e4');
  const unit = oneOf('ms', 'min', 'h');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: number, weight: 5 },
      seq(number, unit),
      seq(number, '/', unit),
      name,
      seq('-', tie('value')),
      seq('(', tie('value'), oneOf('+', '-', '*', '/'), tie('value'), ')'),
    ),
  }));
  const need = seq(maybe(seq(fc.oneof(number, name), '*')), name);
  const distribution = seq(oneOf('erlang', 'uniform', 'fixed', 'exp'), '(', list(value, ','), ')');
  const timing = fc.oneof(seq('time', fc.oneof(value, distribution)), seq('rate', value));
  const stage = seq('stage', name, maybe(seq('uses', list(need, '+'))), maybe(timing));
  const step = fc.oneof(name, seq('(', list(name, '|'), ')'));
  const keep = seq('keep', value, oneOf('edge', 'edges', 'stage', 'stages', 'route', 'routes'));
  const inProcess = fc.oneof(
    { arbitrary: stage, weight: 4 },
    { arbitrary: seq('route', step, '->', list(step, '->', 1)), weight: 2 },
    seq('limit', value),
    keep,
    seq('pin', list(name, '->', 1)),
    seq('drop', list(name, '->', 1)),
  );
  const kind = fc.oneof(oneOf('optimal', 'banker', 'run'), seq('run', '(', list(list(name, ','), '<'), ')'));
  const statement = fc.oneof(
    { arbitrary: seq('process', name, '{', several(inProcess, 7), '}'), weight: 4 },
    { arbitrary: seq('resource', list(name, ','), maybe(seq('capacity', value))), weight: 2 },
    seq('param', name, '=', value),
    seq('mix', list(seq(name, '=', value), ',')),
    seq('supervisor', list(kind, '|')),
    seq('phases', value),
    keep,
  );
  return seq(several(statement, 6));
}

const SPACES = [' ', ' ', ' ', '', '', '\n', '\n\n\n', '\r\n', '\t', ' // line  \n', ' /* block */', '\n/* a\n b */ '];

function laidOut(tokens) {
  return fc.tuple(tokens, fc.infiniteStream(oneOf(...SPACES))).map(([words, spaces]) =>
    words.reduce((text, word) => {
      const space = spaces.next().value;
      return text + (space === '' && /^[\w.]{2}$/.test(text.slice(-1) + word[0]) ? ' ' : space) + word;
    }, ''),
  );
}

export const keywordTokens = textsOver(oneOf('a', '"b 2"', ...KEYWORDS));
export const grammaticalText = laidOut(fc.oneof(keywordTokens, textsOver(oneOf('a', 'b', '"c 3"', 'stage'))));
export const respaced = (tokens) => laidOut(fc.constant(tokens));
