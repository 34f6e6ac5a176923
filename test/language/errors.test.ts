import { describe, expect, test } from 'vitest';
import { systemOf } from '../support/models.js';
import { check, fixed, fixesOf } from './check.js';

/** A process with the stages a to d, and these statements. */
const stages = (statements) =>
  `resource M\nprocess P {\n${[...'abcd'].map((name) => `  stage ${name} uses M time 1\n`).join('')}  ${statements}\n}`;
const timed = (time) => `resource M process P { stage a uses M ${time} }`;
const TWO = 'resource M process P { stage a uses M } process "Q 2" { stage a uses M }';

function edgesOf(text) {
  const [{ stages, edges }] = systemOf(text).processes;
  return edges.map((edge) => edge.map((stage) => stages[stage].name).join('')).sort();
}

describe('unknown-name', () => {
  test('stands at every kind of reference', () => {
    check(
      `resource M capacity ⟦n⟧
       process P { stage a uses ⟦k⟧ * ⟦N⟧ time ⟦normal⟧(⟦t⟧) route a -> ⟦b⟧ pin ⟦c⟧ drop ⟦d⟧ limit ⟦l⟧ }
       mix ⟦Q⟧ = ⟦w⟧ supervisor run(⟦O⟧)`,
      ...Array(12).fill('unknown-name'),
    );
  });

  test('offers the nearest name first, then to declare it', () => {
    const marked = 'resource Robot, "Robot 2"\nprocess P { stage a uses ⟦Robto⟧ + "Robot 2" }';
    check(marked, 'unknown-name: There is no resource `Robto`. Did you mean `Robot`?');
    expect(fixesOf(marked)).toEqual({
      'Change to `Robot`': 'resource Robot, "Robot 2"\nprocess P { stage a uses Robot + "Robot 2" }',
      'Declare the resource `Robto`':
        'resource Robot, "Robot 2"\nresource Robto\nprocess P { stage a uses Robto + "Robot 2" }',
    });
  });

  test('of equally near names prefers one that nothing uses, and adds quotes', () => {
    check('resource R1, R2 process P { stage a uses R1 + ⟦R3⟧ }', 'unknown-name: Did you mean `R2`?');
    expect(fixed('resource "CNC 3" process P { stage a uses CNC3 }')).toContain('uses "CNC 3"');
  });

  test('tells apart names that only look alike', () => {
    check('resource Öfen process P { stage a uses ⟦O\u0308fen⟧ }', 'unknown-name: encoded differently');
  });

  test("does not see another process's stages", () => {
    check(
      'resource M process P { stage wash uses M } process Q { stage a uses M route a -> ⟦wash⟧ }',
      'unknown-name: no stage `wash` in this process',
    );
  });

  test('declares what is missing beside its kind, in the line endings of the file', () => {
    expect(fixed('// A cell.\r\nprocess P { stage a uses 2 * Rack }')).toBe(
      '// A cell.\r\nresource Rack capacity 2\r\nprocess P { stage a uses 2 * Rack }',
    );
    expect(fixed(stages('route a -> polish'))).toContain('stage d uses M time 1\n  stage polish\n  route');
    expect(fixed(timed('rate speed'))).toBe(`param speed = 1\n${timed('rate speed')}`);
  });

  test('knows a resource that stands in a route', () => {
    const marked = 'resource M, Oven process P { stage a uses M + Oven route a -> ⟦Oven⟧ }';
    check(marked, 'unknown-name: That is a resource');
    expect(fixed(marked)).toContain('stage Oven uses Oven route');
  });

  test.each([
    ['rate 12/hr', 'rate 12/h'],
    ['time exp(4 min)', 'time exponential(4 min)'],
    ['time const(4)', 'time fixed(4)'],
    ['time Erlang(2, 4)', 'time erlang(2, 4)'],
    ['time tri(1, 2, 3)', 'time triangular(1, 2, 3)'],
  ])('mends %s', (written, meant) => expect(fixed(timed(written))).toBe(timed(meant)));
});

