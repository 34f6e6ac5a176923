import { describe, expect, test } from 'vitest';
import { systemSchema } from '../../src/jobs/inputs/system.js';
import { formatModel } from '../../src/language/format.js';
import { quickestChains } from '../../src/model/changeovers.js';
import { systemOf } from '../support/models.js';
import { check, codesOf, fixed, fixesOf, meaningOf } from './check.js';

const fixedTime = (value) => ({ kind: 'fixed', value });
const line = (a, b, more = '') => `process P { stage a uses ${a} time 1 stage b uses ${b} time 1 route a -> b ${more}}`;

describe('the meaning', () => {
  test('of `times fixed` reaches every plain time, and no named distribution', () => {
    const { processes, resources } = meaningOf(`resource A, B carrier R pick 3 travel exponential(2) changeover A time 9
      process P { stage a uses A(x) rate 1/4 wait 0 stage b uses B time exponential(5) wait 7 stage c uses A(y) time 2 route a -> b -> c by R }
      times fixed`);
    expect(processes[0].stages.map(({ time, wait }) => [time, wait])).toEqual([
      [fixedTime(4), 0],
      [{ kind: 'exponential', mean: 5 }, 7],
      [fixedTime(2), undefined],
    ]);
    expect(resources[0].changeovers[0].time).toEqual(fixedTime(9));
    expect(resources[2].carrier).toEqual({ hands: 1, pick: fixedTime(3), place: { kind: 'instant' } });
    expect(resources[2].settings).toEqual(['A', 'B']);
    expect(resources[2].changeovers.map(({ time }) => time.kind)).toEqual(['exponential', 'exponential']);
  });

  test('of a model without these constructs has none of their fields', () => {
    const text = JSON.stringify(systemOf(`resource A, B ${line('A', 'B')}`));
    expect(text).not.toMatch(/wait|settings|changeovers|carrie|round/);
  });

  test('of 5% is 0.05', () => {
    const { processes, mix } = meaningOf(
      'resource A process P { stage a uses A time 5% } process Q { stage a uses A time 1 } mix P = 75 %, Q = 25%',
    );
    expect([processes[0].stages[0].time.mean, mix]).toEqual([0.05, [0.75, 0.25]]);
  });

  test('of a pair replaces the general time, and chains count', () => {
    const { resources, processes } = meaningOf(`times fixed resource M, N
      changeover M(a <-> b) time 1 changeover M time 9 changeover M(b -> c) time 2
      process P { stage x uses M(a -> c) time 1 stage y uses N time 1 stage z uses M(b) time 1 route x -> y -> z }`);
    expect(resources[0].settings).toEqual(['a', 'c', 'b']);
    expect(processes[0].stages[0].settings).toEqual([{ resource: 0, needs: 0, leaves: 1 }]);
    const { times, first } = quickestChains(resources[0]);
    expect(times).toEqual([
      [0, 3, 1],
      [9, 0, 9],
      [1, 2, 0],
    ]);
    expect(first[0][1]).toMatchObject({ from: 0, to: 2 });
  });

  test('survives the schema of the queue, which refuses what the checks would', () => {
    const system = systemOf(
      `times fixed resource A, B carrier R hands 2 travel 1 ${line('A(x -> y)', 'B', 'by R')} changeover A time 1 mix P = 1 round 2`,
    );
    expect(systemSchema.parse(system)).toEqual(system);
    for (const spoil of [
      (copy) => (copy.processes[0].carried[0].carrier = 0),
      (copy) => (copy.processes[0].stages[0].settings[0].leaves = 2),
      (copy) => (copy.resources[0].capacity = 2),
      (copy) => copy.resources[2].settings.reverse().fill('C', 1),
      (copy) => (copy.mix = null),
    ]) {
      const copy = structuredClone(system);
      spoil(copy);
      expect(systemSchema.safeParse(copy).success, String(spoil)).toBe(false);
    }
  });

  test('is the same when the new words are names', () => {
    const model = (carrier, pick, by, wait, round) => `param ${pick} = 2 resource ${round}, B
      carrier ${carrier} pick ${pick} place ${pick}
      process P { stage ${wait} uses ${round}(${by}) time ${pick} wait ${pick} stage ${by} uses B time 1 route ${wait} -> ${by} by ${carrier} }`;
    const unnamed = (text) =>
      JSON.stringify(meaningOf(text), (key, value) =>
        key === 'name' || (key === 'settings' && typeof value[0] === 'string') ? undefined : value,
      );
    expect(unnamed(model('carrier', 'pick', 'by', 'wait', 'round'))).toBe(unnamed(model('c', 'p', 'b', 'w', 'r')));
  });
});

describe('clauses in the wrong order are put right', () => {
  test.each([
    ['stage a uses A wait 2 ⟦time⟧ 1', 'stage a uses A time 1 wait 2'],
    ['stage a wait 2 + 1 ⟦uses⟧ A(x -> y) + B rate 1', 'stage a uses A(x -> y) + B rate 1 wait 2 + 1'],
    ['stage a time 1 wait 2 ⟦uses⟧ A', 'stage a uses A time 1 wait 2'],
    ['stage a time 1 ⟦uses⟧ A wait 2', 'stage a uses A time 1 wait 2'],
  ])('in `%s`', (written, meant) => {
    const model = (stage) => `resource A, B\nprocess P {\n  ${stage} // kept\n}`;
    check(model(written), 'syntax: comes before');
    expect(fixed(model(written))).toBe(model(meant));
  });

  test('in a carrier', () => {
    const model = (clauses) => `param pick = 1\nresource A, B\ncarrier R ${clauses}\n${line('A', 'B', 'by R')}`;
    check(model('travel 2 ⟦place⟧ pick hands 2'), 'syntax: `place` comes before `travel`');
    expect(fixed(model('travel 2 place pick hands 2'))).toBe(model('hands 2 place pick travel 2'));
  });
});

