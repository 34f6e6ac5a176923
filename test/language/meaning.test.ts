import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { withDropLines } from '../../src/language/drop-lines.js';
import { writeName } from '../../src/language/names.js';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';
import { systemOf } from '../support/models.js';
import { check, meaningOf } from './check.js';

const timeOf = (written, options, params = '') =>
  systemOf(`${params} resource M process P { stage a uses M ${written} stage b uses M route a -> b }`, options)
    .processes[0].stages[0].time;

describe('names', () => {
  /** One name in every position where a name can stand. */
  const everywhere = (x) =>
    `param ${x} = 3 param y = ${x} resource ${x} , Z capacity ${x} resource Y
     process ${x} { stage ${x} uses ${x} time ${x} stage b uses ${x} * ${x} + Z rate ${x} * y stage c uses Y + ${x}
       stage e uses Z time erlang ( ${x} , ${x} ) route ( ${x} | b ) -> c route b -> ${x} -> e
       limit ${x} keep ${x} stages pin ${x} pin ${x} -> c drop ${x} -> e drop b -> c }
     process Q { stage ${x} stage b drop ${x} limit 1 + ${x} } keep ${x} edges
     mix ${x} = ${x} , Q = ${x} supervisor run ( ${x} , Y < Z ) phases ${x}`;
  const expected = JSON.stringify(meaningOf(everywhere('xyz')));

  test.each([
    ...KEYWORDS,
    ...['erlang', 'fixed', 'speed', 'stage1', 'minutes', 'e3', 'x', 'to', 'and', 'end', 'step', '_', '__proto__'],
    ...['constructor', 'Öfen', 'O\u0308fen', '焼成', 'станок', 'مخرطة', 'खराद', '𝑥', 'CNC 3', '3', '', ' ', '🤖'],
    ...['a"b', 'a\\', '\\"', '// no', '/* no', '}', '->', '“x”', '#1', 'two\nlines'],
  ])('%j means the same as any other, however the lines are broken', (name) => {
    const meant = expected.replaceAll('"xyz"', () => JSON.stringify(name));
    for (const space of [' ', '\n', '\r\n']) {
      const text = everywhere('§').replace(/\s+/g, space);
      expect(JSON.stringify(meaningOf(text.replaceAll('§', () => writeName(name))))).toBe(meant);
    }
  });

  test('quotes around a plain name change nothing, and case does', () => {
    check('resource "M", m process P { stage a uses M + "m" }');
  });

  test('a backslash before anything else stands for itself', () => {
    expect(systemOf('process "a\\b" { stage a limit 1 }').processes[0].name).toBe('a\\b');
  });
});

test.each([
  ['2', 2],
  ['.5', 0.5],
  ['2.', 2],
  ['1e-3', 0.001],
  ['1E+2', 100],
  ['1+2*3', 7],
  ['(1+2)*3', 9],
  ['8-2-1', 5],
  ['8/2/2', 2],
  ['--2', 2],
  ['3*-2+7', 1],
  ['4min', 4 / 60],
  ['4 min', 4 / 60],
  ['1e3ms', 1 / 3600],
  ['90s', 0.025],
  ['2d', 48],
  ['1 h + 30 min', 1.5],
  ['2 * h', 2],
  ['1/(12/h)', 1 / 12],
  ['(2 h / 30 min) * 1 h', 4],
])('time %s', (written, mean) => expect(timeOf(`time ${written}`).mean).toBeCloseTo(mean, 12));

test.each([
  ['rate 4', { kind: 'exponential', mean: 0.25 }],
  ['rate 12/h', { kind: 'exponential', mean: 1 / 12 }],
  ['rate 1/30min', { kind: 'exponential', mean: 0.5 }],
  ['rate 48 / d', { kind: 'exponential', mean: 0.5 }],
  ['time 0', { kind: 'instant' }],
  ['time -0', { kind: 'instant' }],
  ['time 0 min', { kind: 'instant' }],
  ['time erlang(3, 0)', { kind: 'instant' }],
  ['time erlang(0.1 * 30, 2)', { kind: 'erlang', shape: 3, mean: 2 }],
  ['time gamma(2 h, 0.5)', { kind: 'gamma', mean: 2, cv: 0.5 }],
  ['time lognormal(2,3)', { kind: 'lognormal', mean: 2, cv: 3 }],
  ['time uniform(0, 30 min)', { kind: 'uniform', low: 0, high: 0.5 }],
  ['time triangular(1, 1, 4)', { kind: 'triangular', low: 1, mode: 1, high: 4 }],
  ['time fixed(2)', { kind: 'fixed', value: 2 }],
  ['', null],
])('%s', (written, time) => expect(timeOf(written)).toEqual(time));

test('equal ends in different units are not out of order', () => {
  for (let minutes = 1; minutes < 60; minutes++) {
    for (const ends of [`${minutes} min, ${60 * minutes} s`, `${60 * minutes} s, ${minutes} min`]) {
      const { low, high } = timeOf(`time uniform(${ends})`);
      expect(low).toBeLessThanOrEqual(high);
    }
  }
});

