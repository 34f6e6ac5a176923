import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isSelectionOf, systemSchema } from '../../src/jobs/inputs/system.js';
import { compile } from '../../src/language/compile.js';
import { withDropLines } from '../../src/language/drop-lines.js';
import { applyEdits } from '../../src/language/edits.js';
import { formatModel } from '../../src/language/format.js';
import { Adjacency, edgeKey } from '../../src/model/graph.js';
import { trimRoutes } from '../../src/model/routing.js';
import { smallestSizes } from '../../src/model/smallest.js';
import { systemOf } from '../support/models.js';
import { check, codesOf, fixed, fixesOf, meaningOf, problemsOf } from './check.js';
import { runs } from './random-text.js';

/**
 * A process with these lines, and a stage on a resource of its own for each single letter from `a` to `g` in them.
 * `stages` replaces what follows `stage` for some of the letters.
 */
function cell(lines, stages = {}, head = '') {
  const names = [...new Set(lines.match(/\b[a-g]\b/g))].sort();
  const declared = names.map((name) => `stage ${stages[name] ?? `${name} uses ${name.toUpperCase()} time 1`}`);
  const resources = [...new Set(declared.join(' ').match(/\b[A-G]\b/g))];
  return `resource ${resources.join(', ')}\n${head}\nprocess P {\n${declared.join('\n')}\n${lines}\n}`;
}
const processOf = (...parts) => meaningOf(cell(...parts)).processes[0];
const REWORK = 'start a\nroute a -> b\nchance b -> (c | d) = 90%, a = 10%';
const FORK = 'route a -> (b & c) -> d';

describe('the meaning', () => {
  test('of a chance has its outcomes, and its edges in the order of the text', () => {
    const { edges, starts, chances } = processOf('chance b -> (c | d) = 1 - 10%, a = 0.1 route a -> b start a');
    expect(edges.map(edgeKey)).toEqual(['1>2', '1>3', '1>0', '0>1']);
    expect(starts).toEqual([0]);
    expect(chances[0].stage).toBe(1);
    expect(chances[0].outcomes).toEqual([
      { odds: 0.9, stages: [2, 3] },
      { odds: 0.1, stages: [0] },
    ]);
  });

  test('of odds that only rounding keeps from 0 is 0', () => {
    const [{ outcomes }] = processOf('chance a -> b = 0.9, c = 0.1, d = 1 - 0.9 - 0.1').chances;
    expect(outcomes[2].odds).toBe(0);
  });

  test('of `by` after a chance is that each of its edges is carried', () => {
    const { carried } = processOf('chance a -> b = 50%, (c | d) = 50% by R', {}, 'carrier R');
    expect(carried.map(({ edge, carrier }) => `${edgeKey(edge)} ${carrier}`)).toEqual(['0>1 4', '0>2 4', '0>3 4']);
  });

  test.each([
    ['route (a & b) -> (c & d) -> e', ['0,1>2,3', '2,3>4']],
    ['route (a | b) -> (c & d) -> e', ['0>2,3', '1>2,3', '2,3>4']],
    ['route a -> (b & c) -> (d | e)', ['0>1,2', '1,2>3', '1,2>4']],
    ['route a -> (b & c) -> d route a -> (c & b)', ['0>1,2', '1,2>3']],
  ])('of `%s` is the forks and joins %j', (lines, expected) => {
    expect(processOf(lines).junctions.map(({ from, to }) => `${from}>${to}`)).toEqual(expected);
  });

  test('of breakdowns reaches the whole list, and is never fixed', () => {
    const text = 'times fixed resource A, B capacity 2 mtbf 2 d mttr 30 min process P { stage a uses A + B time 1 h }';
    const resource = { capacity: 2, breakdowns: { mtbf: 48, mttr: 0.5 } };
    expect(meaningOf(text).resources).toMatchObject([resource, resource]);
  });

  test('of what changes nothing leaves no field', () => {
    const plain = meaningOf('resource A process P { stage a uses A time 1 stage b uses A time 1 route a -> b }');
    const text = 'resource A mtbf 5 mttr 0 process P { stage a uses A time 1 yield 100% stage b uses A time 1';
    expect(meaningOf(`${text} start a route a -> b }`)).toEqual(plain);
  });

  test('of the new words as names is kept', () => {
    const { resources, processes } = meaningOf(`param yield = 2 resource mtbf, mttr
      process chance {
        stage start uses mtbf time yield
        stage yield uses mttr time 1 yield 1 / yield
        stage chance uses mtbf time 1
        route
        start ->
        yield ->
        chance
      }`);
    expect(resources.map(({ name }) => name)).toEqual(['mtbf', 'mttr']);
    expect(processes[0].edges.map(edgeKey)).toEqual(['0>1', '1>2']);
    expect(processes[0].stages.map((stage) => stage.yield)).toEqual([undefined, 0.5, undefined]);
  });
});

