import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';
import { open, ras } from './features.js';

async function renamed(marked, newName) {
  const { document, params, uri, edited } = await open(marked);
  return edited((await ras.lsp.RenameProvider.rename(document, { ...params, newName })).changes[uri]);
}

test.each([
  ['Mill', 'Mill'],
  ['CNC 4', '"CNC 4"'],
  ['"CNC 4"', '"CNC 4"'],
  ['"Mill"', 'Mill'],
  [' Öfen ', 'Öfen'],
  ['3rd', '"3rd"'],
  ['5" \\ disc', '"5\\" \\\\ disc"'],
])('the new name %s is written %s', async (typed, written) => {
  const text = (name) => `resource ${name} process P { stage a uses ${name} } supervisor run(${name}) // "CNC 3"`;
  expect(await renamed(text('"CNC<|> 3"'), typed)).toBe(text(written));
});

test('a stage is renamed in its own process only', async () => {
  const text = (name) => `process P { stage ${name} stage b route ${name} -> b drop ${name} } process Q { stage drop }`;
  expect(await renamed(text('dr<|>op'), 'x')).toBe(text('x'));
});

test('any name can become any keyword, and the model stays valid', async () => {
  const text = `param n = 1\nresource R capacity n\nprocess P {\n stage a uses n * R time n\n stage b uses R rate n
    route a -> b\n pin a\n keep n edges\n}\nmix P = n\nsupervisor run(R)`;
  for (const declaration of ['param ', 'resource ', 'process ', 'stage ']) {
    for (const keyword of KEYWORDS) {
      const { system } = compile(await renamed(text.replace(declaration, `${declaration}<|>`), keyword));
      expect(system?.processes[0].edges, `${declaration}${keyword}`).toEqual([[0, 1]]);
    }
  }
});

test('renaming the second of two declarations mends the duplicate', async () => {
  expect(await renamed('resource R, <|>R process P { stage a uses R }', 'S')).toBe(
    'resource R, S process P { stage a uses R }',
  );
});

test.each([
  ['resource <|>A, B', 'B', 'already a resource `B`'],
  ['param <|>n = 1', 'min', 'is a unit'],
  ['resource <|>A', '  ', 'cannot be empty'],
  ['process P {\n stage <|>a\n stage b\n route a ->\n}', 'c', 'syntax error'],
])('in %j, the name %j is refused', (text, name, reason) => expect(renamed(text, name)).rejects.toThrow(reason));

test('only declared names can be renamed', async () => {
  const prepared = async (marked) => {
    const { document, params, textAt } = await open(marked);
    const range = await ras.lsp.RenameProvider.prepareRename(document, params);
    return range && textAt(range);
  };
  expect(await prepared('resource "a <|>b"')).toBe('"a b"');
  for (const text of ['reso<|>urce R', 'param r = 12/<|>h', 'param r = <|>nothing'])
    expect(await prepared(text)).toBeUndefined();
});