describe('duplicate-name', () => {
  test('stands at the second of each namespace', () => {
    check(
      `param t = 1 param ⟦t⟧ = 2 resource M, ⟦"M"⟧
       process P { stage a uses M time t stage ⟦a⟧ uses M } process ⟦P⟧ { stage a uses M }
       mix P = 1, ⟦P⟧ = 2`,
      ...Array(5).fill('duplicate-name'),
    );
  });

  test('namespaces are apart', () => check('param x = 1 resource x process x { stage x uses x * x time x } mix x = x'));

  test("a parameter with a unit's name is one error", () => {
    check('param ⟦d⟧ = 3 resource M process P { stage a uses M time d stage b uses M time 2 }', 'duplicate-name: unit');
  });

  test('renames to a free name, or removes', () => {
    const rest = ' process P { stage a uses R1 + R2 }';
    expect(Object.values(fixesOf(`resource R1, R2, R1${rest}`))).toEqual([
      `resource R1, R2, R3${rest}`,
      `resource R1, R2${rest}`,
    ]);
  });
});

test('repeated-statement', () => {
  check(
    'process P { stage a limit 1 ⟦limit 2⟧ } phases 2 ⟦phases 3⟧ supervisor run ⟦supervisor banker⟧',
    ...Array(3).fill('repeated-statement: already set on line 1'),
  );
  expect(fixed(`${TWO}\nmix P = 2\nmix "Q 2" = 1\n`)).toBe(`${TWO}\nmix P = 2, "Q 2" = 1\n`);
});

describe('bad-value', () => {
  test.each([
    ['time ⟦-1⟧', 'negative', 'time 1'],
    ['rate ⟦0⟧', 'above zero'],
    ['rate ⟦-2⟧', 'above zero', 'rate 2'],
    ['time 1 / ⟦(2 - 2)⟧', 'divides by zero'],
    ['time ⟦1e999⟧', 'too large'],
    ['time ⟦1e-200⟧', 'must lie between'],
    ['time ⟦12/h⟧', 'not a time', 'rate 12/h'],
    ['time ⟦1/2 h⟧', 'not a time', 'time (1/2) * h'],
    ['rate ⟦5 min⟧', 'not a rate', 'time 5 min'],
    ['time 1 min + ⟦30⟧', 'different units'],
    ['time erlang(⟦2.5⟧, 1)', 'whole number', 'time erlang(3, 1)'],
    ['time erlang(⟦0⟧, 1)', 'whole number', 'time erlang(1, 1)'],
    ['time ⟦erlang(4)⟧', 'takes 2 values, not 1'],
    ['time ⟦erlang(2, 1,5)⟧', 'decimal point', 'time erlang(2, 1.5)'],
    ['time gamma(1, ⟦0⟧)', '`fixed(t)`'],
    ['time lognormal(1 h, ⟦2 min⟧)', 'plain number', 'time lognormal(1 h, 2)'],
    ['time ⟦uniform(2 min, 30 s)⟧', 'smallest first', 'time uniform(30 s, 2 min)'],
    ['time ⟦triangular(1, 5, 3)⟧', 'smallest first', 'time triangular(1, 3, 5)'],
    ['time fixed(⟦-1⟧)', 'negative', 'time fixed(1)'],
    ['+ ⟦0⟧ * M', 'An amount must be a whole number'],
    ['limit ⟦0⟧', 'A limit must be a whole number', 'limit 1'],
    ['limit ⟦2e9⟧', 'at most', 'limit 1000000000'],
    ['keep ⟦-1⟧ edges', 'A budget must be a whole number'],
  ])('%s', (written, message, meant) => {
    check(timed(written), `bad-value: ${message}`);
    if (meant) expect(fixed(timed(written))).toBe(timed(meant));
  });

  test('the swap of `time` and `rate` spares a name that is spelt the same', () => {
    expect(fixed('resource time process P { stage time uses time time 12/h }')).toContain('uses time rate 12/h');
  });

  test('a capacity, weights and phases', () => {
    check(
      'resource M capacity ⟦1.5⟧ process P { stage a uses 9 * M } mix P = ⟦-1⟧ phases ⟦0⟧',
      ...Array(3).fill('bad-value'),
    );
    check(`${TWO} ⟦mix P = 0, "Q 2" = 0⟧`, 'bad-value: Every weight is 0');
  });

  test('a circle of parameters is one error, and spelt out', () => {
    check(`param a = ⟦b + 1⟧ param b = 2 * a ${timed('time a + b')}`, 'bad-value: `a` needs `b` needs `a`');
  });
});

