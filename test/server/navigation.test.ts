import {
  expectFindReferences,
  expectFoldings,
  expectGoToDefinition,
  expectHighlight,
  expectSymbols,
} from 'langium/test';
import { expect, test } from 'vitest';
import { open, ras, shared } from './features.js';

test.each([
  ['a resource', 'resource <|R|> process P { stage a uses <|>R }'],
  ['a quoted name', 'resource <|"CNC 3"|> process P { stage a uses 2 * "CNC<|> 3" }'],
  ['a name quoted only once', 'resource <|R|> process P { stage a uses "R<|>" }'],
  ['a keyword', 'resource R process P { stage <|drop|> uses R stage b uses R route b -> dr<|>op }'],
  ['the end of a name', 'param <|time|> = 1 resource R process P { stage a uses R time time<|> }'],
  ['a process', 'process <|mix|> { stage a limit 1 } mix <|>mix = 1'],
  ['a ranked resource', 'resource A, <|run|> supervisor run(A < <|>run)'],
  ['the stage of its own process', 'process P { stage a } process Q { stage <|a|> pin <|>a }'],
  ['a name after a syntax error', 'resource <|R|>\nprocess P {\n route ->\n stage a uses <|>R\n}'],
])('definition finds %s', (_, text) => expectGoToDefinition(ras)({ text, index: 0, rangeIndex: 0 }));

test('references and highlights keep the namespaces apart', async () => {
  const text = `param stage = 2 resource stage
    process P { stage <|<|>stage|> uses stage * stage stage b route <|"st<|>age"|> -> b pin <|stage|> }
    process Q { stage stage pin stage }`;
  await expectFindReferences(ras)({ text, includeDeclaration: true });
  await expectHighlight(ras)({ text });
});

test('references can leave the declaration out', () =>
  expectFindReferences(ras)({ text: 'param <|>n = 1 param m = <|n|> * <|<|>n|>', includeDeclaration: false }));

test('open models do not see each other’s names', async () => {
  const first = await open('resource <|>Shared process P { stage a uses Shared }');
  const second = await open('process P { stage a uses <|>Shared }', { documentUri: 'untitled:Untitled-1' });
  expect(second.document.diagnostics.map(({ code }) => code)).toContain('unknown-name');
  expect(await ras.lsp.DefinitionProvider.getDefinition(second.document, second.params)).toBeUndefined();
  expect((await ras.lsp.CompletionProvider.getCompletion(second.document, second.params)).items).toEqual([]);
  const context = { includeDeclaration: true };
  const found = await ras.lsp.ReferencesProvider.findReferences(first.document, { ...first.params, context });
  expect(found.map(({ uri }) => uri)).toEqual([first.uri, first.uri]);
});

test('the outline is in the order of the text, with stages under their process', () =>
  expectSymbols(ras)({
    text: `resource "CNC 3", "" capacity 2
      process process { stage drop uses 2 * "CNC 3" time erlang(3, 4 min) stage b rate 2/h }
      param speed = 1 + 2`,
    symbolToString: ({ name, detail, children = [] }) =>
      [`${name}: ${detail}`, ...children.map((child) => `${child.name}: ${child.detail}`)].join(' / '),
    expectedSymbols: [
      'CNC 3: capacity 2',
      '"": capacity 2',
      'process: 2 stages / drop: uses 2 * "CNC 3" time erlang(3, 4 min) / b: rate 2/h',
      'speed: = 1 + 2',
    ],
  }));

test('a search for symbols finds stages', async () => {
  const { uri } = await open('process Gear { stage deburring }');
  const found = await shared.lsp.WorkspaceSymbolProvider.getSymbols({ query: 'debur' });
  expect(found).toMatchObject([{ name: 'deburring', containerName: 'Gear', location: { uri } }]);
});

test('comments, processes and long statements fold', () =>
  expectFoldings(ras)({
    text: `<|// One
      // two.|>

      <|process process {
        stage a // beside
        stage b // beside
        <|route a
          -> b|>|>
      }
      process Q { stage a }
      <|process Unclosed {
        stage a|>`,
  }));
