import fc from 'fast-check';
import { expect, test } from 'vitest';
import { momentsOf, phasesOf } from '../../src/model/phases.js';
import { analyse, model } from '../support/models.js';
import { forAll } from '../support/random-systems.js';

const between = (low, high) => fc.integer({ min: 1000 * low, max: 1000 * high }).map((value) => value / 1000);
const rising = (length) =>
  fc.uniqueArray(between(0, 50), { minLength: length, maxLength: length }).map((all) => all.sort((a, b) => a - b));

/** Each with its mean and its variance, from the textbook. */
const fitted = fc.oneof(
  fc
    .record({
      kind: fc.constantFrom('gamma', 'lognormal'),
      mean: between(0.001, 500),
      cv: fc.oneof(between(0.01, 1.2), between(1, 20)),
    })
    .map((time) => [time, time.mean, (time.mean * time.cv) ** 2]),
  rising(2).map(([low, high]) => [{ kind: 'uniform', low, high }, (low + high) / 2, (high - low) ** 2 / 12]),
  rising(3).map(([low, mode, high]) => [
    { kind: 'triangular', low, mode, high },
    (low + mode + high) / 3,
    (low ** 2 + mode ** 2 + high ** 2 - low * mode - low * high - mode * high) / 18,
  ]),
  between(0.001, 500).map((value) => [{ kind: 'fixed', value }, value, 0]),
);

/** As a mixture, over the phase in which the job ends, of sums of exponentials. */
function momentsByEnding(phases) {
  let [reached, sum, spread, mean, square] = [1, 0, 0, 0, 0];
  for (const { rate, onward } of phases) {
    sum += 1 / rate;
    spread += 1 / rate ** 2;
    mean += reached * (1 - onward) * sum;
    square += reached * (1 - onward) * (spread + sum ** 2);
    reached *= onward;
  }
  return { mean, variance: square - mean ** 2 };
}

test('a fit has the mean that was asked for, and the nearest variance that its phases allow', () =>
  forAll(fc.tuple(fitted, fc.integer({ min: 1, max: 30 })), 2000, async ([[time, mean, variance], most]) => {
    const phases = phasesOf(time, most);
    expect(phases.length).toBeLessThanOrEqual(most);
    expect(phases.every(({ rate, onward }) => rate > 0 && rate < Infinity && onward >= 0 && onward <= 1)).toBe(true);
    expect(phases.at(-1).onward).toBe(0);
    const attainable = most === 1 ? mean ** 2 : Math.max(variance, mean ** 2 / most);
    for (const got of [momentsByEnding(phases), momentsOf(phases)]) {
      expect(got.mean / mean).toBeCloseTo(1, 9);
      expect(got.variance / attainable).toBeCloseTo(1, 7);
    }
  }));

test('an Erlang time keeps all its phases, and is not listed as fitted', async () => {
  expect(phasesOf({ kind: 'erlang', shape: 9, mean: 3 }, 4).map(({ rate }) => rate)).toEqual(Array(9).fill(3));
  expect((await analyse('solve', model('line-erlang'), { rules: 0 })).approximated).toEqual([]);
});

test.each(['sweep', 'lp'])('by %s, a fit before an exponential stage has its closed form', async (method) => {
  // Two machines without a buffer: a part leaves every max(T, X), and E max(T, X) = E T + E exp(-T) for X of mean 1.
  // gamma(2, 2) is fitted by rate 1, then with probability 1/8 rate 1/8.
  const text = 'resource A, B process P { stage a uses A time gamma(2, 2) stage b uses B time 1 route a -> b }';
  const { throughput } = await analyse('solve', text, { method, rules: 0 });
  expect(throughput.total).toBeCloseTo(1 / (2 + (1 / 2) * (7 / 8 + (1 / 8) * (1 / 9))), 6);
});

test('thinning lists the fitted stages that it kept, with both variances', async () => {
  const text = `resource A, B
    process P { stage slow uses A time uniform(8, 9) stage fast uses A time fixed(2) stage last uses B time 1
      route (slow | fast) -> last keep 1 edge }`;
  const { approximated } = await analyse('thin', text, { rules: 0 });
  expect(approximated).toEqual([
    { process: 'P', stage: 'fast', distribution: 'fixed', phases: 4, mean: 2, varianceAsked: 0, varianceFitted: 1 },
  ]);
});