describe('over-capacity', () => {
  test('adds up a resource that is named twice', () => {
    check('resource M capacity 2 process P { stage a uses 2 * M + ⟦M⟧ }', 'over-capacity: needs 3 of `M`');
  });

  test.each([
    ['resource M', 'resource M capacity 3'],
    ['resource M capacity 2 // two', 'resource M capacity 3 // two'],
    ['resource M, N capacity 2', 'resource N capacity 2\nresource M capacity 3'],
    ['resource N, M', 'resource N\nresource M capacity 3'],
  ])('raises only that capacity in `%s`', (written, meant) => {
    const process = `\nprocess P { stage a uses 3 * M${written.includes('N') ? ' + N' : ''} }`;
    expect(fixed(written + process)).toBe(meant + process);
  });
});

describe('cycle', () => {
  test('stands at the route that closes it', () => {
    check(stages('route b -> c route a -> b ⟦route c -> a⟧ route c -> d'), 'cycle: `a -> b -> c -> a`');
    check(stages('⟦route a -> a⟧'), 'cycle: `a -> a`');
  });

  test.each([
    ['route a -> b -> c -> d\n  route d -> a', ['ab', 'bc', 'cd']],
    ['route a -> b -> c -> a -> d', ['ab', 'ad', 'bc']],
    ['route a -> b route (b | c) -> (a | d)', ['ab', 'bd', 'ca', 'cd']],
    ['route a -> b -> a route c -> b -> (a | d)', ['ab', 'bd', 'cb']],
  ])('the fix removes that edge alone from `%s`', (routes, edges) => {
    expect(edgesOf(fixed(stages(routes)))).toEqual(edges);
  });

  test('the other fix declares a stage for the second visit', () => {
    const mended = fixesOf(stages('route a -> b -> c -> a -> d'))['Declare `a2` for the second visit'];
    expect(mended).toContain('stage a2 uses M time 1\n  route a -> b -> c -> a2 -> d');
  });
});

describe('unbounded', () => {
  test('a stage that holds nothing needs a limit', () => {
    check('process P { stage ⟦a⟧ time 1 }', 'unbounded: holds nothing');
    check('process P { stage a time 1 limit 2 }');
    expect(Object.values(fixesOf('process P { stage a time 1 }'))).toEqual([
      'resource a\nprocess P { stage a uses a time 1 }',
      'process P { stage a time 1 limit 1 }',
    ]);
  });

  test('one plan that takes no time is enough, unless it is dropped', () => {
    const model = (name, rest) =>
      `resource M process P { stage ${name} uses M time 0 stage b uses M time 1 stage c uses M time fixed(0)
       route a -> (b | c) limit 3 ${rest} }`;
    check(model('⟦a⟧', ''), 'unbounded: `a -> c` takes no time');
    check(model('a', 'drop c'));
  });
});

describe('mixed-units', () => {
  const model = (...times) =>
    `resource M process P {\n${times.map((time, index) => `stage s${index} uses M ${time}\n`).join('')}}`;

  test('stands at the first without, wherever the first with one is', () => {
    check(model('time ⟦2⟧', 'rate 3', 'rate 12/h'), 'mixed-units: the rate on line 4');
    check(model('time uniform(⟦5⟧, 2 min)'), 'mixed-units');
    check(model('time uniform(0, 2 min)', 'time gamma(1 min, 0.5)'));
  });

  test.each([
    ['time 2', 'time 2 min'],
    ['time 1 + 2', 'time (1 + 2) * min'],
    ['time 1/2', 'time 1/2 * min'],
    ['rate 2', 'rate 2/min'],
    ['time erlang(3, 2)', 'time erlang(3, 2 min)'],
  ])('adds the unit of the nearest line to `%s`', (written, meant) => {
    expect(fixed(model('time 9 s', 'time 4 min', written))).toBe(model('time 9 s', 'time 4 min', meant));
  });

  test('adds it to all at once', () => {
    expect(fixesOf(model('time 1 h', 'time 2', 'rate 3'))['Add the unit `h` in all 2 places']).toBe(
      model('time 1 h', 'time 2 h', 'rate 3/h'),
    );
  });
});

