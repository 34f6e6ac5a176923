import { expect, test } from 'vitest';
import { encodeText } from '../../src/import/decode.js';
import { importWithQuestions } from '../../src/import/import.js';
import { importModel } from '../../src/library/exchange.js';
import { imported, refusalOf } from '../formats/support.js';

const tableWith = (name) => Buffer.concat([Buffer.from('Part;Op;Machine;Time\nA;1;'), name, Buffer.from(';2\n')]);
const machineIn = ({ system }) => system.resources[0].name;

/** Node cannot encode in a code page, so each character's bytes are found by decoding. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const bytesOf = new Map();
  for (let code = 0xffff; code > 0; code--) {
    const bytes = code < 256 ? [code] : [code >> 8, code & 255];
    bytesOf.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Buffer.from([...text].flatMap((character) => bytesOf.get(character)));
}

test.each([
  ['windows-1250', 'Piła'],
  ['windows-1250', 'Svařování'],
  ['windows-1250', 'Obrábění'],
  ['windows-1251', 'Станок'],
  ['windows-1253', 'Τόρνος'],
  ['windows-1254', 'Taşlama'],
  ['shift_jis', '旋盤'],
  ['shift_jis', '溶接ロボット'],
  ['gbk', '车床'],
  ['euc-kr', '선반'],
  ['macintosh', 'Fräse'],
])('%s is noticed in %s, and read right once it is named', async (encoding, name) => {
  const table = tableWith(encoded(name, encoding));
  expect((await imported(table)).diagnostics).toMatchObject([
    { code: 'encoding', line: 2, message: expect.stringContaining('--encoding') },
  ]);
  const [{ answers }] = importWithQuestions(table, {}).questions;
  expect(answers.find(({ options }) => options.encoding === encoding).label).toContain(name);
  const model = await imported(table, { encoding });
  expect([machineIn(model), model.warnings]).toEqual([name, '']);
});

test.each([
  'Größe Säge „Süd“ Ø20 µm 5 m³ 90°',
  'Pièce n° 2 l’étuve où «Tôle»',
  'Estação Máquina nº 1 ¿Señal?',
  'Unità più Høvl Sågverk Päällystys 5 €',
])('Western names raise no doubt: %s', async (name) => {
  const model = await imported(tableWith(encodeText(name, 'windows-1252')));
  expect([machineIn(model), model.warnings]).toEqual([name, '']);
});

test('a refusal says that the code page may be its cause', async () => {
  const table = encoded('Part;Machine;Time\nA;M;2 мин', 'windows-1251');
  const { diagnostics } = await importModel(table).catch((error) => error);
  expect(diagnostics.map(({ code }) => code)).toEqual(['bad-table', 'encoding']);
});

test('a byte-order mark overrides the option, and a string needs none', async () => {
  const table = 'Part;Machine;Time\nA;Piła;2';
  expect(machineIn(await imported(`\uFEFF${table}`, { encoding: 'windows-1250' }))).toBe('Piła');
  expect((await importModel(table, { encoding: 'windows-1250' })).text).toContain('Piła');
});

test('an unknown or unfitting encoding is refused', async () => {
  const table = tableWith(Buffer.from([0xe4]));
  expect((await refusalOf(table, { encoding: 'latin-99' })).code).toBe('bad-option');
  expect((await refusalOf(table, { encoding: 'utf-8' })).message).toContain('not valid utf-8');
});
