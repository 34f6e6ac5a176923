import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Adjacency, reachedFrom } from '../../src/model/graph.js';
import { imported, importedThroughput, refusalOf } from '../formats/support.js';
import { forAll } from '../support/random-systems.js';

const routesOf = ({ text }) => [...text.matchAll(/route (.*)/g)].map(([, route]) => route.replace(/"| [A-Z]\w*/g, ''));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const withColumns = (titles, ...cells) =>
  [`Part;Op;Machine;Time (min);${titles}`, ...cells.map((own, index) => `A;${10 * index + 10};M;2;${own}`)].join('\n');

describe('yield and scrap', () => {
  test.each([
    ['Yield', '98%'],
    ['Yield (%)', '98'],
    ['First pass yield', '0,98'],
    ['Scrap', '2 %'],
    ['Scrap rate (%)', '2'],
    ['Ausschuss in %', '2,0'],
    ['AUFAK', '2,000'],
    ['Yield;Scrap', '98%;2%'],
  ])('are read under %s', async (title, cell) => {
    const { system, warnings } = await imported(withColumns(title, cell, ''));
    expect([system.processes[0].stages.map((stage) => stage.yield), warnings]).toEqual([[0.98, undefined], '']);
  });

  test.each([
    [['0,5', '2'], [0.995, 0.98], '0.5%'],
    [['0,05', '0'], [0.95, undefined], '5%'],
  ])('scrap without a sign has one scale for its column, and a warning (%#)', async (cells, yields, taken) => {
    const { system, warnings } = await imported(withColumns('Scrap', ...cells));
    expect(system.processes[0].stages.map((stage) => stage.yield)).toEqual(yields);
    expect(warnings).toContain(`taken to be ${taken},`);
  });
});

test("a yield beside only a part's name is left out with a warning", async () => {
  const { diagnostics } = await imported('Part,Op,Machine,Time,Yield\nA,,,,90%\n,10,M,1,');
  expect(diagnostics).toMatchObject([{ code: 'left-out', line: 2, column: 5 }]);
});

describe('breakdowns', () => {
  test.each([
    ['MTBF (h);MTTR (min)', '40;90', ';'],
    ['Mean time between failures;Mean Time To Repair', '40 h;1 h 30 min', '2400 min;1,5 h'],
    ['MTBF hours;MTTR hours', '40;', '0;1,5'],
  ])('are read under %s', async (titles, ...cells) => {
    const { text, warnings } = await imported(withColumns(titles, ...cells));
    expect([text, warnings]).toEqual([expect.stringMatching(/^resource M mtbf 40 h mttr (90 min|1.5 h)\n/), '']);
  });

  test('lower the throughput with the yield', async () => {
    const table = withColumns('MTBF (h);MTTR (h);Yield', '9;1;80%');
    expect(await importedThroughput(table)).toBeCloseTo(30 * 0.9 * 0.8, 3);
  });
});

test.each([
  ['is above 100%', 2, 5, 'Yield', '480'],
  ['leaves no good part', 2, 5, 'Yield', '0'],
  ['leaves no good part', 2, 5, 'Scrap %', '100'],
  ['do not add up', 2, 6, 'Yield;Scrap', '90%;2%'],
  ['has no unit', 2, 5, 'MTBF;MTTR', '40;2'],
  ['not a unit of time', 1, 5, 'MTBF (cycles);MTTR (h)', '40;2'],
  ['the mttr of `M` is missing', 2, 6, 'MTBF (h);MTTR (h)', '40;'],
  ['is 50 h here, but 40 h in row 2', 3, 5, 'MTBF (h);MTTR (h)', '40;2', '50;2'],
  ['`30` is no step of `A`', 3, 5, 'Predecessors', '', '10, 30'],
  ['`10SS` is no step', 3, 5, 'Predecessors', '', '10SS'],
  ['circle: `10` -> `20` -> `10`', 2, 5, 'Predecessors', '20', '10'],
  ['only scrap a job that is whole', 2, 6, 'Predecessors;Yield', ';90%', ';', '10+20;'],
])('a refusal says "%s", with its row and column', async (cause, line, column, ...table) => {
  expect(await refusalOf(withColumns(...table))).toMatchObject({
    message: expect.stringContaining(cause),
    line,
    column,
  });
});

describe('predecessors', () => {
  const chair = (before) => `Part\tOp\tDescription\tMachine\tTime\tPredecessors
Chair\t10\tTurn legs\tLathe\t1\t-
\t20\tCut, trim\tSaw\t0.5\t
\t30\tFit\tBench\t2\t${before}`;

  test.each([
    '10,20',
    '10; 20',
    '010 020',
    'Op 10 & Op 20',
    '10FS,20FS',
    '10 and 20',
    'turn legs; Cut, trim',
    '10\n\t\t\t\t\t20',
  ])('written as %j make feeders', async (cell) => {
    const model = await imported(chair(cell));
    expect([routesOf(model), model.warnings]).toEqual([['(10 & 20) -> 30'], '']);
  });

  test('that leave two ends are warned of', async () => {
    const model = await imported(chair('20'));
    expect([routesOf(model), codesOf(model)]).toEqual([['20 -> 30', '(10 & 30) -> done'], ['step-order']]);
  });

  test("may name operations, as in Odoo's export", async () => {
    const table = `Product,Operations/Operation,Operations/Work Center,Operations/Duration,Operations/Blocked By
Table,Top,Saw,5,\n,Legs,Lathe,4,\n,Fit,Bench,3,"Top,Legs"`;
    expect(routesOf(await imported(table))).toEqual(['(1 & 2) -> 3']);
  });

  test('give a model that keeps just their order, whatever machines the steps share', () => {
    const step = fc.record({
      machines: fc.uniqueArray(fc.nat(4), { minLength: 1, maxLength: 2 }),
      before: fc.array(fc.nat(), { maxLength: 3 }),
    });
    return forAll(fc.array(step, { minLength: 3, maxLength: 6 }), 40, async (steps) => {
      const before = steps.map((own, index) => (index === 0 ? [] : own.before.map((other) => other % index)));
      fc.pre(before.flat().length > 0);
      const rows = steps.flatMap(({ machines }, index) =>
        machines.map((own) => `A,${index + 1},M${own},1,${before[index].map((other) => other + 1).join(' ')}`),
      );
      const [{ stages, edges }] = (await imported(['Part,Op,Machine,Time,After', ...rows].join('\n'))).system.processes;
      const { predecessors } = new Adjacency({ stages: [...stages.keys()], edges });
      const stepOf = (stage) => Number(/^(\d) M/.exec(stages[stage].name)?.[1]) - 1;
      for (const stage of [...stages.keys()].filter((own) => stepOf(own) >= 0)) {
        const earlier = [...reachedFrom([stage], predecessors)].map(stepOf).filter((own) => own >= 0);
        expect(new Set(earlier)).toEqual(reachedFrom([stepOf(stage)], before));
      }
    });
  });
});

describe('rows that run in parallel', () => {
  const table = (...rows) => ['Part,Op,Description,Machine,Time', ...rows.map((row) => `A,${row},1`)].join('\n');
  const parallel = (...rows) => imported(table(...rows), { sameStep: 'parallel' });

  test('are a fork and a join, in which the rows of one operation stay alternatives', async () => {
    const { text, warnings } = await parallel('1,Cut,Saw', '2,Turn,L1', '2,Mill,M', '2,Turn,L2', '3,Fit,B');
    expect(text.match(/route.*/g)).toEqual([
      'route "1 Saw" -> ("2 L1" & "2 M")',
      'route "1 Saw" -> ("2 L2" & "2 M")',
      'route ("2 L1" & "2 M") -> "3 B"',
      'route ("2 L2" & "2 M") -> "3 B"',
    ]);
    expect(warnings).toBe('');
  });

  test('take as long as the later of them', async () => {
    expect(await importedThroughput(table('1,Turn,L', '1,Mill,M'), { sameStep: 'parallel' })).toBeCloseTo(1 / 1.5, 5);
  });

  test('get places to wait if they take turns on a machine', async () => {
    const rows = ['1,Seat,Saw', '1,Legs,Saw'];
    expect(codesOf(await parallel(...rows))).toEqual(['added-stage', 'added-stage']);
    expect(await importedThroughput(table(...rows), { sameStep: 'parallel' })).toBeCloseTo(1 / 2, 5);
  });
});
