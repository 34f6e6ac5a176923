import { expect, onTestFinished, test, vi } from 'vitest';
import { escapeXml } from '../../src/import/xml.js';
import { imported, refusalOf } from '../formats/support.js';
import { mapped, workbook, workbookParts, zipped } from './workbooks.js';

const HEADER = ['Part', 'Step', 'Machine', 'Time (s)'];
const ROWS = [HEADER, ['Gear', 10, 'Hob', 150], ['Gear', 20, 'Öfen & Co', 0.3], ['Pin', 10, 'Hob', 45]];
const expected = (await imported(ROWS.map(String).join('\n'))).text;
const withCell = (row, column, cell) => ({ rows: ROWS.with(row, ROWS[row].with(column, cell)) });
const edited = (change) => zipped(mapped(workbookParts([{ rows: ROWS }]), change));
const renamed = (change) =>
  zipped(
    Object.fromEntries(
      Object.entries(workbookParts([{ rows: ROWS }])).map(([path, xml]) => [change(path), change(xml)]),
    ),
  );

/** A workbook whose first time is this cell, in this number format. */
function formatted(code, xml, column = 3) {
  const parts = workbookParts([withCell(1, column, { xml: `s="5" ${xml}` })]);
  return zipped(mapped(parts, (part) => part.replace('"00000"', () => `"${escapeXml(code)}"`)));
}
const firstTime = ({ text }) => /time (.*)/.exec(text)[1];

