import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LANE_COLUMN_ROLES } from '../../src/report/import.js';
import { imported, refusalOf } from '../formats/support.js';
import { codesOf } from '../language/check.js';
import { importedLayout } from './layouts.js';
import { workbook } from './workbooks.js';

test.each([
  ['From,To,Time (s)\nA,B,2\nB,A,2\nB,C,1 min\nTotal,,64', ['A <-> B 2', 'B -> C 60']],
  ['Aisles\n\nVon;Nach;Länge (m);Geschwindigkeit (km/h)\nA;B;1,5;3,6', ['A -> B 1.5']],
  ['source\ttarget\tlength_mm\tspeed\n1\t2\t3000\t30 m/min', ['1 -> 2 6']],
  [
    'From,To,Time,Direction\nA,B,1,<->\nB,C,2,one-way\nC,D,3,either\nD,E,4,<-',
    ['A <-> B 1', 'B -> C 2', 'C <?> D 3', 'E -> D 4'],
  ],
  ['From,To,Time,One way\nA,B,1,x\nB,C,2,\nC,D,3,0', ['A -> B 1', 'B <-> C 2', 'C <-> D 3']],
  [
    'From,To,Time,Two-way,Block,Cost\nA,B,1,yes,Gate,"$1,200"\nB,C,1,no,,5\nC,B,1,no,,5',
    ['A <-> B 1 + Gate $1200', 'B -> C 1 $5', 'C -> B 1 $5'],
  ],
  ['From,To,From X,From Y,To X,To Y\nA,B,0,0,-3,4\nB,C,,,-3,5', ['A -> B 5', 'B -> C 1']],
])('%j gives its lanes', async (table, lanes) => {
  expect(await importedLayout(table)).toMatchObject({ from: 'lanes', lanes });
});

test("a workbook's list is found among its sheets", async () => {
  const book = workbook(
    { name: 'Notes', rows: [['Hello']] },
    {
      name: 'Lanes',
      rows: [
        ['From', 'To', 'Seconds'],
        ['A', 'B', 2.5],
      ],
    },
  );
  expect((await importedLayout(book)).lanes).toEqual(['A -> B 2.5']);
});

test('columns can be named, and the direction can be given for all', async () => {
  const options = { columns: { from: 'Here', to: 'B', time: 3 }, direction: 'two-way' };
  expect((await importedLayout('Here,There,Span\nA,B,2', options)).lanes).toEqual(['A <-> B 2']);
});

test('what is assumed gets a warning', async () => {
  const { warnings } = await importedLayout('From,To,Length,Note\nDock,B,2,x\nB,dock,3,');
  for (const cause of [
    '`Note` is left out',
    'taken to be in m.',
    '--direction two-way',
    '`Dock` and `dock`',
    'param speed',
    'number of vehicles',
  ])
    expect(warnings).toContain(cause);
});

test('a routing table with dates from and to stays a routing table', async () => {
  expect((await imported('Part,Op,Machine,Time,From,To\nA,1,M,2,2020,2030')).from).toBe('csv');
});

test.each([
  ['From,To\nA,B', 1, "no column is known to give a lane's time or length"],
  ['To,Time\nB,1', 1, 'the zone that a lane leads from'],
  ['From,To,Time\nA,,1', 2, 'the zone that the lane leads to is missing'],
  ['From,To,Time\nA,B,-1', 2, 'is negative'],
  ['From,To,Time\nA,B,1\nB,C,2 s', 2, 'the time has no unit'],
  ['From,To,Length (rods)\nA,B,1', 2, 'is in `rods`, which is not known'],
  ['From,To,Length,Speed\nA,B,1,0', 2, 'the speed must be above 0'],
  ['From,To,Time,Direction\nA,B,1,yes', 2, 'Write `one-way`, `two-way`'],
  ['From,To,Time,x1,y1\nA,B,1,0,0\nA,C,1,0,1', 3, '`A` is at (0, 1) here, but at (0, 0) above'],
  ['From,To,Time\nA,A,1', 1, 'no lane that a vehicle may use'],
])('%j is refused', async (table, line, cause) => {
  expect(await refusalOf(table)).toMatchObject({ line, message: expect.stringContaining(cause) });
});

test('the import page shows what its list becomes, and has every kind of column', async () => {
  const page = readFileSync('docs/import.md', 'utf8');
  const [, table, model] = /^\$ cat lanes.csv\n(.*?)^\$ ras import lanes.csv\n(.*?)^```/ms.exec(page);
  expect((await imported(table, { name: 'lanes.csv' })).text).toBe(model);
  for (const role of LANE_COLUMN_ROLES) expect(page).toContain(`\`${role}\``);
});

test.each([
  ['AB BA BC CB', false],
  ['AB BC CA', false],
  ['AB BC', false],
  ['AB BA BC CB CA AC', true],
  ['AB BD AC CD', true],
])('the example on the lanes %s has a budget only if it has a choice of paths', async (lanes, hasBudget) => {
  const rows = lanes.split(' ').map(([from, to]) => `${from},${to},1`);
  const { text } = await imported(['From,To,Time (s)', ...rows].join('\n'));
  expect(text.includes('  keep ')).toBe(hasBudget);
  expect(codesOf(text)).toEqual([]);
});