describe('a mistake in writing', () => {
  test.each([
    ['route a -> (b & c ⟦|⟧ d)', 'either `|` or `&`'],
    ['route a -> (b | c ⟦&⟧ d)', 'either `|` or `&`'],
    ['route a -> (b | ⟦(⟧c & d))', 'cannot hold another group'],
    ['route a -> (b ⟦->⟧ c & d)', 'holds single stages'],
    ['chance a -> (b ⟦&⟧ c) = 100%', 'cannot be a fork'],
    ['chance ⟦(⟧a | b) -> c = 100%', 'belongs to one stage'],
    ['chance a -> b ⟦->⟧ c = 100%', 'only the next stage'],
    ['chance a -> b = 90%, ⟦c⟧', 'needs its odds'],
  ])('`%s` gets advice', (lines, advice) => check(cell(lines), `syntax: ${advice}`));

  test.each([
    ['route a -> (b and c) -> d', FORK],
    ['route a -> (b + c) -> d', FORK],
    ['route a -> (b && c) -> d', FORK],
    ['route a -> b & c -> d', FORK],
    ['chance a -> b 90%, c = 10%', 'chance a -> b = 90%, c = 10%'],
    ['chance a -> b: 90%, c = 10%', 'chance a -> b = 90%, c = 10%'],
    ['chance a -> b = 90% c = 10%', 'chance a -> b = 90%, c = 10%'],
    ['chance a -> b = 90% | c = 10%', 'chance a -> b = 90%, c = 10%'],
    ['chance a: b = 90%, c = 10%', 'chance a -> b = 90%, c = 10%'],
    ['chance a -> b = 90, c = 10', 'chance a -> b = 90%, c = 10%'],
    ['chance a -> b = 90%, c = 20%', 'chance a -> b = 90%, c = 10%'],
  ])('`%s` is mended to `%s`', (written, meant) => expect(fixed(cell(written))).toBe(cell(meant)));

  test.each([
    ['mtbf 40 h', 'mtbf 40 h mttr 1 h'],
    ['mttr 2 h', 'mtbf 100 h mttr 2 h'],
    ['mttr 2 h mtbf 40 h', 'mtbf 40 h mttr 2 h'],
    ['mtbf 40 h mttr 2 h capacity 2', 'capacity 2 mtbf 40 h mttr 2 h'],
    ['mtbf 40 h capacity 2 mttr 2 h', 'capacity 2 mtbf 40 h mttr 2 h'],
    ['MTBF 40 h mttr 2 h', 'mtbf 40 h mttr 2 h'],
    ['mtbf 40 h, mttr 2 h', 'mtbf 40 h mttr 2 h'],
    ['mtbf 40 mttr 2 h', 'mtbf 40 h mttr 2 h'],
  ])('`resource M %s` is mended to `%s`', (written, meant) => {
    const model = (clauses) => `resource M ${clauses}\nprocess P { stage a uses M time 1 h }`;
    expect(codesOf(model(written))).toHaveLength(1);
    expect(fixed(model(written))).toBe(model(meant));
  });

  test.each([
    ['yield 98% time 1', 'time 1 yield 98%'],
    ['time 1 yield 98% wait 2', 'time 1 wait 2 yield 98%'],
    ['time 1 yield 98', 'time 1 yield 98%'],
  ])('`%s` is mended to `%s`', (written, meant) => {
    const model = (clauses) => `resource M\nprocess P { stage a uses M ${clauses} }`;
    expect(fixed(model(written))).toBe(model(meant));
  });
});

