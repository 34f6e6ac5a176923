import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { examine, parse } from '../../src/language/compile.js';
import { applyEdits } from '../../src/language/edits.js';
import { systemOf } from '../support/models.js';

export function problemsOf(text) {
  return examine(parse(text), text).problems;
}

export function codesOf(text) {
  return problemsOf(text).map(({ diagnostic }) => diagnostic.code);
}

const unmarked = (marked) => marked.replace(/[⟦⟧]/g, '');

/**
 * Expects exactly these diagnostics, in the order of the text. The source has each one's range between ⟦ and ⟧.
 * An expectation is a code, then perhaps a colon and a part of the message.
 */
export function check(marked, ...expected) {
  const text = unmarked(marked);
  const found = problemsOf(text).map(({ diagnostic }) => diagnostic);
  const described = found.map(({ code, message }, index) => {
    const [wantedCode, part = ''] = expected[index]?.split(/: (.*)/s) ?? [];
    return code === wantedCode && message.includes(part) ? expected[index] : `${code}: ${message}`;
  });
  expect(described).toEqual(expected);

  const lines = text.split(/(?<=\r\n|\n|\r(?!\n))/);
  const mark = (line, column, sign) => {
    const offset = lines.slice(0, line - 1).join('').length + column - 1;
    return { offset, end: offset, text: sign };
  };
  const marks = found.flatMap((at) => [mark(at.line, at.column, '⟦'), mark(at.endLine, at.endColumn, '⟧')]);
  expect(applyEdits(text, marks)).toBe(marked);
}

/** What each fix of the first diagnostic makes of the text, by title and in their order. */
export function fixesOf(marked) {
  const text = unmarked(marked);
  return Object.fromEntries(
    problemsOf(text)[0]
      .fixes()
      .map(({ title, edits }) => [title, applyEdits(text, edits)]),
  );
}

/** The text after the likeliest fix of the first diagnostic. */
export function fixed(marked) {
  return Object.values(fixesOf(marked))[0];
}

/** The valid models of the examples and the tests, by file. */
export function sampleModels() {
  return ['examples', 'test/models']
    .flatMap((folder) => readdirSync(folder).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith('.ras') && !file.includes('/bad-'))
    .map((file) => ({ file, text: readFileSync(file, 'utf8').replace(/^\uFEFF/, '') }));
}

/** The system without its places in the text. */
export function meaningOf(text) {
  return JSON.parse(
    JSON.stringify(systemOf(text), (key, value) => (['at', 'roundAt'].includes(key) ? undefined : value)),
  );
}
