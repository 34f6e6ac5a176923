import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { systemSchema } from '../../src/jobs/inputs/system.js';
import { compile } from '../../src/language/compile.js';
import { formatModel } from '../../src/language/format.js';
import { systemOf } from '../support/models.js';
import { check, codesOf, fixed, fixesOf, meaningOf } from './check.js';

const LAYOUT = readFileSync('test/language/layout.ras', 'utf8');
const DIAMOND = 'zone A, B, C\nlane A <-> B time 1\nlane A -> C -> B time 2\n';
const GO = 'process P { trip go from A to B }';
const going = (lines, clauses = '') => `${DIAMOND}process P {\n  trip go from A to B${clauses}\n  ${lines}\n}`;

describe('the meaning', () => {
  const { resources, layout, processes, budgets } = meaningOf(LAYOUT);
  const [{ stages, inService, pins }] = processes;

  test('is a system that a job accepts as it is', () => {
    const system = systemOf(LAYOUT);
    expect(codesOf(LAYOUT).filter((code) => code !== 'idle-budget')).toEqual([]);
    expect(systemSchema.parse(system)).toEqual(system);
  });

  test('of zones is resources in the order of the text, some with a position', () => {
    expect(resources.map(({ name, capacity, cost }) => [name, capacity, cost])).toEqual([
      ['Dock', 1, undefined],
      ['Line', 2, 500],
      ['North', 2, 500],
      ['South', 1, undefined],
      ['Gate 1', 1, undefined],
      ['AGV', 3, 9000],
      ['Crossing', 1, undefined],
    ]);
    expect(layout.zones.map(({ position }) => position)).toEqual([[0, 0], [40, -2.5], [20, 10], undefined, undefined]);
    expect(meaningOf(`resource R zone A capacity 2 at (1, 2) process P { stage a uses A + R }`).layout.zones).toEqual([
      { resource: 1, position: [1, 2] },
    ]);
  });

  test('of a chain is a lane for each step', () => {
    expect(layout.lanes.map(({ from, to, directions, cost }) => `${from} ${to} ${directions} ${cost ?? ''}`)).toEqual([
      '0 2 both 500',
      '2 1 both 500',
      '0 3 either ',
      '3 1 either ',
      '0 4 one ',
      '4 1 one ',
    ]);
    expect(layout.lanes[1].needs).toEqual([{ resource: 6, amount: 1 }]);
    expect(layout.lanes[2].time).toEqual({ kind: 'erlang', shape: 2, mean: 25 / 3600 });
  });

  test('of a trip is a stage, in the order of the text, that begins in its first zone', () => {
    expect(stages.map(({ name, cost }) => `${name} ${cost ?? ''}`)).toEqual(['load 100', 'out ', 'drop ', 'lane 50']);
    const [dock, agv] = [0, 5].map((resource) => ({ resource, amount: 1 }));
    expect(stages[1]).toMatchObject({ needs: [dock, agv], time: { kind: 'instant' }, trip: { uses: [agv] } });
  });

  test('of pins and drops leaves the candidates as they are', () => {
    expect(stages.map(({ trip }) => trip?.paths.length)).toEqual([undefined, 3, undefined, 2]);
    expect(inService.paths.map(String)).toEqual(['1,0', '1,1', '3,0']);
    expect(pins).toEqual({ stages: [1, 2, 3], edges: [[2, 3]], paths: [[1, 0]] });
  });

  test('of budgets has their measures', () => {
    expect([...processes[0].budgets, ...budgets].map(({ measure, most }) => `${most} ${measure}`)).toEqual([
      '3 paths',
      '4 lanes',
      '15000 cost',
    ]);
  });

  test('follows the parameters and `times fixed`', () => {
    const { system } = compile(`times fixed\n${LAYOUT}`, { set: { step: '30 s', price: 1000 } });
    expect(system.layout.lanes[0]).toMatchObject({ time: { kind: 'fixed', value: 30 / 3600 }, cost: 1000 });
    expect(system.processes[0].stages[1].trip.paths.map(([{ to }]) => to)).toEqual([3, 2, 4]);
  });

  test('of a trip without a path in service is that its plans go', () => {
    const text = `${DIAMOND}drop lane A <-> B\nprocess P { trip go from A to B trip back from B to A }`;
    expect(meaningOf(text).processes[0].inService).toEqual({ stages: [0], edges: [], paths: [[0, 1]] });
  });

  test('lets the new keywords be names', () => {
    const text = `param cost = 2 zone at, to, lane lane at -> to -> lane time cost cost cost
      process trip { trip from from at to lane paths cost stage lane uses to time 1 drop lane keep 1 path } budget cost * 9`;
    expect(meaningOf(text).processes[0].inService.stages).toEqual([0]);
  });
});

