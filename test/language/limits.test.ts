import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { MOST_FINDINGS, MOST_NESTING } from '../../src/language/limits.js';
import { codesOf } from './check.js';
import { EXTREMES, MANY_PLANS, shop } from './large-models.js';

test.each(Object.entries(EXTREMES))('%s gets a short answer', (_, [make, code]) => {
  const { diagnostics } = compile(make(6000));
  expect([...new Set(diagnostics.map((found) => found.code))]).toEqual(code ? [code] : []);
  expect(diagnostics.length).toBeLessThanOrEqual(MOST_FINDINGS);
  expect(diagnostics.filter(({ message }) => message.length > 400)).toEqual([]);
});

test.each(MANY_PLANS)('2^40 plans are checked without listing them: $codes', ({ text, codes }) => {
  expect(codesOf(text)).toEqual(codes);
});

test('nesting is allowed up to the limit', () => {
  const nested = (depth) => `process P { stage a limit ${'('.repeat(depth)}1${')'.repeat(depth)} }`;
  expect(codesOf(nested(MOST_NESTING))).toEqual([]);
  expect(codesOf(nested(MOST_NESTING + 1))).toEqual(['too-deep']);
});

test('binary data is one error', () => expect(codesOf('PK\x03\x04\0\0 resource')).toEqual(['not-text']));

test("the benchmark's model is valid", () => expect(codesOf(shop(2000))).toEqual([]));
