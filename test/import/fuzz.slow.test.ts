import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RasError } from '../../src/library/error.js';
import { importModel } from '../../src/library/exchange.js';
import { systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { netOf, pnmlOf } from './nets.js';
import { mapped, workbook, workbookParts, zipped } from './workbooks.js';

const ROWS = [
  ['Part', 'Step', 'Machine', 'Time (min)', 'Tool', 'Capacity', 'CV', 'Demand'],
  ['Gear', 10, 'Hob', 2.5, 'Jig', 2, 0.5, 30],
  ['', 20, 'Oven', '0:01:30', '', 1, '25%', 30],
  ['', 20, 'Kiln', '1 h 5 min', 'Jig', 1, 0, 30],
  ['Pin', 10, 'Hob', 4, '', 2, 1, 10],
];
const NET = netOf('I=2 R=1 S=3', 't: I R -> a', 'u: a 2*S -> b R', 'v: a S -> c R', 'w: b -> I 2*S', 'x: c -> I S');
const WORDS = [
  ...['', '0', '1', '2', '-1', '0.5', '1,250', '1e9', '1e-320', '1e308', '99999999999999999999', 'NaN', 'Infinity'],
  ...[
    '"',
    "'",
    '\\',
    ',',
    ';',
    '\t',
    '\n',
    ' ',
    '<',
    '>',
    '/',
    '&',
    '&#0;',
    '#',
    '%',
    ':',
    '(',
    '{',
    '\0',
    '\u2028',
    '\ud800',
  ],
  ...['min', 'true', 'Total', 'time', 'process', '__proto__', 'constructor', 'place', 'page', 'é', '🤖'],
];

/** Each replaces, copies or removes one of the text's words, signs or lines. */
const edits = fc.array(
  fc.record({
    kind: fc.constantFrom('word', 'word', 'other word', 'other word', 'number', 'number', 'insert', 'line', 'no line'),
    at: fc.noBias(fc.nat(9999)),
    other: fc.noBias(fc.nat(9999)),
    word: fc.constantFrom(...WORDS),
  }),
  { minLength: 1, maxLength: 3 },
);

function edited(text, changes) {
  return changes.reduce((before, { kind, at, other, word }) => {
    const pieces = before.match(kind.endsWith('line') ? /[^\n]*\n?/g : /[\w.]+|[^]/g) ?? [''];
    const fitting = [...pieces.keys()].filter((index) =>
      (kind === 'number' ? /^\d/ : kind === 'other word' ? /\w/ : /^/).test(pieces[index]),
    );
    const [here, copy] = [fitting[at % fitting.length], pieces[fitting[other % fitting.length]]];
    pieces[here] =
      { word, number: word, 'other word': copy, insert: word + pieces[here], line: copy + pieces[here] }[kind] ?? '';
    return pieces.join('');
  }, text);
}

const ofText = (text) => edits.map((changes) => Buffer.from(edited(text, changes)));
const ofBytes = (content) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(content.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), Uint8Array.from(content)));
const PARTS = workbookParts([{ rows: ROWS, merges: ['A2:A4'] }]);
const ofParts = fc
  .tuple(fc.constantFrom(...Object.keys(PARTS)), edits)
  .map(([chosen, changes]) => zipped(mapped(PARTS, (xml, path) => (path === chosen ? edited(xml, changes) : xml))));

test.each(
  Object.entries({
    CSV: ofText(ROWS.map(String).join('\n')),
    'CSV from Excel, byte by byte': ofBytes(readFileSync('test/models/routing-excel.csv')),
    'TSV in UTF-16, byte by byte': ofBytes(Buffer.from(ROWS.map((row) => row.join('\t')).join('\n'), 'utf16le')),
    'xlsx, byte by byte': ofBytes(workbook({ rows: ROWS })),
    'xlsx, inside its parts': ofParts,
    "PIPE's PNML": ofText(pnmlOf(NET, 'PIPE').replaceAll('false', 'true')),
    "WoPeD's PNML": ofText(pnmlOf(NET, 'WoPeD').replaceAll('<time>0', '<time>5')),
    'PNML with notes': ofText(readFileSync('test/stored/net-1.pnml', 'utf8')),
    'OR-Library': ofText('instance a\n2 3\n0 3 1 2 2 4\n2 1 0 5 1 7\n'),
    Taillard: ofText('2 3 1 2 9 9\nTimes\n4 7 2\n5 1 6\nMachines\n1 2 3\n2 3 1\n'),
    "Odoo's export": ofText(
      'Product,Operations/Operation,Operations/Work Center,Operations/Duration,Base qty\nA,Cut,Saw,2,10\n,Dry,,9,1\n,Cut,Saw,1,1',
    ),
    '.fjs': ofText('2 2 1.33\n2 2 1 3 2 4 1 2 5\n1 1 1 6\n'),
  }),
)('damaged %s gives a model that compiles, or a clear refusal', async (_, contents) => {
  const outcomes = new Set();
  await forAll(contents, 150, async (content) => {
    const outcome = await importModel(content).catch((error) => error);
    if (outcome instanceof Error && !(outcome instanceof RasError)) throw outcome;
    if (outcome.text) systemOf(outcome.text);
    outcomes.add(outcome.text ? 'imported' : 'refused');
    for (const { code, message, line, column } of outcome.diagnostics) {
      expect(code).not.toBe('syntax');
      expect(message.replace(/`[^`]*`/g, '')).not.toMatch(/undefined|NaN|\[object/);
      expect(Math.min(line, column)).toBeGreaterThanOrEqual(1);
    }
  });
  expect(outcomes).toEqual(new Set(['imported', 'refused']));
});