test.each(
  Object.entries({
    'a plain sheet': workbook({ rows: ROWS }),
    'a title, and empty rows and columns': workbook({ rows: [['Routing'], [], ...ROWS.map((row) => [null, ...row])] }),
    "a part's name in merged cells": workbook({ ...withCell(2, 0, null), merges: ['A2:A3'] }),
    "a formula's result, with its noise": workbook(
      withCell(2, 3, { xml: '><f>0.1+0.2</f><v>0.30000000000000004</v>' }),
    ),
    'a number stored as text': workbook(withCell(1, 3, ' 150 ')),
    'an inline string': workbook(withCell(1, 2, { xml: 't="inlineStr"><is><t>Hob</t></is>' })),
    'a time of day as a duration': workbook(withCell(1, 3, { value: 150 / 86_400, style: 'clock' })),
    'byte-order marks in its parts': edited((xml) => `\uFEFF${xml}`),
    'cells without addresses': edited((xml) => xml.replace(/ r="\w+"/g, '')),
    'its parts in UTF-16': edited((xml) => Buffer.from(`\uFEFF${xml.replace('UTF-8', 'UTF-16')}`, 'utf16le')),
    'the namespaces of Strict files': edited((xml) =>
      xml.replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument'),
    ),
    'a prefix on each element': edited((xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:')),
    'its parts under other names': renamed((text) =>
      text.replace('xl/', 'book/').replace('workbook.xml', 'main.xml').replace('styles.xml', 'look.xml'),
    ),
    'absolute references in another case': edited((xml) => xml.replace('"worksheets/sheet1', '"/XL/Worksheets/Sheet1')),
    'no reference to the workbook': edited((xml, path) => (path === '_rels/.rels' ? '<Relationships/>' : xml)),
    'text in runs, with a phonetic guide': edited((xml) =>
      xml.replace('<t>Öfen &#38; Co</t>', '<r><t>Öfen</t></r><r><t> </t></r><r><t>&#38; Co</t></r><rPh><t>x</t></rPh>'),
    ),
    'an escaped control character': workbook(withCell(1, 2, 'Hob_x000D_')),
    'other parts in UTF-16': zipped({
      ...workbookParts([{ rows: ROWS }]),
      'customXml/item1.xml': Buffer.from('\uFEFF<?xml version="1.0"?><a/>', 'utf16le'),
    }),
  }),
)('a workbook with %s', async (_, content) => {
  expect(await imported(content, { name: undefined })).toMatchObject({ from: 'xlsx', text: expected, warnings: '' });
});

test('a step in merged cells makes alternatives', async () => {
  const { text } = await imported(workbook({ ...withCell(2, 1, null), merges: ['B2:B3'] }));
  expect(text).toContain('stage "10 Öfen & Co"');
});

test.each(['percent', 'ownPercent'])('a cell shown in per cent (%s) is not divided twice', async (style) => {
  for (const heading of ['CV', 'CV (%)']) {
    const rows = [
      [...HEADER, heading],
      ['A', 1, 'M', 2, { value: 0.25, style }],
    ];
    expect((await imported(workbook({ rows }))).text).toContain('gamma(2 s, 0.25)');
  }
});

test('a unit or leading zeros that only the format shows are kept', async () => {
  const rows = [HEADER, [{ value: 123, style: 'padded' }, 1, 'M', { value: 1.125, style: 'minutes' }]];
  const { text } = await imported(workbook({ rows }));
  expect(text).toMatch(/process "00123" {\s+stage "1 M" uses M time 1.125 min/);
});

test.each([
  ['0.0" min"_)', 2.5, '2.5 min'],
  ['_(* #,##0.0\\ "min"_);_(* \\(#,##0.0\\);"-"', 2.5, '2.5 min'],
  ['[Blue]0.0* "min"', 2.5, '2.5 min'],
  ['[$-407]0.0\\ \\m\\i\\n', 2.5, '2.5 min'],
  ['0.00\\ [$min-409]', 2.5, '2.5 min'],
  ['General" h/pc"', 2.5, '2.5 h'],
  ['"min "0.0', 2.5, '2.5 min'],
  ['0.0 h', 2.5, '2.5 h'],
  ['# ?/?" h"', 2.5, '2.5 h'],
  ['[<10]0.0" h";0" min"', 25, '25 min'],
  ['0.0,"min"', 2500, '2.5 min'],
  ['[Red]#,##0.00_);\\(0.00\\)', 2.5, '2.5 s'],
  ['[h]:mm', 1.25, '30 h'],
  ['[$-F400]h:mm:ss\\ AM/PM', 0.0625, '90 min'],
  ['mm:ss.000', 1.125 / 86_400, '1.125 s'],
])('in the format %s, %d is %s', async (code, value, time) => {
  const model = await imported(formatted(code, `><v>${value}</v>`));
  expect([firstTime(model), model.warnings]).toEqual([time, '']);
});

test.each([
  ['0.0" weeks"', 'is shown with `weeks`'],
  ['0" pcs/h"', 'is shown with `pcs/h`'],
  ['0" min/100"', 'is shown with `min/100`'],
  ['d-mmm', '`1900-01-01` is not a number'],
])('a time in the format %s is refused', async (code, cause) => {
  expect(await refusalOf(formatted(code, '><v>2</v>'))).toMatchObject({
    line: 2,
    message: expect.stringContaining(cause),
  });
});

test("a format's prefix is part of a name", async () => {
  expect((await imported(formatted('"M"00', '><v>7</v>', 2))).text).toContain('uses M07');
});

test.each([
  ['00:02:30', '150 s'],
  ['T00:02:29.99999999999999325', '150 s'],
  ['1899-12-30T00:02:30', '150 s'],
  ['1899-12-31T00:02:30.000Z', '150 s'],
  ['1904-01-01T00:02:30', '150 s'],
  ['PT30H0M0S', '30 h'],
])('the ISO 8601 cell %s is %s in every time zone', async (written, time) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const zone of ['UTC', 'America/New_York']) {
    vi.stubEnv('TZ', zone);
    const model = await imported(formatted('h:mm:ss', `t="d"><v>${written}</v>`));
    expect([firstTime(model), model.warnings]).toEqual([time, '']);
  }
});

test("an ISO 8601 duration of over a day counts from the standard's day, with a warning; a date is no time", async () => {
  const model = await imported(formatted('[h]:mm', 't="d"><v>1899-12-31T06:00:00</v>'));
  expect([firstTime(model), model.warnings]).toEqual(['30 h', expect.stringContaining('a day less')]);
  expect((await refusalOf(formatted('h:mm', 't="d"><v>2024-03-01T06:00:00</v>'))).message).toContain('`2024-03-01`');
});

test('a row that is hidden or struck through is read, with a warning', async () => {
  const hidden = await imported(edited((xml) => xml.replace('<row r="3"', '$& hidden="1"')));
  const struck = await imported(workbook(withCell(3, 3, { value: 45, style: 'struck' })));
  expect(hidden).toMatchObject({ text: expected, warnings: expect.stringMatching(/^Row 3 is hidden/) });
  expect(struck).toMatchObject({ text: expected, warnings: expect.stringMatching(/^Row 4 has text that is struck/) });
});

test('a formula without a stored result is not an empty cell', async () => {
  for (const xml of ['><f>A4</f><v></v>', '><f>A4</f><v />', 't="str"><f t="shared" si="0"/>']) {
    const refusal = await refusalOf(workbook(withCell(2, 0, { xml })));
    expect(refusal).toMatchObject({ line: 3, column: 1, message: expect.stringContaining('without a stored result') });
  }
  expect((await imported(workbook(withCell(2, 0, { xml: 't="str"><f>""</f><v></v>' })))).text).toBe(expected);
});

test('the sheet with the table is found, and the others are named', async () => {
  const sheets = [
    { name: 'Notes', rows: [['Read me']] },
    { name: 'Old', state: 'hidden', rows: ROWS.slice(0, 2) },
    { name: 'Routing', rows: ROWS },
  ];
  const { text, warnings } = await imported(workbook(...sheets));
  expect(text).toBe(expected);
  expect(warnings).toMatch(/`Notes` is left out[^]*`Old` is left out/);
});

test('of two tables, one must be chosen', async () => {
  const content = workbook({ name: 'North', rows: ROWS.slice(0, 2) }, { name: 'South', rows: ROWS });
  expect((await refusalOf(content)).message).toContain('`North`, `South`. Choose one with --select');
  for (const select of ['south', '2']) expect((await imported(content, { select })).text).toBe(expected);
  expect((await refusalOf(content, { select: 'West' })).code).toBe('bad-option');
});

test("an error carries the sheet's row and column", async () => {
  const refusal = await refusalOf(workbook(withCell(2, 3, { xml: 't="e"><v>#N/A</v>' })));
  expect(refusal).toMatchObject({ line: 3, column: 4, message: expect.stringContaining("a formula's error") });
});

test.each([
  ['cut short', workbook({ rows: ROWS }).subarray(0, 500), 'bad-workbook'],
  ['another archive', zipped({ 'content.xml': '<a/>' }), 'bad-workbook'],
  ['with broken XML', edited((xml) => xml.replace('</row>', '')), 'bad-workbook'],
  ['of the old kind', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'unknown-format'],
  ['empty', workbook({ rows: [] }), 'empty'],
])('a workbook that is %s is refused', async (_, content, code) => {
  expect((await refusalOf(content)).code).toBe(code);
});
