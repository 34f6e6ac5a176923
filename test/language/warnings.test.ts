import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { analyse } from '../support/models.js';
import { check, codesOf, fixed, fixesOf } from './check.js';

test('a warning does not keep a model from compiling', () => {
  const { system, diagnostics } = compile('resource M, N process P { stage a uses M }');
  expect(diagnostics).toMatchObject([{ code: 'unused-resource', severity: 'warning' }]);
  expect(system.resources).toHaveLength(2);
});

describe('unused-resource', () => {
  test('a ranking is no use, and loses the resource with it', () => {
    const marked = 'resource M, ⟦N⟧ process P { stage a uses M } supervisor run(N < M)';
    check(marked, 'unused-resource: No stage uses `N`');
    expect(fixed(marked)).toBe('resource M process P { stage a uses M } supervisor run(M)');
  });

  test('a dropped stage is a use', () => check('resource M, N process P { stage a uses M stage b uses N drop b }'));

  test('the fix takes the whole line', () => {
    expect(fixed('resource M\nresource N capacity 2\nprocess P { stage a uses M }')).toBe(
      'resource M\nprocess P { stage a uses M }',
    );
  });
});

test('unused-parameter', () => {
  check('param ⟦a⟧ = 1 param b = 2 param c = b process P { stage a limit c }', 'unused-parameter');
  check(`param a = 2 param b = 1 param c = 1 param e = 1 param f = 2 param g = 1
         resource M capacity a process P { stage x uses b * M time erlang(c, 1) stage y uses M keep e stages }
         phases f mix P = -(-g)`);
});

describe('stage-on-no-route', () => {
  const model = (routes) =>
    `resource M\nprocess P {\n  stage a uses M\n  stage b uses M\n  stage c uses M\n  stage d uses M\n  ${routes}\n}`;

  test('only where the process has routes', () => {
    check(model('route a -> b -> d').replace('stage c', 'stage ⟦c⟧'), 'stage-on-no-route: No route mentions `c`');
    check(model(''));
    check(model('route a -> b -> d drop c'));
  });

  test('joins a stage at the end where it is declared', () => {
    expect(fixed(model('route a -> (b | c)'))).toBe(model('route a -> (b | c)\n  route (b | c) -> d'));
    expect(fixed(model('route b -> c -> d'))).toBe(model('route a -> b\n  route b -> c -> d'));
    expect(Object.keys(fixesOf(model('route a -> b -> d')))).toEqual(['Remove the stage']);
  });
});

describe('idle-budget', () => {
  const model = (inside, outside = '') =>
    `resource M process P { stage a uses M stage b uses M stage c uses M route (a | b) -> c ${inside} } ${outside}`;

  test.each([
    ['edges', 2],
    ['stages', 3],
    ['routes', 2],
  ])('from the number of %s up', (measure, size) => {
    check(model(`⟦keep ${size} ${measure}⟧`), `idle-budget: only ${size} ${measure}`);
    check(model(`keep ${size - 1} ${measure}`));
  });

  test('at top level it is the sum', () => {
    check(model('', 'process Q { stage a uses M } keep 3 stages'));
    check(model('', 'process Q { stage a uses M } ⟦keep 4 stages⟧'), 'idle-budget: together');
  });

  test('not after a result has been applied', () => check(model('keep 1 edge drop a')));
});

describe('odd-time', () => {
  const model = (...times) =>
    `resource M process P {\n${times.map((time, index) => `stage s${index} uses M ${time}\n`).join('')}}`;

  test('above and below', () => {
    check(model('time 2', 'time ⟦4e6⟧', 'time 3', 'time 1'), 'odd-time: 2,000,000 times longer');
    check(model('time 2 min', 'time 3 min', 'rate ⟦9/ms⟧'), 'odd-time: shorter');
  });

  test('not for an ordinary spread, two camps, or too few to tell', () => {
    check(model('time 10 s', 'time 20 s', 'time 2 h'));
    check(model('time 1 s', 'time 2 s', 'time 3 s', 'time 2 min', 'time 3 h'));
    check(model('time 1', 'time 1', 'time 1e6', 'time 1e6'));
    check(model('time 1', 'time 1e6'));
  });

  test('a parameter says that it is meant', () => check(`param t = 3 d ${model('time 1 s', 'time 2 s', 'time t')}`));

  test('offers the unit that fits', () => {
    expect(fixed(model('time 4 min', 'time 3 ms', 'time 5 min'))).toBe(model('time 4 min', 'time 3 min', 'time 5 min'));
    expect(fixed(model('rate 9/h', 'rate 8/ms', 'rate 7/h'))).toBe(model('rate 9/h', 'rate 8/h', 'rate 7/h'));
  });
});

describe('starved', () => {
  const QUICK = 'resource M process P { stage a uses M time 1 }';

  test('a slower process on the same machine', () => {
    const marked = `${QUICK}\nprocess ⟦Q⟧ { stage a uses M time 2 }\n`;
    check(marked, 'starved: Nothing is gained by making `Q`');
    expect(fixed(marked)).toMatch(/\}\n\nmix P = 1, Q = 1\n$/);
  });

  test('if every plan comes to that machine', () => {
    const model = (name, rest) =>
      `${QUICK} resource N process ${name} { stage a uses N time 1 stage b uses M time 2 route a -> b ${rest} }`;
    check(model('⟦Q⟧', ''), 'starved');
    check(model('Q', 'stage c uses N time 9 route a -> c'));
  });

  test.each([
    'process Q { stage a uses M time 1 }',
    'process Q { stage a uses M time 2 } mix P = 1, Q = 1',
    'process Q { stage a uses M time 0.5 limit 1 }',
    'resource N process Q { stage a uses N time 2 }',
  ])('not beside `%s`', (rest) => check(`${QUICK} ${rest}`));

  test('is true: the best total is the same without the process', async () => {
    const stage = fc.tuple(fc.constantFrom('M', 'N', 'M + N'), fc.integer({ min: 1, max: 6 }));
    const line = fc.array(stage, { minLength: 1, maxLength: 3 });
    const process = (name, stages) =>
      `process ${name} { ${stages.map(([needs, time], index) => `stage s${index} uses ${needs} time ${time}`).join(' ')}
       ${stages.length > 1 ? `route ${stages.map((_, index) => `s${index}`).join(' -> ')}` : ''} }\n`;
    const isAboutSlow = (text) => compile(text).diagnostics.some(({ message }) => message.includes('making `Slow`'));
    const cases = fc
      .sample(fc.tuple(line, line, fc.integer({ min: 1, max: 2 })), { seed: 1, numRuns: 200 })
      .map(([quick, slow, capacity]) => {
        const alone = `resource M resource N capacity ${capacity} ${process('Quick', quick)}`;
        return { alone, both: alone + process('Slow', slow) };
      })
      .filter(({ both }) => codesOf(both).includes('starved') && isAboutSlow(both));
    expect(cases.length).toBeGreaterThan(15);
    for (const { alone, both } of cases.slice(0, 15)) {
      const totals = [
        (await analyse('solve', alone)).throughput.total,
        (await analyse('solve', both)).throughput.total,
      ];
      expect(totals[1], both).toBeCloseTo(totals[0], 5);
    }
  });
});
