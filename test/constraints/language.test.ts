import { expectCompletion } from 'langium/test';
import { describe, expect, test } from 'vitest';
import { formatModel } from '../../src/language/format.js';
import { constraintsOf } from '../../src/model/constraints.js';
import { check, codesOf, fixed, fixesOf } from '../language/check.js';
import { open, ras } from '../server/features.js';
import { systemOf } from '../support/models.js';
import { CORRIDOR, TWO_WAY } from './texts.js';

const line = (text) => CORRIDOR + text;

test('weights of a repeated stage add up, and parameters and quotes stand anywhere', () => {
  const text = `param n = 2 resource R capacity 9
    process "A b" { stage "x.y" uses R time 1 } process require { stage none uses R time 1 }
    require "A b"."x.y" + n * require.none + 2*"A b"."x.y" <= 2 * n`;
  expect(constraintsOf(systemOf(text, { set: { n: 4 } }))).toMatchObject([
    {
      name: '"A b"."x.y" + n * require.none + 2 * "A b"."x.y" <= 2 * n',
      terms: [
        { process: 0, stage: 0, weight: 3 },
        { process: 1, stage: 0, weight: 4 },
      ],
      most: 8,
    },
  ]);
});

test('a trip counts on all its legs', () => {
  const { uses } = systemOf(`${TWO_WAY} require Out.go + Back.go <= 1`).processes[0].stages[1].trip;
  expect(uses).toEqual([{ resource: 3, amount: 1 }]);
});

test('a constraint bounds a stage that holds nothing', () => {
  expect(codesOf('process P { stage a time 1 } require P.a <= 3')).toEqual([]);
});

test('a ranking names no constraint, in the text or as an option', () => {
  const text = line('require East.e1 + West.w1 <= 1');
  const ranks = (system) => system.supervisors[0].ranks;
  expect(ranks(systemOf(`${text} supervisor run(Right < Left)`))).toEqual([1, 0, 0]);
  expect(ranks(systemOf(text, { supervisor: 'run(Right < Left)' }))).toEqual([1, 0, 0]);
});

describe('mistakes', () => {
  test.each([
    ['require East.e1 + ⟦2 * West.w1⟧ <= 1', 'over-capacity: No job could pass', 'East.e1 + 2 * West.w1 <= 2'],
    ['require East.e1 + West.w1 + ⟦East.e1⟧ <= 1', 'over-capacity: counts 2', 'East.e1 + West.w1 + East.e1 <= 2'],
    ['require ⟦East.e1⟧ + West.w1 <= 0', 'over-capacity: the bound is 0', 'East.e1 + West.w1 <= 1'],
    ['require East.⟦e3⟧ + West.w1 <= 1', 'unknown-name: no stage `e3` in `East`', 'East.e1 + West.w1 <= 1'],
    ['require ⟦Eats⟧.e1 + West.w1 <= 1', 'unknown-name: no process `Eats`', 'East.e1 + West.w1 <= 1'],
    ['require East.e1 + West.w1 ⟦<⟧ 2', 'syntax: ends with `<=`', 'East.e1 + West.w1 <= 1'],
    ['require East.e1 + West.w1 ⟦≤⟧ 1', 'syntax: is written `<=`', 'East.e1 + West.w1 <= 1'],
    ['require East.e1⟦,⟧ West.w1 <= 1', 'syntax: joined by `+`', 'East.e1 + West.w1 <= 1'],
    ['require East.e1 + West.w1 <= ⟦1.5⟧', 'bad-value: must be a whole number', 'East.e1 + West.w1 <= 2'],
  ])('%s', (marked, expected, mended) => {
    check(line(marked), expected);
    expect(fixed(line(marked))).toBe(line(`require ${mended}`));
  });

  test.each([
    ['require e1 ⟦+⟧ w1 <= 1', 'syntax: each named with its process'],
    ['require East.e1 ⟦-⟧ West.w1 <= 1', 'syntax: no weight can be negative'],
    ['require East.e1 ⟦>⟧= 1', 'syntax: the most that the sum may be'],
  ])('%s', (marked, expected) => check(line(marked), expected));

  test('the parts of a fork that a constraint keeps apart', () => {
    const text = `resource A, B, C process P { stage a uses A time 1 stage b uses B time 1 stage c uses C time 1
      route (a & b) -> c } require P.a + P.b <= 1`;
    expect(codesOf(text)).toEqual(['unsound']);
    expect(fixesOf(text)['Raise the bound to 2']).toContain('P.b <= 2');
  });

  test('one that never binds is an info, and only such a one', () => {
    check(line('⟦require East.e1 + West.w2 <= 1⟧'), 'idle-constraint: cannot exceed 1');
    expect(fixed(line('require East.e1 + West.w2 <= 1'))).toBe(CORRIDOR);
    const carried = `resource A, B carrier R process P { stage a uses A time 1 stage b uses B time 1 route a -> b by R }`;
    expect(codesOf(`${carried} require P.a + P.b <= 2`)).toEqual([]);
  });
});

test('the formatter closes up the dots, and keeps a long constraint broken', () => {
  const formatted = 'require East.e1 + 2 * "A b".w1 +\n  East.e2 <= 3\n';
  expect(formatModel('require  East . e1+2*"A b" .w1+\nEast.e2<=3')).toBe(formatted);
});

describe('in the editor', () => {
  test.each([
    ['require <|>', ['East', 'West']],
    ['require East.<|>', ['e1', 'e2']],
    ['require East.e1 + 2 * West.w<|>', ['w1', 'w2']],
  ])('completion of %s', (text, expectedItems) => expectCompletion(ras)({ text: line(text), index: 0, expectedItems }));

  test.each([
    ['require <|>East.e1 + West.w1 <= 1', 'East'],
    ['require East.<|>e1 + West.w1 <= 1', 'e1'],
  ])('rename at %s', async (marked, name) => {
    const { document, params, uri, edited } = await open(line(marked));
    const { changes } = await ras.lsp.RenameProvider.rename(document, { ...params, newName: 'x y' });
    expect(edited(changes[uri])).toBe(line(marked).replace('<|>', '').replaceAll(name, '"x y"'));
  });

  test('the hover of a stage names its constraints', async () => {
    const { document, params } = await open(line('require East.<|>e1 + West.w1 <= 1'));
    const { contents } = await ras.lsp.HoverProvider.getHoverContent(document, params);
    expect(contents.value.replaceAll('\\', '')).toContain('**Counts in:** East.e1 + West.w1 <= 1');
  });

  test('monitors are offered on the supervisor', async () => {
    const { document, params, uri } = await open(line('supervisor <|>none'));
    const range = { start: params.position, end: params.position };
    const request = { ...params, range, context: { diagnostics: [] } };
    const [first] = await ras.lsp.CodeActionProvider.getCodeActions(document, request);
    expect(first.command).toMatchObject({ command: 'ras.writeMonitors', arguments: [uri] });
  });
});
