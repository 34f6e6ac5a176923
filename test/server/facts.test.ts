import { expectFormatting, highlightHelper } from 'langium/test';
import { expect, test } from 'vitest';
import { formatModel } from '../../src/language/format.js';
import { model } from '../support/models.js';
import { manyPlans, open, ras } from './features.js';

async function lensesOf(text) {
  const { document, params } = await open(text);
  const lenses = await ras.lsp.CodeLensProvider.provideCodeLens(document, params);
  return lenses.map(({ range, command }) => `${range.start.line}: ${command.title}`);
}

const ANALYSES = ['0: Thin routes', '0: Maximize throughput', '0: Simulate'];
const FORK = 'resource A, B, C\nprocess P {\nstage a uses A\nstage b uses B\nstage c uses C\nroute (a | b) -> c\n';

test('lenses offer the analyses, and give the size and the plans', async () => {
  expect(await lensesOf(`${FORK}}`)).toEqual([
    ...ANALYSES,
    expect.stringMatching(/^0: at least [48] states$/),
    '1: 2 plans, 3 stages, 2 edges',
  ]);
  expect(await lensesOf(`${FORK}drop a }`)).toContain('1: 1 plan, 2 of 3 stages, 1 of 2 edges');
  expect(await lensesOf(`${FORK}route c -> a }`)).toEqual(ANALYSES);
  expect(await lensesOf('\n')).toEqual(['0: Start from an example']);
});

test('a lens counts 2^40 plans', async () => {
  expect(await lensesOf(manyPlans())).toContain('1: 1,099,511,627,776 plans, 80 stages, 156 edges');
});

async function withHints(text) {
  const { document, params, everything, edited } = await open(text);
  const hints = await ras.lsp.InlayHintProvider.getInlayHints(document, { ...params, range: everything });
  return edited(
    hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: `‹${label}›` })),
  );
}

test.each([
  'param a = 3 param b = a * 2‹= 6› param c = -1 param t = 1 h / b‹= 10 min› param r = 1 / t‹= 6/h›',
  'param n = 2 resource R capacity n + 1‹= 3› process P { stage a uses n * R rate 12/h limit n‹= 2› }',
  'process P { stage a time uniform(‹low:›1 min, ‹high:›5 min)‹mean 3 min› stage b time fixed(2 s) }',
  'process P { stage a time erlang(‹k:›2, ‹mean:›4) } process Q { stage a } mix P = 1‹(25%)›, Q = 3‹(75%)›',
  'param broken = 1 / 0 param unknown = 2 * nothing',
])('inlay hints: %s', async (expected) => {
  expect(await withHints(expected.replace(/‹.*?›/g, ''))).toBe(expected);
});

async function dimmedIn(text) {
  const { document, textAt } = await open(text);
  const hints = document.diagnostics.filter(({ code }) => code === 'out-of-service');
  for (const hint of hints) expect(hint).toMatchObject({ severity: 4, tags: [1] });
  return hints.map(({ range }) => textAt(range));
}

test('dropped stages and edges are dimmed, with what trimming takes along', async () => {
  expect(await dimmedIn(`${FORK}}`)).toEqual([]);
  expect(await dimmedIn(`${FORK}drop a }`)).toEqual(['stage a uses A', 'a']);
  expect(await dimmedIn(`${FORK}drop b -> c }`)).toEqual(['stage b uses B', 'b']);
  expect(await dimmedIn(`${FORK}route a -> b\ndrop a -> b }`)).toEqual(['stage b uses B', 'b', '->', 'a', 'b']);
});

test('a word is coloured by its part, not by its spelling', async () => {
  const { tokens } = await highlightHelper(ras)(
    'param rate = 2 resource time, "a b" process process { stage drop uses time time fixed(rate * 1 s) drop drop }',
  );
  expect(tokens.map(({ text, tokenType }) => `${text}:${tokenType}`).join(' ')).toBe(
    'param:keyword rate:variable resource:keyword time:type "a b":type process:keyword process:class stage:keyword ' +
      'drop:function uses:keyword time:type time:keyword fixed:function rate:variable s:number drop:keyword drop:function',
  );
});

test.each([model('names-and-units'), ` resource  "a  b",c // d  \r\nprocess P{stage a uses c\r\n\r\n\r\nstage bb}`])(
  'formatting gives what the command gives',
  (before) => expectFormatting(ras)({ before, after: formatModel(before) }),
);

test('a selection is formatted alone', () =>
  expectFormatting(ras)({
    before: 'param a=1\n  param b=2\nparam c=3',
    after: 'param a=1\nparam b = 2\nparam c=3',
    range: { start: { line: 1, character: 2 }, end: { line: 1, character: 11 } },
  }));

test('a text with a syntax error is not formatted', () =>
  expectFormatting(ras)({ before: 'param a=1 param b=', after: 'param a=1 param b=' }));
