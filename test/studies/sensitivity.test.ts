import { expect, test } from 'vitest';
import { sensitivity } from '../../src/analysis/sensitivity.js';
import { meanOf, varianceOf } from '../../src/model/time.js';
import { variantsOf } from '../../src/studies/changes.js';
import { changeName, gainTexts } from '../../src/wording/studies.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { FORK, line } from '../support/studies.js';

const measured = async (text, options = {}) => sensitivity(text, options, await environmentFor(options));
const byName = ({ effects }) => new Map(effects.map((effect) => [changeName(effect.change), effect]));

test('gains are those of the changed models, largest first', async () => {
  const report = await measured(FORK, { analysis: 'thin' });
  const effects = byName(report);
  const doubled = (await analyse('thin', FORK, { set: { n: 2 } })).throughput.total;
  const expected = {
    'P1.s2 10% shorter': line(2 / 0.9, 3),
    'P1.s3 10% shorter': line(2, 3 / 0.9),
    'one more R3': doubled,
  };
  for (const [name, total] of Object.entries(expected)) {
    const { gain } = effects.get(name);
    expect(gain).toMatchObject({ status: 'optimal', total: expect.closeTo(total - line(2, 3), 5) });
    expect(gain.share).toBeCloseTo(total / line(2, 3) - 1, 5);
    expect(gain.lower <= gain.total && gain.total <= gain.upper).toBe(true);
  }
  const totals = report.effects.map(({ gain }) => Number(gain.total.toFixed(5)));
  expect(totals).toEqual(totals.toSorted((a, b) => b - a));
  expect(gainTexts(effects.get('P1.s1 10% shorter').gain)[0]).toBe('none');
});

test('a shorter time keeps the shape of its distribution, and waiting places are left out', () => {
  const times = [
    '2',
    'erlang(3, 2)',
    'gamma(2, 0.5)',
    'lognormal(2, 2)',
    'uniform(1, 3)',
    'triangular(1, 2, 6)',
    'fixed(2)',
    '0',
  ];
  const stages = times.map((time, index) => `stage s${index} uses M time ${time}`).join('\n');
  const system = systemOf(
    `resource M process P { ${stages} route ${times.map((_, index) => `s${index}`).join(' -> ')} }`,
  );
  const shorter = variantsOf(system).filter(({ change }) => change.kind === 'time');
  expect(shorter).toHaveLength(times.length - 1);
  shorter.forEach((variant, stage) => {
    const [before, after] = [system, variant.system].map(({ processes }) => processes[0].stages[stage].time);
    expect(meanOf(after)).toBeCloseTo(0.9 * meanOf(before));
    expect(varianceOf(after)).toBeCloseTo(0.81 * varianceOf(before));
  });
});

test('a model that cannot be solved as it is gives its own refusal', async () => {
  await expect(measured(model('bad-missing-time'))).rejects.toThrow('has no time');
});