describe('values', () => {
  test('out of range are marked', () => {
    check('resource M mtbf ⟦0⟧ mttr 1 process P { stage a uses M time 1 }', 'bad-value: above zero');
    check('resource M mtbf 5 mttr ⟦-1⟧ process P { stage a uses M time 1 }', 'bad-value: Use 0 or more');
    check('resource M process P { stage a uses M time 1 yield ⟦101%⟧ }', 'bad-value: between 0 and 1');
    check('resource M process P { stage a uses M time 1 yield ⟦-1%⟧ }', 'bad-value: between 0 and 1');
    check(cell('route a -> b', { a: 'a uses A time 1 yield ⟦0⟧' }), 'bad-yield: none goes on to `b`');
    check(cell('chance a -> b = 110%, c = ⟦-10%⟧'), 'bad-odds: negative');
    check(cell('chance a -> b = ⟦1 h⟧, c = 0'), 'bad-value: plain number');
    check(cell('⟦chance a -> b = 33%, c = 33%, d = 33%⟧'), 'bad-odds: add up to 99%');
    check(cell('chance a -> (b | c) = 50%, ⟦(c | b) = 50%⟧'), 'bad-odds: listed twice');
  });

  test('that are parameters stay in the odds, so that they can be swept', () => {
    const text = fixed(cell('chance a -> b = 90%, c = p', {}, 'param p = 5%'));
    expect(text).toContain('b = 1 - p, c = p');
    expect(compile(text, { set: { p: 0 } }).system.processes[0].chances[0].outcomes[1].odds).toBe(0);
  });

  test('of capacity are raised without losing the breakdowns', () => {
    const model = (head) => `${head}\nprocess P { stage a uses 2 * A + B time 1 }`;
    expect(fixed(model('resource A, B mtbf 9 mttr 1'))).toBe(
      model('resource B mtbf 9 mttr 1\nresource A capacity 2 mtbf 9 mttr 1'),
    );
    expect(fixed(model('resource A mtbf 9 mttr 1 resource B'))).toContain('A capacity 2 mtbf 9 mttr 1');
  });
});

describe('loops', () => {
  test('need a chance, even beside one', () => {
    check(cell(`${REWORK}\n⟦route c -> e -> c⟧`), 'cycle: `c -> e -> c`');
    check(cell('route a -> b\n⟦chance b -> c = 50%, d = 50%⟧\nroute (c | d) -> b'), 'cycle: never leave the loop');
  });

  test.each([
    ['route a -> b -> (c | d | a)', 'start a\nroute a -> b\nchance b -> (c | d) = 90%, a = 10%'],
    ['route a -> b -> c\nroute b -> d -> b', 'route a -> b\nroute d -> b\nchance b -> c = 90%, d = 10%'],
    ['route a -> b -> (c | b) by R', 'route a -> b by R\nchance b -> c = 90%, b = 10% by R'],
    [`${FORK} -> (e | a)`, `start a\n${FORK}\nchance d -> e = 90%, a = 10%`],
  ])('in `%s` can be made rework', (written, meant) => {
    const model = (lines) => cell(lines, {}, written.includes('by') ? 'carrier R' : '');
    expect(Object.values(fixesOf(model(written))).at(-1)).toBe(model(meant));
    expect(codesOf(model(meant))).toEqual([]);
  });

  test('lose one edge, and keep their carrier and their forks', () => {
    expect(fixed(cell('route a -> b -> a by R', {}, 'carrier R'))).toContain('\nroute a -> b by R\n}');
    expect(fixed(cell(`${FORK} -> a`))).toBe(cell(FORK));
  });

  test('back to a first stage get a `start` with all first stages', () => {
    const lines = 'route a -> b\nchance b -> c = 90%, a = 10%\nroute (c & d) -> e';
    check(cell(lines, { a: '⟦a⟧ uses A time 1' }), 'bad-start: A loop leads back to `a`');
    expect(fixed(cell(lines))).toBe(cell(`start a, d\n${lines}`));
    // The stage that is declared first lies behind the loop.
    expect(fixed(cell('route b -> c\nchance c -> a = 90%, b = 10%'))).toContain('start b\n');
  });

  test('need no `start` if they lead back to a later stage', () => {
    expect(codesOf(cell('route a -> b\nchance b -> c = 90%, d = 10%\nroute d -> b'))).toEqual([]);
  });

  test('bring a setting back with them', () => {
    const stages = { a: 'a uses ⟦A(x)⟧ time 1', b: 'b uses A(x -> y) time 1', c: 'c uses A time 1' };
    const lines = 'start a\nroute a -> b -> c\nchance c -> d = 90%, a = 10%';
    check(cell(lines, stages, 'changeover A time 1'), 'wrong-setting: leaves it in `y`');
  });
});

