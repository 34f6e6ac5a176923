import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dimensionsOf, gridOf, quantityOf } from '../../src/studies/grid.js';
import { suggestedValues } from '../../src/studies/parameters.js';

const valuesOf = (x) => dimensionsOf({ vary: { x } })[0].values;

test('a range of decimals has its end, and each value as a person would write it', () => {
  expect(valuesOf('1:4:0.1')).toHaveLength(31);
  const whole = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(whole(-1e6, 1e6), whole(1, 999), whole(0, 60), whole(-6, 3), (from, step, steps, power) => {
      const written = (index) => `${from + index * step}e${power}`;
      const expected = Array.from({ length: steps + 1 }, (_, index) => Number(written(index)));
      expect(valuesOf(`${written(0)}:${written(steps)}:${step}e${power}`)).toEqual(expected);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['1:3', [1, 2, 3]],
  ['3:1', [3, 2, 1]],
  ['0.3:-0.1:-0.2', [0.3, 0.1, -0.1]],
  ['1:2:0.4', [1, 1.4, 1.8]],
  ['2:2:1', [2]],
  ['0:20%:10%', [0, 0.1, 0.2]],
  ['97.1%:99.1%', [0.971, 0.981, 0.991]],
  ['1min:2min:30s', ['1 min', '1.5 min', '2 min']],
  ['60/h:2/min:30/h', ['60/h', '90/h', '120/h']],
  ['5, 1.0,2min, 1/3', [5, 1, '2 min', '1/3']],
  [
    [2, '3'],
    [2, 3],
  ],
])('%s has the values %j', (given, values) => expect(valuesOf(given)).toEqual(values));

test.each([
  ['1:4:0', 'must not be 0'],
  ['4:1:1', 'never leads'],
  ['1:x:1', 'FROM:TO:STEP'],
  ['1:2:3:4', 'FROM:TO:STEP'],
  ['1:1e999:1', 'FROM:TO:STEP'],
  ['1min:2/h', 'times and rates'],
  ['0:1:1e-12', 'is the limit'],
  ['1,,2', 'missing'],
  ['', 'missing'],
  ['1,1.0', 'twice'],
])('`%s` is refused', (given, cause) => expect(() => valuesOf(given)).toThrow(cause));

test('the last parameter changes fastest', () => {
  const grid = gridOf(dimensionsOf({ vary: { a: '1,2', ['__proto__']: '3,4' } }));
  expect(grid.map((set) => Object.values(set).join())).toEqual(['1,3', '1,4', '2,3', '2,4']);
});

test('a grid is refused before it is built if it is too large, empty, or at odds with `set`', () => {
  expect(() => dimensionsOf({ vary: { a: '1:1000', b: '1:1000' } })).toThrow('1,000,000 points');
  expect(() => dimensionsOf({ vary: {} })).toThrow('needs a parameter');
  expect(() => dimensionsOf({ vary: { a: '1' }, set: { a: 2 } })).toThrow('both set and varied');
});

test.each(['1', '3', '25', '0.25', '4 min', '0'])('the values suggested for %s include it', (written) => {
  const quantity = quantityOf(written);
  expect(valuesOf(suggestedValues(quantity))).toContain(quantity.amount);
});
