import { expect, test } from 'vitest';
import { imported, refusalOf } from '../formats/support.js';

const OR_LIBRARY = '2 3\n0 3 1 2 2 4\n2 1 0 5 1 0\n';
const FLEXIBLE = '2 2 1.33\n2 2 1 3 2 4 1 2 5\n1 1 1 6\n';
const TITLE = 'Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound';
const TAILLARD = `${TITLE}\n 2 3 12345 67890 20 15\nTimes\n 4 7 2\n 5 1 6\nMachines\n 1 2 3\n 2 3 1\n`;
const BARE_TAILLARD = '2 3\n4 7 2\n5 1 6\n1 2 3\n2 3 1\n';
const operationsIn = ({ text }) =>
  [...text.matchAll(/uses (M\d+) time (\d+)/g)].map(([, machine, time]) => `${machine}:${time}`).join(' ');

test('an OR-Library instance counts machines from 0', async () => {
  const { from, text, system } = await imported(OR_LIBRARY);
  expect(from).toBe('orlib');
  expect(text).toMatch(/^\/\/ This is not the makespan problem/);
  expect(text).toContain(
    'stage op1 uses M2 time 1\n  stage op2 uses M0 time 5\n  stage op3 uses M1 time 0\n  route op1 -> op2 -> op3',
  );
  expect(system).toMatchObject({ mix: null, processes: [{ limit: null }, { limit: null }] });
  expect(system.resources.map(({ name, capacity }) => name + capacity)).toEqual(['M01', 'M11', 'M21']);
});

test('a flexible instance counts them from 1, and has alternatives', async () => {
  const { from, text } = await imported(FLEXIBLE);
  expect(from).toBe('fjs');
  expect(text).toContain('resource M1, M2\n');
  expect(text).toContain('stage op1_M2 uses M2 time 4');
  expect(text).toContain('route (op1_M1 | op1_M2) -> op2');
});

test.each([
  ['comments', OR_LIBRARY, `#+++++\n# instance small, 2x3; by us\n${OR_LIBRARY}`],
  ['a description', OR_LIBRARY, ` instance tiny\n ++++++++\n A 2x3 shop (Table 1), made up\n${OR_LIBRARY} ++++++\n`],
  ['tabs, CRLF and empty lines', FLEXIBLE, `\uFEFF${FLEXIBLE.replaceAll(' ', ' \t').replaceAll('\n', ' \r\n\r\n')}`],
  ['no mean', FLEXIBLE, FLEXIBLE.replace(' 1.33', '')],
  ['a decimal comma in the mean', FLEXIBLE, FLEXIBLE.replace('.', ',')],
  ['jobs over several lines', FLEXIBLE, FLEXIBLE.replace(' 1 2 5', '\n1 2 5')],
])('%s change nothing', async (_, plain, content) => {
  expect(await imported(content)).toMatchObject({ text: (await imported(plain)).text, warnings: '' });
});

test.each([
  ['with its headings', TAILLARD],
  ['without its title', TAILLARD.replace(TITLE, '')],
  ['without any headings', TAILLARD.replace(/^[A-Z].*/gm, '')],
  ['with only the sizes above it', BARE_TAILLARD],
  ['with the machines first', '2 3\nMachines\n1 2 3\n2 3 1\nTimes\n4 7 2\n5 1 6'],
])("Taillard's layout is read %s", async (_, content) => {
  const model = await imported(content);
  expect([model.from, operationsIn(model), model.warnings]).toEqual(['taillard', 'M1:4 M2:7 M3:2 M2:5 M3:1 M1:6', '']);
});

test("Taillard's instances are chosen by number, and his open shops are pointed out", async () => {
  const file = TAILLARD + TAILLARD.replace('4 7 2', '9 7 2');
  expect((await refusalOf(file)).message).toContain('`1`, `2`');
  expect(operationsIn(await imported(file, { select: '2' }))).toMatch(/^M1:9/);
  expect((await imported(TAILLARD.replace('Times', 'processing times :'))).warnings).toContain('open shops');
});

