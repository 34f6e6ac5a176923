import { describe, expect, test } from 'vitest';
import { findingText, worstGapText } from '../../src/wording/studies.js';
import { steppingClock } from '../support/clock.js';
import { analyse, model } from '../support/models.js';
import { shopText } from './shops.js';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('the supervisor of an estimate', () => {
  test('stays the one asked for where it decides quickly, however many nodes there are', async () => {
    const report = await analyse('solve', model('incubator-64'));
    expect(report).toMatchObject({ status: 'estimated', supervisor: 'optimal' });
    expect(report.throughput.total).toBeGreaterThan(24.3);
    expect(codesOf(report)).not.toContain('supervisor-replaced');
  });

  test('is replaced, with a warning, where its searches are long', async () => {
    const report = await analyse(
      'simulate',
      shopText(1, { processes: 10, operations: 6, alternatives: 2, machines: 24 }),
      { policy: 'fifo', compare: false, precision: 0.2 },
    );
    expect(['banker', 'run']).toContain(report.supervisor);
    expect(report.diagnostics).toContainEqual(
      expect.objectContaining({ code: 'supervisor-replaced', severity: 'warning' }),
    );
  });
});

describe('a solve that is stopped early', () => {
  const text = model('cell-small-mix');
  const stopped = (timeLimit, options) =>
    analyse('solve', text, { timeLimit, ...options }, { clock: steppingClock(1) });
  const LIMITS = [0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.15];

  test('never returns less than fifo makes', async () => {
    const fifo = await analyse('simulate', text, { policy: 'fifo', compare: false });
    const reports = [];
    for (const limit of LIMITS) reports.push(await stopped(limit));
    for (const { throughput } of reports) expect(throughput.total).toBeGreaterThan(0.96 * fifo.throughput.total);
    const replaced = reports.filter(({ estimate }) => estimate?.reason.includes('makes more'));
    expect(replaced[0]).toMatchObject({
      status: 'estimated',
      stopped: 'time-limit',
      estimate: { policy: { name: 'fifo' } },
    });
    expect(reports.at(-1).status).toBe('bounded');
  });

  test('says so if it may not estimate', async () => {
    const reports = [];
    for (const limit of LIMITS) reports.push(await stopped(limit, { estimate: false }));
    const beaten = reports.find((report) => codesOf(report).includes('rule-is-better'));
    expect(beaten.status).toBe('bounded');
    expect(beaten.actual.total).toBeGreaterThan(beaten.throughput.total);
  });

  test('is shown in a study with its bounds, and with the worst gap', () => {
    const point = { status: 'bounded', throughput: { total: 39, lower: 39, upper: 80 }, bound: 100, diagnostics: [] };
    expect(findingText(point)).toBe('bounded, the best is 39 to 100');
    expect(worstGapText([point, { ...point, status: 'optimal' }])).toBe(
      '1 figure is not proved best, and may be up to 61% below the optimum.',
    );
  });
});
