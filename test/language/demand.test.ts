import { describe, expect, test } from 'vitest';
import { formatModel } from '../../src/language/format.js';
import { headroomText } from '../../src/wording/headroom.js';
import { analyse, systemOf } from '../support/models.js';
import { check, codesOf, fixed, fixesOf } from './check.js';

const process = (name, demand, time = '2 min') =>
  `process ${name} {\n  stage a uses M time ${time}\n${demand ? `  demand ${demand}\n` : ''}}\n`;
const shop = (first, second, time) => `resource M\n${process('P', first, time)}${process('Q', second, time)}`;
const demandsOf = (text, options) => systemOf(text, options).processes.map(({ demand }) => demand);

test('demands are per hour, and set the mix', () => {
  const text = shop('504/week', '24/d');
  expect(demandsOf(text)).toEqual([3, 1]);
  expect(systemOf(text).mix).toEqual([0.75, 0.25]);
  expect(demandsOf(shop('0.2', '0', '1'))).toEqual([0.2, 0]);
  expect(systemOf(shop()).processes[0]).not.toHaveProperty('demand');
});

test('`week` and `demand` stay free as names, and a parameter keeps its unit when it is set', () => {
  expect(demandsOf(`param week = 40 h\n${shop('80/week', '0')}`)).toEqual([2, 0]);
  const text = `param demand = 168/week\n${shop('demand', '2 * demand')}`;
  expect(demandsOf(text, { set: { demand: 336 } })).toEqual([2, 4]);
  expect(codesOf('resource week\nprocess demand { stage demand uses week time 1 demand 0.5 }')).toEqual([]);
});

test('the formatter writes a demand like a rate', () => {
  expect(formatModel(shop('  500 / week', '12 /h'))).toMatch(/ {2}demand 500\/week\n[^]* {2}demand 12\/h\n/);
});

describe('mistakes', () => {
  test.each([
    [shop('⟦-3/h⟧', '1/h'), 'bad-value: cannot be negative', shop('3/h', '1/h')],
    [shop('⟦3 h⟧', '1/h'), 'bad-value: not a rate of orders', shop('3/h', '1/h')],
    [shop('⟦3⟧', '1/h'), 'mixed-units', shop('3/h', '1/h')],
    [shop('3/⟦weeks⟧', '1/h'), 'unknown-name: written `week`', shop('3/week', '1/h')],
    [shop('3 ⟦per⟧ week', '1/h'), 'syntax: `/week`', shop('3/week', '1/h')],
    [shop('3/h').replace('Q', '⟦Q⟧'), 'incomplete-demand', shop('3/h', '3/h')],
    [`${shop('3/h', '1/h')}⟦mix P = 1⟧\n`, 'mix-with-demand', shop('3/h', '1/h')],
    [shop('3/h\n  ⟦demand 4/h⟧', '1/h'), 'repeated-statement', shop('3/h', '1/h')],
    [shop('0', '0').replace('demand 0', '⟦demand 0⟧'), 'bad-value: Every demand is 0', shop()],
    [`${shop('3/h', '1/h')}round ⟦3⟧`, 'bad-round: of the demands', `${shop('3/h', '1/h')}round 4`],
  ])('case %#', (marked, expected, mended) => {
    check(marked, expected);
    expect(fixed(marked)).toBe(mended);
  });

  test('every fix for a missing demand leaves a valid model', () => {
    const text = 'resource M\nprocess P { stage a uses M time 1 demand 0.1 }\nprocess Q { stage a uses M time 1 }';
    expect(Object.values(fixesOf(text)).map(codesOf)).toEqual([[], [], []]);
  });
});

describe('headroom', () => {
  test.each(['solve', 'thin'])('`%s` gives it under random and under fixed times', async (analysis) => {
    for (const times of ['', 'times fixed']) {
      const report = await analyse(analysis, shop('15/h', '5/h') + times);
      expect(report.headroom).toBeCloseTo(1.5, 5);
      expect(headroomText(report)).toMatch(/^1\.5, proved\. The demand of 20 per hour takes 66\.7%/);
    }
  });

  test.each([
    ['20/h', false],
    ['28/h', true],
    ['31/h', false],
  ])('only a demand that is barely met gets a caution: %s', async (demand, isTight) => {
    const report = await analyse('solve', `resource M\n${process('P', demand, '2 min')}`);
    expect(headroomText(report).includes('would wait long')).toBe(isTight);
  });

  test('with fitted times, the figure for the true ones leads', async () => {
    const report = await analyse('solve', `resource M\n${process('P', '40/h', 'uniform(1 min, 3 min)')}`, { rules: 0 });
    expect(report.actual.headroom).toBe(report.actual.total / 40);
    expect(headroomText(report)).toMatch(
      /^0\.7\d*, estimated by simulation.* is not met.* fitted times the headroom is 0\.75/,
    );
  });

  test('where a round counts scrapped jobs, the process with the fewest good ones decides', async () => {
    const text = `resource M\n${process('P', '5/h', '2 min yield 50%')}${process('Q', '5/h')}round 2`;
    expect((await analyse('solve', text)).headroom).toBeCloseTo(7.5 / 5, 5);
  });
});
