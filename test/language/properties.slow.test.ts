import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { applyEdits } from '../../src/language/edits.js';
import { formatModel } from '../../src/language/format.js';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';
import { scan } from '../../src/language/syntax/scan.js';
import { tokenize } from '../../src/language/syntax/tokens.js';
import { meaningOf, problemsOf, sampleModels } from './check.js';
import { grammaticalText, respaced, runs } from './random-text.js';

const CELL = readFileSync('test/language/cell.ras', 'utf8');
const EXAMPLES = [
  { file: 'a layout', text: readFileSync('test/language/layout.ras', 'utf8') },
  ...sampleModels().filter(({ file }) => file.startsWith('examples/')),
];
const tokensOf = (text) => tokenize(text, true).tokens.slice(0, -1);
const OTHER_TOKENS = [
  ...KEYWORDS,
  ...'{ } ( ) [ , ; : | < = + - * / -> → # " “ /* // 0 7 1,5 1e999 min sec h per and or end foo Robot load Rack Plate'.split(
    ' ',
  ),
  '\n',
];

/** An example with one token removed, replaced, or put in. */
const changedExample = fc.constantFrom(CELL, ...EXAMPLES.flatMap(({ text }) => [text, CELL])).chain((text) =>
  fc
    .tuple(fc.constantFrom(...tokensOf(text)), fc.constantFrom('', ...OTHER_TOKENS), fc.integer({ min: 0, max: 4 }))
    .map(([{ offset, end, text: old }, word, how]) => {
      const written = ['', word, word, `${word} ${old}`, `${old} ${word}`][how];
      return applyEdits(text, [{ offset, end, text: written }]);
    }),
);

function expectSoundDiagnostics(text) {
  const { system, diagnostics } = compile(text);
  const lines = text.split(/\r\n|\n|\r/);
  const isSound = ({ line, column, endLine, endColumn, message }) =>
    column >= 1 &&
    endColumn <= lines[endLine - 1].length + 1 &&
    (endLine > line || (endLine === line && endColumn >= column)) &&
    !/undefined|NaN|\[object|token/.test(message);
  expect(
    diagnostics.filter((found) => !isSound(found)),
    text,
  ).toEqual([]);
  expect(system === undefined, text).toBe(diagnostics.some(({ severity }) => severity === 'error'));
}

describe('no check crashes on', () => {
  test('any truncation of a model with every construct', () => {
    for (let length = 0; length < CELL.length; length++) expectSoundDiagnostics(CELL.slice(0, length));
  });

  test.each(EXAMPLES)('$file cut off at any token', ({ text }) => {
    for (const { end } of tokensOf(text)) expectSoundDiagnostics(text.slice(0, end));
  });

  test('a change of one token', () => fc.assert(fc.property(changedExample, expectSoundDiagnostics), runs(1000)));

  test('any text of the grammar, or any heap of tokens', () => {
    const heap = fc.array(fc.constantFrom(...OTHER_TOKENS), { size: 'medium' }).map((words) => words.join(' '));
    fc.assert(
      fc.property(fc.oneof(grammaticalText, heap, fc.string({ unit: 'binary' })), expectSoundDiagnostics),
      runs(600),
    );
  });
});

test('taking away any one token gives one syntax error at most', () => {
  for (const { offset, end } of tokensOf(CELL)) {
    const text = applyEdits(CELL, [{ offset, end, text: '' }]);
    expect(scan(text).errors.length, text).toBeLessThan(2);
  }
});

describe('formatting', () => {
  const wordsOf = (text) => {
    const { tokens, comments } = tokenize(text, true);
    return [...tokens, ...comments].sort((a, b) => a.offset - b.offset).map((token) => token.text.trimEnd());
  };

  test('is idempotent, and keeps every token and comment in its order', () => {
    const holds = (text) => {
      const formatted = formatModel(text);
      expect(formatModel(formatted)).toBe(formatted);
      expect(wordsOf(formatted)).toEqual(wordsOf(text));
    };
    fc.assert(fc.property(grammaticalText, holds), runs(500));
  });

  test('keeps the meaning of every model, however it was laid out', () => {
    for (const { text } of [{ text: CELL }, ...sampleModels()]) {
      const words = tokensOf(text).map((token) => token.text);
      const [scrambled] = fc.sample(
        respaced(words.map((word) => (/^\P{ASCII}|\P{ASCII}$/u.test(word) ? ` ${word} ` : word))),
        runs(1),
      );
      expect(meaningOf(formatModel(scrambled))).toEqual(meaningOf(text));
    }
  });
});

describe('applying a fix removes its diagnostic', () => {
  const countLike = ({ code, message }, problems) =>
    problems.filter(({ diagnostic }) => diagnostic.code === code && diagnostic.message === message).length;

  function expectFixesToWork(text) {
    const problems = problemsOf(text);
    const isWellWritten = problems.every(({ diagnostic }) => diagnostic.code !== 'syntax');
    for (const { diagnostic, fixes } of problems.slice(0, 6)) {
      for (const { title, edits } of fixes()) {
        const sorted = edits.toSorted((a, b) => a.offset - b.offset);
        expect(sorted.every(({ offset, end }, index) => offset >= (sorted[index - 1]?.end ?? 0) && end >= offset)).toBe(
          true,
        );
        const mended = applyEdits(text, edits);
        const after = problemsOf(mended);
        const context = `${diagnostic.line}:${diagnostic.column} ${diagnostic.message}\n${title}\n${mended}`;
        // The same words may come again for the next mistake of the kind, further on.
        const isBack = after.some(
          ({ diagnostic: other }) =>
            other.message === diagnostic.message &&
            other.line === diagnostic.line &&
            other.column === diagnostic.column,
        );
        expect(isBack && countLike(diagnostic, after) >= countLike(diagnostic, problems), context).toBe(false);
        if (isWellWritten) expect(scan(mended).errors, context).toEqual([]);
      }
    }
  }

  test('in an example with one token changed', () =>
    fc.assert(fc.property(changedExample, expectFixesToWork), runs(700)));
  test('in any text of the grammar', () => fc.assert(fc.property(grammaticalText, expectFixesToWork), runs(150)));
});