test('a whole model', () => {
  const text = `mix Q = 1, P = 3 keep 3 edges supervisor banker | run(N < M)
    process P { route (a | b) -> (c | e) route a -> c drop a -> c drop e pin b -> c limit 2 keep 1 route
      stage a uses M + 2 * N + N stage b stage c uses M stage e uses M }
    process Q { stage a uses M rate 1/h } resource M resource N capacity 3`;
  expect(meaningOf(text)).toMatchObject({
    resources: [
      { name: 'M', capacity: 1 },
      { name: 'N', capacity: 3 },
    ],
    processes: [
      {
        edges: [
          [0, 2],
          [0, 3],
          [1, 2],
          [1, 3],
        ],
        inService: { stages: [1, 2], edges: [[1, 2]] },
        pins: { stages: [1, 2], edges: [[1, 2]] },
        limit: 2,
        budgets: [{ measure: 'routes', most: 1 }],
      },
      { name: 'Q', limit: null },
    ],
    budgets: [{ measure: 'edges', most: 3 }],
    mix: [0.75, expect.closeTo(0.25)],
    supervisors: [{ kind: 'banker' }, { kind: 'run', ranks: [1, 0] }],
    phases: 4,
    unit: 'h',
  });
  expect(meaningOf(text).processes[0].stages[0].needs).toEqual([
    { resource: 0, amount: 1 },
    { resource: 1, amount: 3 },
  ]);
});

test.each(['\n', '\r\n', '\r'])('a byte-order mark and the line ending %j move no position', (newline) => {
  const text = `\uFEFF${['resource M, M /* a', 'b */', 'process P { // c', '  stage a uses N }'].join(newline)}`;
  expect(compile(text).diagnostics).toMatchObject([
    { code: 'duplicate-name', line: 1, column: 13 },
    { code: 'unknown-name', line: 4, column: 16, endLine: 4, endColumn: 17 },
  ]);
});

describe('setting a parameter', () => {
  const meanWith = (params, set, written = 'time t') => timeOf(written, { set }, params).mean;
  const refusalOf = (params, set) =>
    compile(`${params} resource M process P { stage a uses M time t }`, { set }).diagnostics;

  test('moves those that depend on it', () => expect(meanWith('param t = 2 * u param u = 1', { u: 4 })).toBe(8));
  test('replaces a faulty value', () => expect(meanWith('param t = 1/0', { t: '1/4' })).toBe(0.25));

  test('goes by the name with or without its quotes', () => {
    for (const name of ['a b', '"a b"']) expect(meanWith('param "a b" = 1', { [name]: 3 }, 'time "a b"')).toBe(3);
  });

  test('takes a unit, or else that of the parameter', () => {
    expect(meanWith('param t = 4 min', { t: '2h' })).toBe(2);
    expect(meanWith('param t = 4 min', { t: 30 })).toBe(0.5);
    expect(meanWith('param r = 12/d', { r: '48' }, 'rate r')).toBe(0.5);
    expect(refusalOf('param t = 1 h + 5 min', { t: 2 })).toMatchObject([{ code: 'mixed-units' }]);
  });

  test.each(['', 'fast', '1,5', '1/0', '1 param u = 2', '4 sec', NaN, Infinity])('refuses %j', (t) => {
    expect(refusalOf('param t = 1', { t })).toMatchObject([{ code: 'bad-value', line: 1, column: 7 }]);
  });

  test('refuses a name that the model lacks, and a value that is out of range where it is used', () => {
    expect(refusalOf('param t = 1', { T: 1 })).toMatchObject([{ code: 'unknown-name' }]);
    expect(refusalOf('param t = 1', { t: -1 })).toMatchObject([{ code: 'bad-value', column: 56 }]);
  });
});

describe('setting the supervisor', () => {
  const text = 'resource A, "B 2" process P { stage a uses A + "B 2" } supervisor banker';

  test('replaces that of the model', () => {
    expect(systemOf(text, { supervisor: 'optimal|run("B 2"<A)' }).supervisors).toEqual([
      { kind: 'optimal' },
      { kind: 'run', ranks: [1, 0] },
    ]);
  });

  test.each([
    ['best', 'bad-option'],
    ['', 'bad-option'],
    ['banker phases 3', 'bad-option'],
    ['run(A)', 'bad-ranking'],
    ['run(A < C)', 'unknown-name'],
  ])('refuses %j', (supervisor, code) => expect(compile(text, { supervisor }).diagnostics).toMatchObject([{ code }]));
});

test.each([
  [
    'process P {\r\n\tstage "a 1" stage b limit 1\r\n}',
    'process P {\r\n\tstage "a 1" stage b limit 1\r\n\tdrop "a 1"\r\n}',
  ],
  [
    '\uFEFFprocess P { stage "a 1" stage b limit 1 }',
    '\uFEFFprocess P { stage "a 1" stage b limit 1 \n  drop "a 1"\n}',
  ],
])('a result is applied to %j as `drop` lines', (text, applied) => {
  expect(withDropLines(text, { P: { stages: ['a 1'], edges: [] } })).toBe(applied);
  expect(systemOf(applied).processes[0].inService.stages).toEqual([1]);
});
