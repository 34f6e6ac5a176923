import { expect, test } from 'vitest';
import { exported, imported, refusalOf } from '../formats/support.js';
import { systemOf } from '../support/models.js';

const table = (heading, ...cells) =>
  [`Part;Op;Machine;Time (min);${heading}`, ...cells.map((cell, index) => `P${index};1;M;2;${cell}`)].join('\n');
const costsIn = ({ processes }) => processes.flatMap(({ stages }) => stages.map(({ cost }) => cost));

test.each([
  ['Cost', ['3000', '', '0'], [3000, undefined, undefined]],
  ['Cost (€)', ['3.000', '12.500,50 €', '4.000,-', 'EUR 1 200', '€ -'], [3000, 12_500.5, 4000, 1200, undefined]],
  ['Qualification cost', ['$3,000.00', 'US$ 12,500', '1,00,000'], [3000, 12_500, 100_000]],
  ['Fixture cost in CHF', ["3'000.–", '7,5'], [3000, 7.5]],
])('%s gives the costs of the stages', async (heading, cells, costs) => {
  const { system, warnings } = await imported(table(heading, ...cells));
  expect([costsIn(system), warnings]).toEqual([costs, '']);
});

test.each([
  ['Cost per piece', '3'],
  ['Unit cost', '3'],
  ['Cost (€/h)', '80'],
  ['Operating Cost', '80'],
  ['Stückkosten', '3'],
  ['Cost', '80 €/h'],
])('%s of %s is not paid once, and is left out with a warning', async (heading, cell) => {
  const { system, warnings } = await imported(table(heading, cell));
  expect(costsIn(system)).toEqual([undefined]);
  expect(warnings).toContain('because it is a cost for each piece or hour');
});

test('small sums with cents are doubted', async () => {
  expect((await imported(table('Cost', '2,35'))).warnings).toContain('look like costs for each piece or hour');
});

test('one row is enough to give the price of a machine', async () => {
  expect((await imported(table('Machine price', '', '80.000 €'))).system.resources[0].cost).toBe(80_000);
});

test.each([
  ['Demand per hour', ['12', '6'], [12, 6], ''],
  ['Demand (pcs/h)', ['12', '0'], [12, 0], ''],
  ['Demand per 80 h', ['60', '40'], [0.75, 0.5], ''],
  ['Demand', ['12/h', '1 pcs per min'], [12, 60], ''],
  ['Weekly demand', ['336'], [2], 'all its 168 hours'],
  ['Bedarf pro Tag', ['48'], [2], 'all its 24 hours'],
  ['Annual demand', ['17520'], [2], 'all its 8760 hours'],
])('%s becomes a demand', async (heading, cells, demands, warning) => {
  const { system, warnings } = await imported(table(heading, ...cells));
  expect(system.processes.map(({ demand }) => demand)).toEqual(demands.map((demand) => expect.closeTo(demand, 9)));
  expect(warnings).toEqual(warning && expect.stringContaining(warning));
});

test.each([
  [table('Demand', '3', '1'), ''],
  [table('Demand (h)', '3', '1'), ''],
  [table('Demand per shift', '3', '1'), 'a shift has no known length'],
  [table('Demand per week', '3', '1').replace(' (min)', ''), 'the times have no unit'],
])('a demand that is no rate stays a mix: %#', async (content, warning) => {
  const { text, warnings } = await imported(content);
  expect(text).toContain('mix P0 = 3, P1 = 1');
  expect(warnings).toEqual(warning && expect.stringContaining(warning));
});

test.each([
  [table('Cost', '5', '-3'), 'is negative'],
  [table('Cost', '$5', '3 €'), 'one currency'],
  [table('Cost', '5', '3,000'), 'could be `3000` or `3`'],
  [table('Machine price', '5', '6'), 'the price of `M` is 6 here, but 5 in row 2'],
  [table('Demand', '5/h', '6'), 'the demand has no unit of time'],
  [table('Demand', '5', '6/moon'), 'is not a number or a rate'],
])('a doubtful figure is refused in its row: %#', async (content, cause) => {
  expect(await refusalOf(content)).toMatchObject({ line: 3, message: expect.stringContaining(cause) });
});

test('costs, the budget and the demand come back from PNML', async () => {
  const model = `resource A cost 800.5 resource B
    process P { stage a uses A time 2 min cost 30 stage b uses B time 1 min route a -> b demand 500/week }
    process Q { stage c uses B time 1 min cost 7 demand 2/h }
    budget 1000`;
  const figures = (system) => [
    system.resources.map(({ cost }) => cost),
    costsIn(system),
    system.processes.map(({ demand }) => demand),
    system.budgets.map(({ measure, most }) => [measure, most]),
  ];
  const { system, warnings } = await imported(await exported(model, 'pnml'));
  expect([figures(system), warnings]).toEqual([figures(systemOf(model)), '']);
});