describe('the formatter', () => {
  test('aligns stages with trips, and lanes of both kinds', () => {
    expect(formatModel(LAYOUT)).toBe(LAYOUT);
    const squeezed = LAYOUT.replace(/ +/g, ' ').replace(/ ?(<?->|[(,]) ?/g, '$1');
    expect(formatModel(squeezed)).toBe(LAYOUT);
  });

  test('keeps a long chain broken', () => {
    expect(formatModel('lane A<->B\n<->C time 1')).toBe('lane A <-> B\n  <-> C time 1\n');
  });
});

describe('a mistake in the syntax', () => {
  test.each([
    ['lane A <-> B uses R ⟦time⟧ 2', 'lane A <-> B time 2 uses R'],
    ['lane A <-> B time 2 cost 5 ⟦uses⟧ R', 'lane A <-> B time 2 uses R cost 5'],
    ['lane A ⟦-⟧ B time 2 uses R', 'lane A <-> B time 2 uses R'],
    ['lane A ⟦to⟧ B time 2 uses R', 'lane A -> B time 2 uses R'],
    ['lane A -> B ⟦2⟧ uses R', 'lane A -> B time 2 uses R'],
    ['⟦A⟧ <-> B time 2 uses R', 'lane A <-> B time 2 uses R'],
    ['⟦aisle⟧ A -> B time 2 uses R', 'lane A -> B time 2 uses R'],
  ])('in `%s` has a fix', (written, meant) => {
    const model = (line) => `zone A, B\nresource R\n${line}\n${GO}`;
    check(model(written), 'syntax');
    expect(fixed(model(written))).toBe(model(meant));
  });

  test.each([
    ['trip go from A ⟦->⟧ B', 'trip go from A to B'],
    ['trip go from A⟦->⟧B', 'trip go from A to B'],
    ['⟦go⟧ from A to B', 'trip go from A to B'],
    ['trip go ⟦A⟧ to B', 'trip go from A to B'],
    ['trip go from A to B paths 2 ⟦uses⟧ C', 'trip go from A to B uses C paths 2'],
    ['stage a uses A cost 5 ⟦time⟧ 1', 'stage a uses A time 1 cost 5'],
    ['stage a uses A time 1 cost 5 ⟦yield⟧ 90%', 'stage a uses A time 1 yield 90% cost 5'],
    ['stage a uses A time 1 ⟦price⟧ 5', 'stage a uses A time 1 cost 5'],
  ])('in `%s` has a fix', (written, meant) => {
    const model = (line) => `${DIAMOND}process P {\n  ${line}\n}`;
    check(model(written), 'syntax');
    expect(fixed(model(written))).toBe(model(meant));
  });

  test.each([
    ['resource A cost 5 ⟦capacity⟧ 2', 'resource A capacity 2 cost 5'],
    ['resource A cost 5 ⟦mtbf⟧ 9 mttr 1', 'resource A mtbf 9 mttr 1 cost 5'],
    ['zone A cost 5 ⟦at⟧ (1, 2)', 'zone A at (1, 2) cost 5'],
    ['⟦A⟧ at (1, -2)', 'zone A at (1, -2)'],
    ['zone A at (1 ⟦m⟧, -2)', 'zone A at (1, -2)'],
    ['zone A at (1, -2 ⟦mm⟧)', 'zone A at (1, -2)'],
    ['zone A ⟦(⟧1, -2)', 'zone A at (1, -2)'],
  ])('in `%s` has a fix', (written, meant) => {
    const model = (line) => `${line}\nprocess P { stage a uses A time 1 }`;
    check(model(written), 'syntax');
    expect(fixed(model(written))).toBe(model(meant));
  });

  test('of placing a `drop` says where it belongs', () => {
    check(going('⟦drop⟧ lane A -> C'), 'syntax: `drop lane` belongs outside the process');
    expect(codesOf(fixed(going('drop lane A -> C')))).toEqual([]);
    check(`${DIAMOND}${GO}\n⟦drop⟧ go(A -> B)`, 'syntax: belongs inside a process');
  });

  test('in a zone, a lane or a trip causes no other error', () => {
    check(`zone A, ⟦at⟧ (1, 2)\nlane A -> B time 1\n${GO}`, 'syntax: A zone needs a name');
    check(`${DIAMOND}process P { trip go from A to ⟦uses⟧ C }`, 'syntax: names its last zone');
    check(`zone A, B\nlane A -> ⟦B⟧\n${GO}`, 'syntax: A lane needs its time');
    check(`${DIAMOND}process P { trip go from A to B ⟦time⟧ 4 }`, 'syntax: its lanes give it its time');
  });
});

describe('a mistake in the meaning', () => {
  test.each([
    [`zone A, B, C\nlane A -> C time 1\nprocess P { trip ⟦go⟧ from A to B }`, 'no-path: no lane leads to `B`'],
    [`zone A, B, C\nlane C -> B time 1\nprocess P { trip ⟦go⟧ from A to B }`, 'no-path: no lane leaves `A`'],
    [
      `zone A, B, C, D\nlane A -> C time 1 lane D -> B time 1\nprocess P { trip ⟦go⟧ from A to B }`,
      'no-path: lead only to `C`',
    ],
    [
      `zone A, B, C\nlane B -> C -> A time 1\nprocess P { trip ⟦go⟧ from A to B }`,
      'no-path: `C -> A` on line 2 and 1 other run the other way',
    ],
    [
      `${DIAMOND}drop lane A -> B\nprocess P { trip ⟦go⟧ from A to B drop go(A -> C -> B) }`,
      'no-path: all its 2 candidates',
    ],
    [`${DIAMOND}process P { trip ⟦go⟧ from A to B paths 1 drop go(A -> B) }`, 'no-path: write `paths 2`'],
    [`${DIAMOND}process ⟦P⟧ { trip go from A to B drop go }`, 'no-plan'],
    [`zone A\nlane A -> ⟦B⟧ time 1\nprocess P { stage a uses A time 1 }`, 'unknown-name: There is no zone `B`'],
    [`zone A\nresource B capacity 2 cost 5\nlane A -> ⟦B⟧ time 1\n${GO}`, 'not-a-zone'],
    [`zone A, B, C\nlane C <-> ⟦A <-> C⟧ -> B time 1\n${GO}`, 'bad-lane: `C <-> A` on line 2 already'],
    [going('⟦pin go(A -> C -> B)⟧', ' paths 1'), 'no-such-path: With `paths 2` it would be one'],
    [going('⟦drop go(A -> B -> C -> B)⟧'), 'no-such-path: it visits `B` twice'],
    [
      `${DIAMOND}process P { trip go from B to A ⟦pin go(B -> C -> A)⟧ }`,
      'no-such-path: no lane leads from `B` to `C`',
    ],
    [`${DIAMOND}process P { stage a uses A time 1 ⟦pin a(A -> B)⟧ }`, 'no-such-path: only a trip has paths'],
    [going('⟦drop go(A -> C -> B)⟧', ' paths 1'), 'idle-drop'],
    [going('⟦pin go(A -> B)⟧\n  drop go(A -> B)'), 'pin-dropped: the `drop` on line 7 closes it'],
    [`${going('⟦pin go(A -> C -> B)⟧')}\ndrop lane C -> B`, 'pin-dropped: on line 8'],
    [`${DIAMOND}drop lane B -> A\nprocess P { trip go from A to B trip back from B to A ⟦pin back⟧ }`, 'pin-dropped'],
    [
      going('pin go(A -> B) pin go(A -> C -> B) ⟦keep 1 path⟧'),
      'budget-too-small: The trips of `P` need at least 2 paths',
    ],
    [`${going('pin go(A -> C -> B)')}\n⟦keep 1 lane⟧`, 'budget-too-small: at least 2 lanes, given what is pinned'],
    [
      'zone A, B, C lane A -> C -> B time 1 lane A -> B time 5 process P { trip go from A to B paths 1 }\n⟦keep 1 lane⟧',
      'budget-too-small: given the candidates of the trips. Raise the budget to 2, or try more candidates with `paths`.',
    ],
    [going('⟦keep 2 paths⟧'), 'idle-budget: only 2 paths'],
    [`resource M process P { stage a uses M time 1 }\n⟦keep 2 paths⟧`, 'idle-budget: `P` has no trip'],
    [
      `${DIAMOND}process P { trip ⟦go⟧ from A to B uses C }`,
      'over-capacity: On the lane `A -> C`, trip `go` needs 2 of `C`',
    ],
    [`${DIAMOND}process P { trip ⟦go⟧ from A to B uses A }`, 'over-capacity: At its beginning'],
    [`zone A, B resource R lane A -> B time 1 uses ⟦2 * R⟧\n${GO}`, 'over-capacity: A job on this lane'],
    [`zone A, B resource R lane A -> B time 1 uses ⟦R(open)⟧\n${GO}`, 'bad-setting'],
    [
      `zone A, B\nlane A -> B time ⟦1⟧\nprocess P { trip go from A to B stage b uses B time 1 s route go -> b }`,
      'mixed-units',
    ],
    [`zone A, ⟦B⟧\nprocess P { stage a uses A time 1 }`, 'unused-resource: No lane leads to or from'],
    [going('', ' paths ⟦101⟧'), 'bad-value: at most 100'],
    [`resource M cost ⟦-5⟧ process P { stage a uses M time 1 }`, 'bad-value: A cost cannot be negative'],
    [`resource M cost 5 process P { stage a uses M time 1 } budget ⟦9 h⟧`, 'bad-value: A budget is a plain number'],
  ])('%# is reported, and each fix mends it', (marked, expected) => {
    check(marked, expected);
    const texts = Object.values(fixesOf(marked));
    expect(texts).not.toEqual([]);
    for (const text of texts)
      expect(
        codesOf(text).filter((code) => code === 'syntax' || expected.startsWith(code)),
        text,
      ).toEqual([]);
  });

  test.each([
    [
      `zone A, B, C lane A -> B time 0 lane A -> C -> B time 1\nprocess P { trip ⟦go⟧ from A to B }`,
      'unbounded: stages or lanes',
    ],
    [`zone A, B capacity 2 ⟦at (1, 2)⟧ lane A -> B time 1\n${GO}`, 'bad-value: Each zone has one position'],
    [
      `${DIAMOND}process P { trip go from A to B stage b uses ⟦B(up)⟧ time 1 route go -> b }`,
      'wrong-setting: from the trip `go`',
    ],
  ])('%# without a fix is reported', (marked, expected) => check(marked, expected));

  test('is not made by a path without time that is dropped, or by zones that no trip comes to', () => {
    check(`zone A, B, C, D lane A -> B time 0 lane A -> C -> B -> D time 1 drop lane A -> B\n${GO}`);
  });

  test('is mended without loss to a zone', () => {
    const text = 'zone A at (1, 2), B cost 5\nlane A -> B time 1\nprocess P { trip go from A to B uses A }';
    expect(fixed(text)).toContain('zone B cost 5\nzone A at (1, 2) capacity 2 cost 5\n');
    expect(fixed(`resource A, B\nlane A -> B time 1\n${GO}`)).toContain('zone A, B\n');
    expect(fixesOf(`lane A -> B time 1\n${GO}`)['Declare all 2 missing zones']).toContain('zone A, B\n');
  });
});

describe('a vehicle that jumps between zones', () => {
  const mission = (stages) => `zone A, B, C, Bay resource V lane A <-> B <-> C time 1
    process P { ${stages} route a -> b } process Q { stage park uses V + Bay time 1 }`;

  test.each([
    ['stage a uses V + A time 1 trip b from ⟦B⟧ to C uses V', '`A` to `B`', 'b from A to C'],
    ['trip a from A to ⟦B⟧ uses V stage b uses V + C time 1', '`B` to `C`', 'a from A to C'],
    ['trip a from A to B uses V trip b from ⟦C⟧ to A uses V', '`B` to `C`', 'b from B to A'],
  ])('is pointed out in %s', (stages, jump, mended) => {
    check(mission(stages), `zone-jump: \`V\` would jump from ${jump}`);
    expect(fixed(mission(stages))).toContain(mended);
  });

  test.each([
    'stage a uses A time 1 trip b from B to C uses V',
    'stage a uses V time 1 trip b from B to C uses V',
    'stage a uses V + Bay time 1 trip b from B to C uses V',
    'stage a uses V + A + B time 1 trip b from B to C uses V',
  ])('is not seen in %s', (stages) => check(mission(stages)));
});