test('incomplete-mix', () => {
  check(`${TWO} ⟦mix P = 2⟧`, 'incomplete-mix: leaves out `"Q 2"`');
  check(`${TWO} mix P = 2, ⟦Q2⟧ = 1`, 'unknown-name');
  expect(Object.values(fixesOf(`${TWO} mix P = 2`))).toEqual([1, 0].map((n) => `${TWO} mix P = 2, "Q 2" = ${n}`));
});

describe('budget-too-small', () => {
  const DIAMOND = 'route a -> (b | c) -> d';

  test.each([
    ['⟦keep 1 edge⟧', 'keep 2 edges'],
    ['⟦keep 2 stages⟧', 'keep 3 stages'],
    ['⟦keep 0 routes⟧', 'keep 1 route'],
    ['pin b pin c ⟦keep 3 edges⟧', 'pin b pin c keep 4 edges'],
    ['pin a -> b pin c ⟦keep 1 route⟧', 'pin a -> b pin c keep 2 routes'],
    ['route a -> d drop a -> d ⟦keep 1 edge⟧', 'route a -> d drop a -> d keep 2 edges'],
  ])('%s', (written, meant) => {
    check(stages(`${DIAMOND} ${written}`), `budget-too-small: Raise the budget to ${/\d/.exec(meant)}`);
    expect(fixed(stages(`${DIAMOND} ${written}`))).toBe(stages(`${DIAMOND} ${meant}`));
  });

  test('at top level it is the sum', () => check(`${TWO} ⟦keep 1 stage⟧`, 'budget-too-small: at least 2 stages'));

  test('budgets that each fit may not fit together', () => {
    // One plan through both pins has 5 edges; with 4 edges there are two plans.
    const routes = 'stage x uses M stage y uses M route a -> (x | y) -> d route x -> b -> c -> y pin x pin y';
    check(stages(`${routes} keep 4 edges`));
    check(stages(`${routes} keep 1 route`));
    check(stages(`${routes} keep 1 route ⟦keep 4 edges⟧`), 'budget-too-small: at least 5 edges');
  });
});

test('no-plan', () => {
  check('⟦⟧', 'no-plan: no process');
  check('process ⟦P⟧ {}', 'no-plan: no stage');
  const marked = stages('route a -> b -> c -> d\n  drop b -> c').replace('P', '⟦P⟧');
  check(marked, 'no-plan: `drop` leaves');
  expect(fixed(marked)).toBe(stages('route a -> b -> c -> d'));
});

test('pins and drops that contradict the routes or each other', () => {
  const model = (rest) => stages(`route a -> (b | c) -> d ${rest}`);
  check(model('⟦drop a -> d⟧'), 'no-such-edge: `a -> d`');
  expect(fixed(model('pin d -> b -> a'))).toBe(model('pin a -> b -> d'));
  check(model('⟦pin a -> b⟧ drop b -> d'), 'pin-dropped');
  check(model('pin a -> b drop c'));
});

test('bad-ranking', () => {
  const model = (ranking) => `resource A, B, C process P { stage a uses A + B + C } supervisor ${ranking}`;
  check(model('⟦run(B)⟧'), 'bad-ranking: leaves out `A` and `C`');
  expect(Object.values(fixesOf(model('run(B)')))).toEqual([model('run(B < A, C)'), model('run')]);
  check(model('run(A, B < ⟦A⟧ < C)'), 'bad-ranking: already ranked');
  expect(fixed(model('run(A, B < A < C)'))).toBe(model('run(A, B < C)'));
});
