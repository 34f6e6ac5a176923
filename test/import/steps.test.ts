import { describe, expect, test } from 'vitest';
import { imported, importedThroughput, refusalOf } from '../formats/support.js';

const routeOf = ({ text }) => /route (.*)/.exec(text)?.[1];
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('rows that share a step', () => {
  const STOOL = `Item,Sequence ID,Description,Workstation,Time (min)
Stool,1,Cut seat,Saw,6
Stool,1,Bend legs,Bender,12
Stool,2,Join,Bench,3`;

  test('are alternatives, with a warning if they name different operations', async () => {
    const model = await imported(STOOL);
    expect(routeOf(model)).toBe('("1 Saw" | "1 Bender") -> "2 Bench"');
    expect(model.diagnostics).toMatchObject([{ code: 'same-step', line: 3 }]);
    expect(model.warnings).toMatch(/`Cut seat` and `Bend legs`.*--same-step/);
    expect(model.text).toMatch(/time 6 min +\/\/ Cut seat/);
  });

  test('need no warning if they name one operation, or if the option says what they are', async () => {
    expect((await imported(STOOL.replace('Bend legs', 'cut seat'))).warnings).toBe('');
    expect((await imported(STOOL, { sameStep: 'alternatives' })).warnings).toBe('');
  });

  test('can be a sequence, in which the rows of one operation stay alternatives', async () => {
    const table = STOOL.replace('Stool,2', 'Stool,1,Bend legs,Press,9\nStool,2');
    expect(routeOf(await imported(table, { sameStep: 'sequence' }))).toBe(
      '"1 Saw" -> ("1 Bender" | "1 Press") -> "2 Bench"',
    );
    const unnamed = 'Part,Seq,Machine,Time (min)\nTray,0,Press,2\nTray,0,Oven,2';
    expect(codesOf(await imported(unnamed))).toEqual(['same-step']);
    expect(await importedThroughput(unnamed, { sameStep: 'sequence' })).toBeCloseTo(20, 4);
  });

  test('are not taken for repeats when two operations use one machine', async () => {
    const model = await imported(STOOL.replace('Bender', 'Saw'), { sameStep: 'sequence' });
    expect(routeOf(model)).toBe('"1 Saw" -> "1 Saw 2" -> "2 Bench"');
  });

  test('can run in parallel, and at the first step they are feeders', async () => {
    const model = await imported(STOOL, { sameStep: 'parallel' });
    expect([routeOf(model), model.warnings]).toEqual(['("1 Saw" & "1 Bender") -> "2 Bench"', '']);
    expect((await refusalOf(STOOL, { sameStep: 'both' })).code).toBe('bad-option');
  });
});

describe('without step numbers', () => {
  test.each([
    'Product,Work centre,Minutes\nTray,Press,2\nTray,Oven,2',
    'Product,Operation,Work centre,Minutes\nTray,Stamp,Press,2\n,3D bake,Oven,2',
    'Product,Sequence,Work centre,Minutes\nTray,,Press,2\nTray,,Oven,2',
  ])('the rows are taken in their order (%#)', async (table) => {
    const model = await imported(table);
    expect([routeOf(model), model.warnings]).toEqual(['"1 Press" -> "2 Oven"', '']);
    expect(await importedThroughput(table)).toBeCloseTo(20, 4);
  });

  test.each([
    ['row-order', 'Part,Krok,Machine,Time\nA,20,M,1\nA,10,N,1'],
    ['row-order', 'Part,Machine,Time\nA,M,1\nB,M,1\nA,N,1'],
    ['row-order', 'Part,Machine,Time\nA,M,1\n,N,1\nA,M,2\n,N,2'],
    ['same-step', 'Part,Operation,Machine,Time\nA,Turn,M,1\nA,Turn,N,1\nA,Wash,W,1'],
    ['same-step', 'Part,Operation,Machine,Time\nA,Turn,M,1\nA,Turn,N,1'],
    ['left-out', 'Part,Machine,Time\nA,M,1\nA,N,1\nA,Total,2'],
  ])('what casts doubt on that order gets the warning %s (%#)', async (code, table) => {
    expect(codesOf(await imported(table))).toEqual([code]);
  });

  test('neighbours that name one operation can be alternatives', async () => {
    const table = 'Part,Operation,Machine,Time\nA,Turn,M,1\nA,Turn,N,1\nA,Wash,W,1';
    expect(routeOf(await imported(table, { sameStep: 'alternatives' }))).toBe('("1 M" | "1 N") -> "2 W"');
  });
});

describe('a step without a machine', () => {
  const DOOR = 'Part,Op,Machine,Time (min)\nDoor,10,Booth,6\nDoor,20,,30\nDoor,30,Bench,6';

  test('is a delay, with room for all the parts that the slowest step keeps in it', async () => {
    const { text, diagnostics } = await imported(DOOR);
    expect(text).toContain('resource "Door 20 room" capacity 12');
    expect(text).toMatch(/stage "20 delay" +uses "Door 20 room" time 30 min/);
    expect(diagnostics).toMatchObject([{ code: 'delay', line: 3 }]);
    const alone = 'Part,Op,Machine,Time (min)\nDoor,10,Booth,6\nDoor,20,-,30';
    expect(await importedThroughput(alone)).toBeCloseTo(10, 1);
  });

  test.each(['None', 'NULL', 'nan'])('may be written as %s, which is a name and gets a warning', async (word) => {
    const { diagnostics } = await imported(DOOR.replace(',,', `,${word},`));
    expect(diagnostics).toMatchObject([{ line: 3, message: expect.stringContaining('leave the cell empty') }]);
  });

  test('is no delay if it holds something else', async () => {
    const { text, warnings } = await imported('Part,Op,Machine,Time,Operator\nDoor,10,,6,Painter');
    expect([/stage .*/.exec(text)[0], warnings]).toEqual(['stage "10 Painter" uses Painter time 6', '']);
  });
});