test('a scrapped job frees a resource in its setting, and a fork that keeps it does not', () => {
  const stages = (more) => ({ a: `a uses A(x -> y) time 1 ${more}`, b: 'b uses A(y -> x) time 1' });
  expect(codesOf(cell(FORK, stages('')))).toEqual([]);
  expect(codesOf(cell('route a -> b', stages('yield 90%')))).toEqual(['unreachable-setting']);
});

test('a stage has one chance, and nothing else out of it', () => {
  check(cell('chance a -> b = 100%\n⟦chance a -> c = 100%⟧'), 'bad-chance: already has');
  check(cell('chance a -> b = 100%\nroute ⟦a⟧ -> c'), 'bad-chance: no route can lead out');
  check(cell('chance a -> d = 100%\nroute ⟦a⟧ -> (b & c) -> d'), 'bad-chance: no fork');
  check(cell('chance a -> c = 100%\nroute (⟦a⟧ & b) -> d'), 'bad-chance: no join');
});

test('a fork or join is one move of distinct parts', () => {
  check(cell('route a -> (b & ⟦b⟧)'), 'bad-fork: stands twice');
  check(cell('route (a & b) -> c ⟦by R⟧', {}, 'carrier R'), 'bad-fork: the join `(a & b) -> c`');
  check(cell(`route ⟦a -> c⟧\n${FORK}`), 'bad-fork: the fork `a -> (b & c)`');
});

describe('an unsound process', () => {
  const plain = (name, more) => `${name} uses ${name.replace(/[⟦⟧]/g, '').toUpperCase()} ${more}`;

  test.each([
    ['route a -> ⟦(b & c)⟧ route c -> d', {}, 'last stage `b` while another is at `c`'],
    [
      'route a -> (b | c) route ⟦(b & c)⟧ -> d',
      {},
      'needs a part at `c`, which never comes. The way there is `a -> b`',
    ],
    ['route a -> ⟦(b & c)⟧ -> d', { c: 'c uses B time 1' }, 'need 2 of `B` together, whose capacity is 1'],
    [FORK, { b: plain('b', 'time 1 yield ⟦90%⟧') }, 'cannot be scrapped at `b`'],
    ['route (a & b) -> c', { a: plain('a', 'time 1 yield ⟦90%⟧') }, 'it has yet to get `b`'],
    ['route a -> b', { a: plain('a', 'time 0 yield ⟦90%⟧') }, 'before it has taken any time'],
    ['route a -> b chance b -> b = 10%, c = 90%', { b: plain('⟦b⟧', 'time 0') }, 'loop through `b` takes no time'],
    ['start a chance a -> a = 100%, b = 0', { a: plain('⟦a⟧', 'time 1') }, 'odds of 0'],
  ])('`%s` %j says: %s', (lines, stages, message) => check(cell(lines, stages), `unsound: ${message}`));

  test('may lose a part by chance, gain one on a loop, or make only scrap', () => {
    const messageOf = (...parts) =>
      compile(cell(...parts))
        .diagnostics.map((own) => `${own.code}: ${own.message}`)
        .join();
    expect(messageOf('route a -> (b & c) chance b -> d = 90%, e = 10% route (d & c) -> f')).toMatch(
      /^unsound: .*last stage `e` while another is at `c`.*`a -> \(b & c\) -> \(c & e\)`/,
    );
    expect(messageOf('start a route a -> (b & c) chance b -> d = 90%, a = 10% route (d & c) -> e')).toMatch(
      /^unsound: .*(several parts at `c`|while another is at `c`)/,
    );
    expect(messageOf('route a -> b', { b: 'b uses B time 1 yield 0' })).toMatch(
      /^unsound: Every job of `P` is scrapped/,
    );
  });

  test.each([
    ['route a -> (b & c)\nroute (b | c) -> d', 'Write `(b & c)`'],
    ['route a -> (b & c)\nroute c -> d', 'Join them in a new last stage `done`'],
    ['route a -> (b | c)\nroute c -> d\nroute (b & d) -> e', 'Write `(b & c)`'],
  ])('`%s` is mended by: %s', (lines, title) => expect(codesOf(fixesOf(cell(lines))[title])).toEqual([]));

  test('is sound once its branches can take turns', () => {
    const stages = { c: 'c uses C time 0', d: 'd uses D time 0', e: 'e uses B time 1' };
    expect(codesOf(cell('route a -> (b & c) route b -> d route c -> e route (d & e) -> f', stages))).toEqual([]);
  });

  test('names the `drop` that makes it so', () => {
    const lines = 'route a -> (b | c)';
    const stages = { c: 'c uses C time 1 yield 0' };
    expect(compile(cell(`${lines}\ndrop b`, stages)).diagnostics[0].message).toContain('Without its `drop` lines');
    expect(fixed(cell(`${lines}\ndrop b`, stages))).toBe(cell(lines, stages));
  });
});

