import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/language/edits.js';
import { check, codesOf, fixed, fixesOf, problemsOf } from './check.js';

const CELL = `resource A, B capacity 2
process P {
  stage a uses A + B time 1.5 min
  stage b uses 2 * B rate 12/h
  stage c uses A time erlang(2, 30 s)
  route (a | b) -> c // the plans
  keep 1 edge
}
mix P = 1
`;

describe('a common mistake is one error, whose first fix gives the model that was meant', () => {
  test.each([
    ['-> c', '⟦→⟧ c', 'An edge is written `a -> b`.'],
    ['-> c', '⟦=>⟧ c', 'An edge is written'],
    ['-> c', '⟦-->⟧ c', 'An edge is written'],
    ['-> c', '⟦–>⟧ c', 'An edge is written'],
    ['-> c', '⟦then⟧ c', 'An edge is written'],
    [') -> c', ')⟦,⟧ c', 'An edge is written'],
    [') -> c', ') ⟦c⟧', 'joined by `->`'],
    ['(a | b)', '(a⟦,⟧ b)', 'separated by `|`'],
    ['(a | b)', '(a ⟦or⟧ b)', 'separated by `|`'],
    ['(a | b)', 'a ⟦|⟧ b', 'stand in parentheses'],
    ['(a | b)', 'a ⟦|⟧ b)', 'stand in parentheses'],
    ['(a | b)', '(a | ⟦b⟧', '`)` is missing'],
    ['route (', 'route ⟦main⟧: (', 'has no name'],
    ['A + B', 'A⟦,⟧ B', 'joined by `+`'],
    ['A + B', 'A ⟦and⟧ B', 'joined by `+`'],
    ['A + B', 'A ⟦&⟧ B', 'joined by `+`'],
    ['A + B', 'A ⟦B⟧', 'joined by `+`'],
    ['2 * B', '2 ⟦x⟧ B', 'written `*`'],
    ['2 * B', '2 ⟦×⟧ B', 'written `*`'],
    ['2 * B', '2 ⟦B⟧', '`2 * Rack`'],
    ['2 * B', '2⟦B⟧', '`2 * Rack`'],
    ['2 * B', '⟦B⟧ * 2', 'The amount comes first'],
    ['uses A + B', '⟦needs⟧ A + B', 'Write `uses`'],
    ['uses A + B', '⟦A⟧ + B', 'follow `uses`'],
    ['uses A + B time 1.5 min', 'time 1.5 min ⟦uses⟧ A + B', '`uses` comes before the time'],
    ['B time 1.5', 'B⟦,⟧ time 1.5', 'No sign is needed'],
    ['time 1.5', '⟦1.5⟧', 'follows `time`'],
    ['time 1.5', 'time ⟦=⟧ 1.5', 'No sign is needed'],
    ['1.5', '⟦1,5⟧', 'write `1.5`'],
    ['1.5 min', '1.5 ⟦minutes⟧', 'written `min`'],
    ['1.5 min', '1.5 ⟦mni⟧', 'written `min`'],
    ['30 s', '30 ⟦sec⟧', 'written `s`'],
    ['12/h', '12 ⟦per⟧ hour', '`/h`'],
    ['2, 30 s', '2⟦;⟧ 30 s', 'separated by `,`'],
    ['1.5 min', '1.5 min⟦;⟧', 'needs no `;`'],
    ['}', '}⟦;⟧', 'needs no `;`'],
    ['// the', '⟦#⟧ the', 'starts with `//`'],
    ['resource A, B', '⟦resources⟧ A, B', 'Write `resource`'],
    ['resource A, B', '⟦machine⟧ A, B', 'Write `resource`'],
    ['resource A, B', 'resource A ⟦B⟧', 'separated by `,`'],
    ['resource A, B', 'resource A⟦，⟧ B', 'separated by `,`'],
    ['capacity 2', '⟦capcity⟧ 2', 'Write `capacity`'],
    ['capacity 2', 'capacity 2 ⟦units⟧', 'cannot stand here'],
    ['stage a', '⟦Stage⟧ a', 'Write `stage`'],
    ['stage a', '⟦a⟧', 'needs `stage` at its start'],
    ['stage a', 'stage a⟦:⟧', 'No sign is needed'],
    ['stage a', 'stage a⟦\u200b⟧', 'invisible character here (U+200B)'],
    ['process P {', 'process ⟦P⟧', 'needs `{`'],
    ['process P {', 'process P⟦:⟧', 'between `{` and `}`'],
    ['}', '⟦end⟧', 'ends with `}`'],
    ['}', '}⟦}⟧', 'closes no process'],
    ['1 edge', '⟦edge⟧ 1', 'The number comes first'],
    ['P = 1', 'P⟦:⟧ 1', 'given with `=`'],
  ])('%s as %s', (meant, written, message) => {
    const marked = CELL.replace(meant, written);
    check(marked, `syntax: ${message}`);
    expect(fixed(marked)).toBe(CELL);
  });

  test.each([
    ['⟦“CNC 3”⟧', '"CNC 3"', 'straight double quotes'],
    ['⟦„CNC 3“⟧', '"CNC 3"', 'straight double quotes'],
    ["⟦'CNC 3'⟧", '"CNC 3"', 'straight double quotes'],
    ['⟦"CNC 3⟧', '"CNC 3"', 'needs a closing `"`'],
    ['⟦CNC 3⟧', '"CNC 3"', 'has a space'],
    ['⟦Paint booth⟧', '"Paint booth"', 'has a space'],
    ['⟦pick-up⟧', '"pick-up"', 'has a sign'],
    ['⟦3D⟧', '"3D"', 'starts with a digit'],
  ])('the name %s, where it is declared or used', (written, meant, message) => {
    const model = (declared, used) => `resource ${declared}\nprocess P {\n  stage a uses ${used} time 1\n}`;
    for (const marked of [model(written, meant), model(meant, written)]) {
      check(marked, `syntax: ${message}`);
      expect(fixed(marked)).toBe(model(meant, meant));
    }
  });
});