test.each([
  ['carrier R ⟦arms⟧ 2', 'by R', 'carrier R hands 2'],
  ['carrier R', '⟦with⟧ R', 'by R'],
  ['carrier R\nchangeover R(A ⟦=>⟧ B) time 0', 'by R', '(A -> B)'],
  ['carrier R\nchangeover R ⟦2⟧', 'by R', 'R time 2'],
  ['⟦time⟧ fixed\ncarrier R', 'by R', 'times fixed'],
])('`%s` with `%s` is mended', (top, end, mended) => {
  const marked = `resource A, B\n${top}\n${line('A', 'B', end)}`;
  check(marked, 'syntax');
  expect(fixed(marked)).toContain(mended);
  expect(codesOf(fixed(marked))).toEqual([]);
});

describe('a kept resource', () => {
  const through = (...uses) =>
    `resource M, N changeover M time 1 process P { ${uses.map((use, at) => `stage s${at} uses ${use} time 1`).join(' ')} route ${uses.map((_, at) => `s${at}`).join(' -> ')} }`;

  test('must be in the setting that the next stage needs', () => {
    check(through('M(a -> b)', 'M(b)', 'N', 'M(a)'));
    check(through('M(a)', 'M + N', 'M(a)'));
    check(through('M(a)', 'M + N', '⟦M(b)⟧'), 'wrong-setting: from `s0`, which leaves it in `a`');
    check(through('N', 'M', '⟦M(b)⟧'), 'wrong-setting: may leave it in any setting');
    expect(Object.keys(fixesOf(through('M(a)', 'M(b) + N')))).toEqual([
      'Write `M(a -> b)` in `s0`',
      'Write `M(a -> b)` in `s1`',
    ]);
  });

  test('needs no changeover to a setting that it is only ever brought in', () => {
    const model = (changeover) => `resource H ${changeover} ${line('H(p0 -> p1)', 'H(p1 -> p2)')}`;
    check(model('changeover H(p2 -> p0) time 1'));
    check(
      model('changeover H(p0 -> p2) time 1').replace('H(p0 -> p1)', 'H(⟦p0⟧ -> p1)'),
      'unreachable-setting: from `p2` to `p0`',
    );
  });
});

test('a misspelt setting is found from either side', () => {
  const model = (pair, use) =>
    `resource M, N changeover M(${pair}) time 1 process P { stage a uses M(gears) time 1 stage n uses N time 1 stage b uses M(${use}) time 1 route a -> n -> b }`;
  check(model('gears <-> hubs', 'hubs'));
  check(`changeover M time 1 ${model('gears <-> ⟦hbus⟧', 'hubs')}`, 'idle-changeover: Did you mean `hubs`?');
  check(model('gears <-> ⟦hubs⟧', '⟦hub⟧'), 'idle-changeover', 'unreachable-setting');
});

test('a changeover has one time', () => {
  const model = (more) =>
    `resource A, B carrier R travel 1 changeover R(A <-> B) time 2 ${more} ${line('A', 'B', 'by R')}`;
  check(model('⟦changeover R(B -> A) time 1⟧'), 'repeated-statement');
  check(model('⟦changeover R time 1⟧'), 'repeated-statement');
});

test('a carrier needs positions, and its handling counts as time', () => {
  check(
    'resource A carrier R process P { stage a uses A time 1 stage b time 1 route a -> ⟦b⟧ by R limit 2 }',
    'bad-carrier: no position',
  );
  const model = (carrier, first) =>
    `resource A, B carrier R ${carrier} process P { stage ${first} uses A time 0 stage b uses B time 0 route a -> b by R }`;
  check(model('pick 1', 'a'));
  check(model('hands 2', '⟦a⟧'), 'unbounded');
  check(`resource A, B ${line('A', 'B', 'by ⟦R⟧')}`, 'unknown-name: Declare it with `carrier`');
});

test('waits, changeovers and carriers need units like any time', () => {
  check('resource A process P { stage a uses A time 1 min wait ⟦2⟧ }', 'mixed-units');
  check(`resource A, B carrier R pick 1 s ${line('A', 'B', 'by R').replace('time 1', 'time ⟦1⟧')}`, 'mixed-units');
  check('resource A process P { stage a uses A time 1 wait ⟦-2⟧ }', 'bad-value: Use 0 or more');
});

test('a round must be divided by the mix', () => {
  const model = (round) =>
    `resource A process P { stage a uses A time 1 } process Q { stage a uses A time 1 } mix P = 0.2, Q = 0.1 round ${round}`;
  check(model('6'));
  check(model('⟦7⟧'), 'bad-round: a multiple of 3');
  expect(Object.values(fixesOf(model(7)))).toEqual([model(9), model(6)]);
  check('resource A process P { stage a uses A time 1 } ⟦round 2⟧', 'bad-round: has none');
});

test('the formatter aligns waits and changeovers, and keeps settings and percents tight', () => {
  const text =
    'times  fixed\nchangeover M ( a<->b ) time 5 %\nchangeover M time 2\nprocess P {\nstage a uses M ( a->b ) time 10 wait 1\nstage bb uses N time 1 wait 0\nroute a->bb   by R\n}';
  expect(formatModel(text).split('\n')).toEqual([
    'times fixed',
    'changeover M(a <-> b) time 5%',
    'changeover M          time 2',
    'process P {',
    '  stage a  uses M(a -> b) time 10 wait 1',
    '  stage bb uses N         time 1  wait 0',
    '  route a -> bb by R',
    '}',
    '',
  ]);
});