describe('thinning', () => {
  test('drops a fork whole, and a chance with its last stage of an outcome', () => {
    expect(processOf(`${FORK} route a -> e -> d drop a -> b`).inService.stages).toEqual([0, 3, 4]);
    expect(processOf(`${REWORK} drop c`).inService.stages).toEqual([0, 1, 3]);
    expect(compile(cell(`${FORK} drop c -> d`)).diagnostics[0].message).toContain('dropped whole');
    expect(compile(cell(`${REWORK} drop b -> a`)).diagnostics[0].message).toContain('if `a` is drawn');
    check(cell(`${FORK} route a -> e -> d ⟦pin b⟧ drop c`), 'pin-dropped');
  });

  test('is applied by `drop` lines', () => {
    const dropped = { P: { stages: ['b', 'c'], edges: [] } };
    const { inService } = systemOf(withDropLines(cell(`${FORK} route a -> e -> d`), dropped)).processes[0];
    expect(inService.edges.map(edgeKey)).toEqual(['0>4', '4>3']);
  });

  test('needs every outcome and every branch, and counts no routes', () => {
    check(cell(`${REWORK} ⟦keep 2 edges⟧`), 'budget-too-small: at least 3 edges');
    check(cell(`${REWORK} keep 3 edges`));
    check(cell(`${REWORK} pin c pin d ⟦keep 3 stages⟧`), 'budget-too-small: at least 4 stages');
    check(cell(`${FORK} ⟦keep 3 edges⟧`), 'budget-too-small: at least 4 edges');
    check(cell(`${FORK} ⟦keep 4 edges⟧`), 'idle-budget');
    check(cell(`${FORK} ⟦keep 1 route⟧`), 'bad-budget: a fork or join');
    check(cell(REWORK, {}, '⟦keep 0 routes⟧'), 'bad-budget: a `chance`');
  });
});

test('a round takes forks, feeders and rework, and warns that it counts scrap', () => {
  for (const lines of [FORK, REWORK, 'route (a & b) -> c']) check(cell(lines, {}, 'mix P = 1 round 2'));
  const scrapping = (rest) => cell('route a -> b', { a: 'a uses A time 1 yield 90%' }, rest);
  check(scrapping('mix P = 1 round 2'));
  check(
    scrapping('process Q { stage a uses A time 1 } mix P = 1, Q = 1 ⟦round 2⟧'),
    'round-with-scrap: `yield` at `a`',
  );
});

test('a plan without time is found through a loop, and not if a branch takes time', () => {
  const instant = (names) =>
    Object.fromEntries([...names].map((name) => [name, `${name} uses ${name.toUpperCase()} time 0`]));
  expect(compile(cell(REWORK, instant('abc'))).diagnostics[0].message).toContain('`a -> b -> c` takes no time');
  expect(codesOf(cell(FORK, instant('abcd')))).toEqual(['unbounded']);
  expect(codesOf(cell(FORK, instant('abd')))).toEqual([]);
});

test('a quicker process does not starve another if it makes scrap', () => {
  const model = (more) => `resource M process Q { stage a uses M time 1 ${more} } process S { stage a uses M time 2 }`;
  expect([codesOf(model('')), codesOf(model('yield 10%'))]).toEqual([['starved'], []]);
});

test('formatting aligns yields, and keeps a long chance broken', () => {
  const text = `resource A,B capacity 2 mtbf 40h mttr 2h
process P{stage cut uses A time 20 s yield 98 %
stage t uses B time 1 min yield 9%
start cut,t route cut->(x&y) chance t->(a|b)=95 %,
cut=5% by R}`;
  expect(formatModel(text)).toBe(`resource A, B capacity 2 mtbf 40 h mttr 2 h
process P {
  stage cut uses A time 20 s  yield 98%
  stage t   uses B time 1 min yield 9%
  start cut, t
  route cut -> (x & y)
  chance t -> (a | b) = 95%,
    cut = 5% by R
}
`);
});

