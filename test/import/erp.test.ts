import { expect, test } from 'vitest';
import { imported, importedThroughput, refusalOf } from '../formats/support.js';

/** Each stage as its process, its resource and its time. */
function stagesIn({ text }) {
  const stages = text.split(/^process /m).slice(1);
  return stages.flatMap((process) =>
    [...process.matchAll(/uses (\w+) +time (\S+ ?\w*)/g)].map(
      ([, machine, time]) => `${process.split(' ')[0]} ${machine} ${time}`,
    ),
  );
}

test.each(
  Object.entries({
    "ERPNext's bills of materials": `ID,Item,Item Name,Item UOM,Item Code (Items),Qty (Items),ID (Operations),Sequence ID (Operations),Operation (Operations),Workstation Type (Operations),Workstation (Operations),Operation Time (Operations),Batch Size (Operations)
BOM-1,Pin,Steel pin,Nos,Rod,2,a1,1,Turn,,Lathe,0.5,1
,,,,Oil,1,a2,2,Grind,Grinder,,2,1
,,,,Box,1,,,,,,,`,
    "ERPNext's routings": `Routing Name,Sequence ID (BOM Operations),Operation (BOM Operations),Workstation (BOM Operations),Operation Time (BOM Operations)
Pin,2,Grind,Grinder,2
,1,Turn,Lathe,0.5`,
    "ERPNext's template": `Data Import Template
Column Labels:,Item,Operation,Workstation,Operation Time (In mins)
Column Name:,item,operation,workstation,time_in_mins
Type:,Link,Link,Link,Float
Start entering data below this line
,Pin,Turn,Lathe,0.5
,,Grind,Grinder,2`,
    "Odoo's bills of materials": `Product,Sequence,Unit,Operations/Operation,Operations/Work Center,Operations/Duration,Operations/Work Center/Time Efficiency
Pin,7,m,Turn,Lathe,0.4,80
,,,Grind,Grinder,2,100`,
    "Odoo's fields for importing": `id,product_tmpl_id/name,operation_ids/name,operation_ids/sequence,operation_ids/workcenter_id/name,operation_ids/time_cycle_manual
bom_1,Pin,Grind,20,Grinder,2
,,Turn,10,Lathe,0.5`,
    "Odoo's list of operations": `Bill of Material,Operation,Work Center,Duration Computation,Manual Duration
Pin,Turn,Lathe,Set duration manually,0.5
Pin,Grind,Grinder,Set duration manually,2`,
    "SAP's list of operations": `Material;Sequence;Operation/Activity;Work center;Operation short text;Base Quantity;Unit;Setup;Unit;Machine;Unit
Pin;0;0010;Lathe;Turn;100;PC;0;H;50,0;MIN
Pin;0;0020;Grinder;Grind;1;PC;0;H;2,0;MIN`,
    "SAP's fields": `MATNR\tPLNNR\tVORNR\tARBPL\tLTXA1\tBMSCH\tMEINH\tVGW01\tVGE01\tVGW02\tVGE02
Pin\t50000001\t0010\tLathe\tTurn\t100\tST\t0\tH\t50\tMIN
Pin\t50000001\t0020\tGrinder\tGrind\t1\tST\t0\tH\t2\tMIN`,
  }),
)('the headings of %s are known', async (_, table) => {
  const model = await imported(table);
  expect(stagesIn(model)).toEqual(['Pin Lathe 0.5 min', 'Pin Grinder 2 min']);
  expect(model.warnings).not.toMatch(/can change the answer|step|delay/);
});

test('a time for a base quantity is divided by it', async () => {
  const table =
    'Material,Operation,Work center,Base quantity,Machine time,Unit\nPin,10,Lathe,100,50,MIN\nPin,20,Grinder,1,0.5,MIN';
  expect(await importedThroughput(table)).toBeCloseTo(80, 3);
  expect((await imported(table.replace(',1,0.5', ',,0.5'))).warnings).toContain('Row 3 has no base quantity');
});

test('a base quantity of 1.000 is not guessed at in a table with tabs', async () => {
  const table = 'Material\tOperation\tWork center\tBase quantity\tMinutes\nPin\t10\tLathe\t1.000\t50';
  expect((await refusalOf(table)).message).toContain('could be `1` or `1000`');
  expect(stagesIn(await imported(table, { decimal: 'comma' }))).toEqual(['Pin Lathe 0.05 min']);
  expect(stagesIn(await imported(table.replace('50', '2,5')))).toEqual(['Pin Lathe 0.0025 min']);
  expect(stagesIn(await imported(table.replace('50', '2.5')))).toEqual(['Pin Lathe 2.5 min']);
});

test("a bill's quantity stands in its first row, and holds for all its operations", async () => {
  const table = 'Item,Quantity,Workstation (Operations),Operation Time (Operations)\nPin,10,Lathe,5\n,,Grinder,20';
  expect((await imported(table)).warnings).toContain('--column quantity=2');
  const model = await imported(table, { columns: { quantity: 2 } });
  expect([stagesIn(model), model.warnings]).toEqual([['Pin Lathe 0.5 min', 'Pin Grinder 2 min'], '']);
});

test.each([
  ['Batch Size', '20', '1', 'give the machine that capacity'],
  ['Lot size (pcs)', '20', '1', 'divide it'],
  ['Per', '100', '1', 'divide it'],
  ['Parts per cycle', '4', '1', 'divide it'],
  ['Set-up time (min)', '15', '0', 'divided by the number of parts in a lot'],
  ['Rüstzeit', '15', '0.0', 'its set-up'],
  ['Scrap (kg)', '2', '0', 'a column `Scrap %`'],
  ['MTBF (h)', '40', '0', 'a column `MTTR`'],
  ['OEE', '85%', '100%', '`Efficiency`'],
  ['Suboperation', '0010', '0', 'part of its operation'],
  ['Move time', '5 min', '0 min', 'a row of its own'],
])('a column %s changes the answer, and the warning says what to do', async (title, value, neutral, advice) => {
  const warningsFor = async (cell) => (await imported(`Part,Op,Machine,Time,${title}\nA,1,M,2,${cell}`)).warnings;
  expect(await warningsFor(value)).toContain('can change the answer');
  expect(await warningsFor(value)).toContain(advice);
  expect(await warningsFor(neutral)).toBe(`Column \`${title}\` is left out.`);
});

test("a warning says when a part's routings are mixed", async () => {
  const table = 'Material,Group counter,Operation,Work center,Time\nA,1,10,M,2\nA,2,10,N,3';
  expect((await imported(table)).warnings).toContain('routings are mixed');
  expect((await imported(table.replace('A,2', 'B,2'))).warnings).toBe('Column `Group counter` is left out.');
});