test.each([
  ['-> c', '⟦->⟧', 'A route needs a stage after `->`.'],
  ['-> c', '-> ⟦->⟧ c', 'A route needs a stage after `->`.'],
  ['(a | b)', '⟦[⟧a | b]', 'A group is written `(a | b)`.'],
  ['uses A + B', 'uses ⟦time⟧ 1 min //', 'needs a resource after `uses`'],
  ['A + B', 'A ⟦or⟧ B', 'declare two stages'],
  ['stage a uses', 'stage ⟦uses⟧', 'A stage needs a name'],
  ['time 1.5 min', '⟦time⟧', '`time` needs a value'],
  ['1.5 min', '1.5 ⟦weeks⟧', '`weeks` is not a unit'],
  ['1.5 min', '⟦fixed⟧ 2 min', 'in parentheses: `fixed(t)`'],
  ['30 s)', '30) ⟦s⟧', 'inside the parentheses'],
  ['mix P = 1', '⟦/*⟧ mix', 'never closed'],
  ['mix P = 1', '⟦limit⟧ 3', 'belongs inside a process'],
  ['mix P = 1', 'supervisor ⟦best⟧', '`optimal`, `banker`, `run` or `none`'],
  ['resource A', '⟦My⟧ first\nmodel, at last\nresource A', 'A statement starts with'],
])('%s as %s is one error in the words of the language', (meant, written, message) => {
  check(CELL.replace(meant, written), `syntax: ${message}`);
});

describe('an unknown word after a name', () => {
  test.each([
    ['capacity 2', '⟦size⟧ 2', 'capacity'],
    ['capacity 2', '⟦capa⟧ 2', 'capacity'],
    ['uses A + B', '⟦utilises⟧ A + B', 'uses'],
    ['uses 2 * B', '⟦holds⟧ 2 * B', 'uses'],
    ['time 1.5', '⟦lasts⟧ 1.5', 'time'],
    ['time erlang', '⟦lasts⟧ erlang', 'time'],
    ['rate 12/h', '⟦speed⟧ 12/h', 'rate'],
  ])('in place of `%s` suggests the keyword', (meant, written, keyword) => {
    const marked = CELL.replace(meant, written);
    check(marked, `syntax: is not a keyword. Did you mean \`${keyword}\`?`);
    expect(fixed(marked)).toBe(CELL);
  });

  test.each([
    ['resource M ⟦capacty⟧\nprocess P { stage a uses M }', 'Did you mean `capacity`?'],
    ['resource M ⟦capcity⟧ = 2\nprocess P { stage a uses M }', 'Did you mean `capacity`?'],
    ['resource "M 1" ⟦size⟧ 2\nprocess P { stage a uses "M 1" }', 'Did you mean `capacity`?'],
    ['resource M ⟦weight⟧ 4 capacity 2\nprocess P { stage a uses M }', 'can only be `capacity`'],
    [
      'resource M\nprocess P { stage a uses M ⟦pause⟧ 3 time 1 }',
      'can only be `time`, `rate`, `wait`, `yield` or `cost`',
    ],
  ])('in %j is one error', (marked, message) => check(marked, `syntax: ${message}`));

  test('is still recognised when it is repeated', () => {
    const marked = 'resource M\nprocess P {\n  stage a uses M ⟦lasts⟧ 1\n  stage b uses M ⟦lasts⟧ 1\n}';
    check(marked, 'syntax: Did you mean `time`?', 'syntax: Did you mean `time`?');
  });

  test('may also be a part of a name that nothing else mentions', () => {
    expect(Object.values(fixesOf('resource CNC mill 3'))).toEqual(['resource CNC capacity 3', 'resource "CNC mill 3"']);
  });

  test('is a part of the name if that is used so', () => {
    check('resource ⟦CNC mill 3⟧\nprocess P { stage a uses "CNC mill 3" }', 'syntax: has a space');
  });
});