test('a system from another machine is checked for the same', () => {
  const system = systemOf(cell(`start a\n${FORK}\nchance d -> e = 90%, a = 10%`));
  const faultAfter = (change) => {
    const copy = structuredClone(system);
    change(copy.processes[0], copy);
    return systemSchema.safeParse(copy).error?.issues[0].message;
  };
  expect(systemSchema.parse(system)).toEqual(system);
  expect(faultAfter((own) => (own.chances[0].outcomes[0].odds = 0.5))).toContain('add up to 1');
  expect(faultAfter((own) => (own.chances[0].outcomes[0].stages = [9]))).toContain('outcomes are its edges');
  expect(faultAfter((own) => delete own.chances)).toContain('cycle');
  expect(faultAfter((own) => (own.starts = [9]))).toContain('First stages');
  expect(faultAfter((own) => own.junctions[0].to.push(4))).toContain('fork or join');
  expect(faultAfter((own) => own.junctions.pop())).toContain('able to finish');
  expect(faultAfter((own) => (own.stages[0].yield = 0))).toContain('last stage');
  expect(faultAfter((own) => own.budgets.push({ measure: 'routes', most: 1, at: own.at }))).toContain('counted');
  const { stages, edges } = system.processes[0].inService;
  expect(isSelectionOf(system, [{ stages, edges }])).toBe(true);
  expect(isSelectionOf(system, [{ stages, edges: edges.slice(1) }])).toBe(false);
});

describe('in random processes', () => {
  const LETTERS = [...'abcdef'];
  /** What leads out of a stage: mostly to later ones, so that many of the processes are valid. */
  const linesOutOf = (from, index) => {
    const [later, any] = [LETTERS.slice(index + 1), LETTERS].map((names) => fc.constantFrom(...names));
    const line = (arbitraries, write) => fc.tuple(...arbitraries).map((names) => write(...names));
    return fc.oneof(
      line([later], (to) => `route ${from} -> ${to}`),
      line([later, later], (x, y) => `route ${from} -> (${x} | ${y})`),
      line([later, later, any], (x, y, z) => `chance ${from} -> (${x} | ${y}) = 50%, ${z} = 50%`),
      ...(index < 3
        ? [
            fc.constant(`route ${from} -> (${LETTERS[index + 1]} & ${LETTERS[index + 2]}) -> ${LETTERS[index + 3]}`),
            line([later], (to) => `route (${from} & ${LETTERS[index + 1]}) -> ${to}`),
          ]
        : []),
      fc.constant(''),
    );
  };
  const extra = fc.constantFrom('', '', 'start a', 'start a, b', 'pin d', 'pin b pin e', 'drop c', 'drop e');
  const models = fc
    .tuple(...LETTERS.slice(0, -1).map(linesOutOf), extra)
    .map((lines) => cell(`${lines.join('\n')}\npin f`));

  test('every fix keeps the syntax, and what compiles passes the schema', () => {
    fc.assert(
      fc.property(models, (text) => {
        for (const { fixes } of problemsOf(text))
          for (const { edits } of fixes()) expect(codesOf(applyEdits(text, edits))).not.toContain('syntax');
        const { system } = compile(text);
        if (system) expect(systemSchema.parse(system)).toEqual(system);
      }),
      runs(80),
    );
  });

  test('the smallest size is that of the smallest trimmed selection with the pins', () => {
    const processes = fc
      .sample(models, runs(250))
      .flatMap((text) => compile(text).system?.processes ?? [])
      .filter((own) => (own.chances || own.junctions) && own.edges.length <= 9);
    expect(processes.length).toBeGreaterThan(20);
    for (const own of processes) {
      const whole = new Adjacency({ stages: [...own.stages.keys()], edges: own.edges });
      const { stages, edges } = own.inService;
      const sizes = Array.from({ length: 2 ** edges.length }, (_, kept) =>
        trimRoutes({ stages, edges: edges.filter((_, index) => kept & (1 << index)) }, own, whole),
      ).flatMap((part) => (own.pins.stages.every((stage) => part.stages.includes(stage)) ? part.edges.length : []));
      const found = smallestSizes(own.inService, own.pins, own).sizes.map((size) => size.edges);
      expect(Math.min(...found)).toBe(Math.min(...sizes));
    }
  });
});

test('a time in percent gets its unit as a factor', () => {
  const model = (time) => `resource M mtbf 9 h mttr ${time} process P { stage a uses M time 1 h }`;
  expect(fixed(model('50%'))).toBe(model('50% * h'));
});
