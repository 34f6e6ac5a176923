import { expect, test } from 'vitest';
import { phasesOf } from '../../src/model/phases.js';
import { meanOf, varianceOf } from '../../src/model/time.js';
import { Histogram } from '../../src/simulation/histogram.js';
import { phaseThresholds } from '../../src/simulation/phase-clock.js';
import { drawTime, Random } from '../../src/simulation/random.js';
import { meanWithInterval, studentT, sum } from '../../src/simulation/statistics.js';

const many = (count, make) => Array.from({ length: count }, make);
const mean = (values) => sum(values) / values.length;

test.each([
  { kind: 'exponential', mean: 2 },
  { kind: 'erlang', shape: 3, mean: 2 },
  { kind: 'gamma', mean: 2, cv: 0.3 },
  { kind: 'gamma', mean: 2, cv: 1.7 },
  { kind: 'lognormal', mean: 2, cv: 0.6 },
  { kind: 'uniform', low: 1, high: 4 },
  { kind: 'triangular', low: 1, mode: 2, high: 6 },
  { kind: 'triangular', low: 1, mode: 1, high: 6 },
])('draws have the mean and variance of %j', (time) => {
  const random = new Random([1]);
  const draws = many(100_000, () => drawTime(time, random));
  expect(Math.abs(mean(draws) - meanOf(time))).toBeLessThan(4 * Math.sqrt(varianceOf(time) / draws.length));
  expect(mean(draws.map((draw) => (draw - meanOf(time)) ** 2)) / varianceOf(time)).toBeCloseTo(1, 1);
  expect(draws.every((draw) => draw >= (time.low ?? 0) && draw <= (time.high ?? Infinity))).toBe(true);
});

test('equal keys give equal streams, and neighbouring keys unrelated ones', () => {
  const first = (key) => new Random(key).uniform();
  expect(first([7, 1])).toBe(first([7, 1]));
  expect(
    new Set(
      [
        [1, 2],
        [2, 1],
        [1, 2, 0],
        [1 + 2 ** 32, 2],
        [-1, 2],
      ].map(first),
    ).size,
  ).toBe(5);
  const products = many(10_000, (_, run) => 12 * (first([1, run]) - 0.5) * (first([1, run + 1]) - 0.5));
  expect(Math.abs(mean(products))).toBeLessThan(0.04);
});

test("intervals use Student's t", () => {
  for (const [degrees, tabled] of Object.entries({ 1: 12.706, 5: 2.571, 19: 2.093, 100: 1.984 }))
    expect(studentT(Number(degrees))).toBeCloseTo(tabled, 2);
  const { mean: middle, upper } = meanWithInterval([1, 2, 3]);
  expect([middle, upper]).toEqual([2, expect.closeTo(2 + 4.303 / Math.sqrt(3), 3)]);
});

test('a histogram has the exact mean, and quantiles to half a percent, also after merging', () => {
  const [odd, even] = [new Histogram(), new Histogram()];
  for (let value = 1; value <= 10_000; value++) (value % 2 ? odd : even).add(value);
  odd.merge(even.toBins());
  expect(odd.mean()).toBe(5000.5);
  expect(odd.quantile(0.95) / 9500).toBeCloseTo(1, 2);
  expect(new Histogram().quantile(0.95)).toBeNull();
});

test('a fitted job is read as entering a phase when that becomes the most likely one', () => {
  expect(phaseThresholds(phasesOf({ kind: 'fixed', value: 8 }, 4))).toEqual([2, 4, 6]);
  const [fast, slow] = phasesOf({ kind: 'gamma', mean: 1, cv: 2 }, 4);
  const [time] = phaseThresholds([fast, slow]);
  const [inFirst, stillSlow] = [fast, slow].map(({ rate }) => Math.exp(-rate * time));
  expect(((fast.onward * fast.rate) / (fast.rate - slow.rate)) * (stillSlow - inFirst)).toBeCloseTo(inFirst, 12);
});
