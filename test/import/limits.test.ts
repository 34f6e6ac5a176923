import { expect, test } from 'vitest';
import { imported, refusalOf } from '../formats/support.js';
import { workbook, workbookParts, zipped } from './workbooks.js';

const HEADER = 'Part,Step,Machine,Time\n';
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const sheet = (change) => {
  const parts = workbookParts([{ rows: [['Part']] }]);
  return zipped({ ...parts, 'xl/worksheets/sheet1.xml': change(parts['xl/worksheets/sheet1.xml']) });
};

test.each(
  Object.entries({
    'larger than 16 MB': () => Buffer.alloc(2 ** 24 + 1, 'a'),
    '100,000 lines': () => `${HEADER}${'\n'.repeat(100_000)}A,1,M,1`,
    '16,384 columns': () => `${HEADER}A,1,M,1${','.repeat(16_384)}`,
    '20,000 rows': () => HEADER + 'A,1,M,1\n'.repeat(20_001),
    '200,000 edges': () => HEADER + many(1000, (index) => `A,${index % 2},M${index},1\n`),
    '64 XML elements inside one another': () => `<pnml>${'<page>'.repeat(100_000)}`,
    '1,000,000 XML elements': () => `<pnml>${'<a/>'.repeat(1_000_000)}`,
    '20,000 stages': () => `2 15000\n${many(2, () => `${'0 1 '.repeat(15_000)}\n`)}`,
    'from 1 to 20000': () => '999999999 999999999\n0 1\n',
    'unpacks to more than 32 MB': () => sheet((xml) => xml + ' '.repeat(2 ** 25)),
    '2,000 parts': () => zipped(Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`${index}.txt`, '']))),
    '4,000,000 cells': () =>
      sheet((xml) => xml.replace('</row>', `$&${many(250, (row) => `<row><c r="XFD${row + 2}"><v>1</v></c></row>`)}`)),
  }),
)('past a limit: %s', async (limit, make) => {
  expect((await refusalOf(make())).message).toContain(limit);
});

test.each([
  ['empty', ' \n'],
  ['not-text', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
  ['unknown-format', 'Dear all\nSee you soon\n'],
  ['bad-workbook', HEADER, { from: 'xlsx' }],
  ['not-text', workbook({ rows: [['Part']] }), { from: 'csv' }],
])('what no reader takes is refused as %s', async (code, content, options = {}) => {
  expect((await refusalOf(content, options)).code).toBe(code);
});

test('a sheet is read no further than the limit on rows', async () => {
  const rows = '<row><c><v>1</v></c></row>'.repeat(30_000);
  // Reading on would find the damage at the end, and report that instead.
  const { message } = await refusalOf(sheet((xml) => xml.replace('</row>', `$&${rows}</broken>`)));
  expect(message).toContain('more than 20,000 rows');
});

test('a long sheet beside the routing table does no harm', async () => {
  const log = { name: 'Log', rows: Array.from({ length: 21_000 }, (_, row) => [row]) };
  const routing = { name: 'Routing', rows: [HEADER.trim().split(','), ['A', 1, 'M', 2]] };
  expect((await imported(workbook(log, routing))).warnings).toContain('`Log` is left out');
});

test.each([
  ['Excel 2003 XML', '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>'],
  ['a web page', '<html><table><tr><td>Part</td></tr></table></html>'],
  ['PSPLIB', 'jobs : 32\nPRECEDENCE RELATIONS:\n1 1 3 2 3 4\n'],
  ['OpenDocument', zipped({ 'content.xml': '<a/>' })],
  ['.xlsb', zipped({ '_rels/.rels': '<R><Relationship Type="x/officeDocument" Target="xl/workbook.bin"/></R>' })],
])('a refusal names the true format: %s', async (format, content) => {
  expect((await refusalOf(content)).message).toContain(format);
});