test('a parameter without `=` is not taken for a name with a space', () => {
  const marked = CELL.replace('capacity 2', 'capacity n\nparam n ⟦2⟧');
  check(marked, 'syntax: needs `=`');
  expect(fixed(marked)).toContain('param n = 2');
});

test('the fence of a pasted code block is named as one', () => {
  const marked = `⟦\`\`\`ras⟧\n${CELL}`;
  check(marked, 'syntax: Markdown');
  expect(fixed(marked).trimStart()).toBe(CELL);
});

describe('after a syntax error', () => {
  test('the rest of the file is still checked, in the same process too', () => {
    check(
      `resource A, B
       process P {
         stage a uses ⟦Z⟧ time 1
         stage b uses ⟦2 * B⟧ time 1
         route a ⟦->⟧
         route a -> ⟦c⟧
       }
       process Q { stage ⟦a⟧ time ⟦-1⟧ }`,
      'unknown-name',
      'over-capacity',
      'syntax',
      'unknown-name',
      'unbounded',
      'bad-value',
    );
  });

  test('a common mistake is read as it was meant', () => {
    check(
      'resource A process P { stage a uses A time 1 ⟦sec⟧ stage b uses A time ⟦2⟧ route a ⟦→⟧ b ⟦route b -> a⟧ }',
      'syntax',
      'mixed-units',
      'syntax',
      'cycle',
    );
  });

  test('nothing is blamed on what could not be read', () => {
    check('resource A ⟦capacity⟧\nprocess P { stage a uses 2 * A time 1 }', 'syntax');
    check('param t = ⟦*⟧ 2\nresource A process P { stage a uses A time t }', 'syntax');
    check('process P {\n  stage a time 1\n  ⟦limit⟧\n}', 'syntax');
    check('resource A\nprocess ⟦{⟧ stage a uses A }\nmix P = 1', 'syntax');
  });

  test('a process without its `}` ends where the next starts', () => {
    const marked = 'resource A\nprocess ⟦P⟧ {\n  stage a uses A // first\nprocess Q { stage a uses A }';
    check(marked, 'syntax: needs a `}` after line 3');
    expect(fixed(marked)).toContain('// first\n}\nprocess Q');
  });
});

describe('fixes', () => {
  test('a comma before three digits may be either kind', () => {
    expect(Object.keys(fixesOf(CELL.replace('1.5', '1,500')))).toEqual(['Write `1.500`', 'Write `1500`']);
  });

  test('one fix corrects a repeated mistake everywhere', () => {
    const written = CELL.replace(/(?<=[^{])$/gm, ';')
      .replace('plans;', 'plans')
      .replace(/;$/, '');
    expect(fixesOf(written)['Remove `;` in all 7 places']).toBe(CELL);
  });

  test.each([
    ['resource A capacity 2, B capacity 3\n', 'resource A capacity 2\nresource B capacity 3\n'],
    ['resource A(2)\n', 'resource A capacity 2\n'],
    ['resource A: 2\n', 'resource A capacity 2\n'],
    ['resource A,\nparam t = 1', 'resource A\nparam t = 1'],
    ['param t = 1 h 30 min', 'param t = 1 h + 30 min'],
    ['param t = (1 + 2) min', 'param t = (1 + 2) * min'],
    ['process P {\n  drop a, b\n}', 'process P {\n  drop a\n  drop b\n}'],
    ['process P {\n  resource A\n}', 'resource A\nprocess P {\n}'],
  ])('%j', (written, meant) => {
    const [syntaxFix] = problemsOf(written).filter(({ diagnostic }) => diagnostic.code === 'syntax');
    const mended = applyEdits(written, syntaxFix.fixes()[0].edits);
    expect(mended).toBe(meant);
    expect(codesOf(mended)).not.toContain('syntax');
  });
});