test.each([
  ['jobs of differing lengths', '2 3\n0 2 1 4 0 2 2 1\n2 3 1 3\n', 'M0:2 M1:4 M0:2 M2:1 M2:3 M1:3', ['uneven-jobs']],
  ['marks at the ends of jobs', '2 2\n0 2 1 4 -1 -1\n1 3 0 5 -1 -1\n', 'M0:2 M1:4 M1:3 M0:5', []],
  ['jobs over two lines each', '2 2\n0 12\n1 14\n1 13\n0 15\n', 'M0:12 M1:14 M1:13 M0:15', []],
  ['an OR-Library shop that counts from 1', '2 2\n1 5 2 4\n2 3 1 6\n', 'M1:5 M2:4 M2:3 M1:6', []],
  ['a flexible shop that counts from 0', '2 2 1.5\n2 2 0 3 1 4 1 1 2\n1 1 0 5\n', 'M0:3 M1:4 M1:2 M0:5', []],
  ["Taillard's layout that counts from 0", '2 2\n4 7\n5 9\n0 1\n1 0\n', 'M0:4 M1:7 M1:5 M0:9', []],
])('%s', async (_, content, operations, codes) => {
  const model = await imported(content);
  expect([operationsIn(model), model.diagnostics.map(({ code }) => code)]).toEqual([operations, codes]);
});

test('the content tells the two apart, whatever the extension', async () => {
  expect((await imported(OR_LIBRARY, { name: 'shop.fjs' })).from).toBe('orlib');
  for (const name of ['shop.txt', 'shop.csv', 'shop.pnml'])
    expect((await imported(FLEXIBLE, { name })).from).toBe('fjs');
});

test('numbers that fit both need an extension or an option', async () => {
  const both = '1 2\n1 1 1 7\n';
  expect((await refusalOf(both)).message).toContain('--from orlib or --from fjs');
  expect((await imported(both, { name: 'a.fjs' })).system.processes[0].stages).toHaveLength(1);
  expect((await imported(both, { from: 'orlib' })).system.processes[0].stages).toHaveLength(2);
});

test('of several instances, one must be chosen', async () => {
  const file = `Two shops\n instance one\n 1 1\n 0 9\n instance two\n${OR_LIBRARY} EOF\n`;
  expect((await refusalOf(file)).message).toContain('`one`, `two`');
  const { text, warnings } = await imported(file, { select: 'two' });
  expect(text).toBe((await imported(OR_LIBRARY)).text);
  expect(warnings).toContain('`EOF`');
});

test.each([
  [OR_LIBRARY.replace('2 1 0 5', '3 1 0 5'), 3, 'from 0 to 2, but found 3'],
  [OR_LIBRARY.replace('0 5', '0 -5'), 3, 'is negative'],
  [OR_LIBRARY.replace('0 5', '0 five'), 3, 'found `five`'],
  [OR_LIBRARY.replace('2 4', '2'), 2, 'ends before the time of operation 3 of job 1'],
  [TAILLARD.replace('2 3 1\n', '2 4 1\n'), 8, "found 4. The file was read as a job shop in Taillard's layout"],
  [TAILLARD.replace('4 7 2', '4 7'), 4, 'ends before the time of operation 3 of job 1'],
  [BARE_TAILLARD.replace('5 1 6', '5 x 6'), 3, "Taillard's layout"],
  ['3 2 1 9 9\nprocessing times :\n54 83 15\n79 3 11\n', 1, 'This is a flow shop'],
  ['3 2\n54 83 15\n79 3 11\n', 1, 'This is a flow shop'],
  [OR_LIBRARY.replace('2 3', '3 3'), 3, 'job 3'],
  [`${OR_LIBRARY}0 1 1 1 2 1`, 4, 'goes on with `0` after the 2 jobs'],
  [FLEXIBLE.replace('1 1 1 6', '1 1 0 6'), 3, 'from 1 to 2, but found 0'],
  [FLEXIBLE.replace('1 1 1 6', '1 1 1 6 1'), 3, 'goes on with `1`'],
  [FLEXIBLE.replace('1 1 1 6', '1 1 1 0'), 3, 'time'],
])('a refusal gives the line and the cause (%#)', async (content, line, cause) => {
  expect(await refusalOf(content)).toMatchObject({ line, message: expect.stringContaining(cause) });
});
