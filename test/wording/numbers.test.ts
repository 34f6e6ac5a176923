import fc from 'fast-check';
import { expect, test } from 'vitest';
import { enclosure, fraction, shareOfBest } from '../../src/wording/numbers.js';
import { headlineIntervalText } from '../../src/wording/simulation.js';
import { forAll } from '../support/random-systems.js';
import { shareOfFull } from '../../src/wording/thinning.js';

test('bounds that are shown still enclose the bounds that were proved', () => {
  expect(enclosure(30 / 19, 30 / 19, 9)).toBe('1.57894736 to 1.57894737');
  expect(enclosure(0.5, 0.99999999)).toBe('0.5 to 1');
  const bound = fc.double({ min: 1e-12, max: 1e12, noNaN: true });
  return forAll(fc.tuple(bound, fc.integer({ min: 2, max: 10 })), 500, async ([value, digits]) => {
    const [lower, upper] = enclosure(value, value, digits).split(' to ').map(Number);
    expect(lower).toBeLessThanOrEqual(value);
    expect(upper).toBeGreaterThanOrEqual(value);
    expect(upper - lower).toBeLessThan(2 * 10 ** (1 - digits) * upper);
  });
});

test('a fraction is shown only where the figure is one', () => {
  expect([30 / 19, 0.25, 1.5789473, Math.PI].map(fraction)).toEqual(['30/19', undefined, undefined, undefined]);
});

test('a share reads 100% only if nothing is lost', () => {
  expect([0.995, 0.9999, 1 - 1e-7].map(shareOfBest)).toEqual(['99.5%', '99.9%', '100.0%']);
});

test('an estimate that is cut to four digits still covers its interval', () => {
  const estimate = (mean, halfWidth) =>
    headlineIntervalText({ mean, lower: mean - halfWidth, upper: mean + halfWidth });
  expect([estimate(18.004, 0.028), estimate(17.8312, 0.18), estimate(123456, 20)]).toEqual([
    '18.00 ± 0.04',
    '17.83 ± 0.18',
    '123500 ± 100',
  ]);
});

test('a share of the full system never reads as a target that it misses', () => {
  expect([0.9497, 0.95, 0.9504, 0.9895, 0.9996, 1].map(shareOfFull).join(' ')).toBe(
    '94.9% 95.0% 95.0% 98.9% 99.9% 100.0%',
  );
});
