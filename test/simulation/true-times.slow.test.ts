import { describe, expect, test } from 'vitest';
import { runRas } from '../support/command.js';
import { analyse, model } from '../support/models.js';

const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const printed = async (args, input) => (await runRas([args[0], '-', ...args.slice(1)], { input })).stdout;

const LINE = `param second = 6
resource A, B
process P { stage a uses A time fixed(6) stage b uses B time second route a -> b }`;
const TRUE_THROUGHPUT = 1 / (6 + 6 / Math.E);

describe('with fitted times', () => {
  test('`actual` is what the plant makes, and the other fields stay those of the fit', async () => {
    const report = await analyse('solve', LINE);
    expect(report).toMatchObject({ status: 'optimal', actual: { policy: 'fifo' } });
    expectNear(report.actual.total, TRUE_THROUGHPUT, 0.01);
    expect(report.throughput.total).toBeLessThan(0.975 * TRUE_THROUGHPUT);
    expect(report.actual.byProcess.P).toBe(report.actual.total);
    expect(codesOf(report)).toEqual(['fit-differs']);
  });

  test('there is no warning where the fit is as good as the truth', async () => {
    const report = await analyse('solve', 'resource A process P { stage a uses A time uniform(1, 3) }');
    expectNear(report.actual.total, 0.5, 0.01);
    expect(codesOf(report)).toEqual([]);
  });

  test('the solver’s policy leads where no simple rule comes close', async () => {
    const report = await analyse('solve', model('paper').replace(/rate 1\b/, 'time gamma(1, 0.9)'));
    expect(report.actual.policy).toBe('optimal');
    expect(report.actual.total).toBe(Math.max(...report.actual.compared.map(({ total }) => total)));
  });

  test('the terminal leads with the true figure, and gives the fit second, without a fraction', async () => {
    const [first, ...rest] = (await printed(['solve'], `phases 1\n${LINE}`)).split('\n');
    expect(first).toMatch(/^Throughput: 0\.12\d* ± .*, estimated by simulation$/);
    expect(rest).toContain('  the solver: 0.1111 per unit of time, proved optimal for the fitted times only');
  });

  test('a sweep shows the true figures, and keeps both in its points', async () => {
    const flags = ['sweep', '--vary', 'second=6'];
    const [point] = JSON.parse(await printed([...flags, '--json'], LINE)).points;
    expect(Object.keys(point.actual)).toEqual(['total', 'lower', 'upper', 'byProcess', 'policy']);
    expect(await printed(flags, LINE)).toMatch(/6 +0\.12\d* +estimated under the rule fifo, .*; the fit gives 0\.1182/);
  });

  test('sensitivity does not promise a gain that only the fit has', async () => {
    const text = `phases 1
      resource A, B
      process P { stage a uses A time fixed(5) stage b uses B time uniform(7.9, 8.1) route a -> b }`;
    const { effects } = JSON.parse(await printed(['sensitivity', '--json'], text));
    const spare = effects.find(({ change }) => change.resource === 'A');
    expect(spare.gain.share).toBeGreaterThan(0.1);
    expect(Math.abs(spare.actualGain.share)).toBeLessThan(0.005);
    expect(effects.slice(0, 2).map(({ change }) => change.resource ?? change.stage)).toEqual(['B', 'b']);
  });

  test('thinning keeps the finalist that is best with the true times', async () => {
    const text = `phases 1
      resource A, B, C
      process P {
        stage a uses A time fixed(6)
        stage steady uses B time fixed(6)
        stage erratic uses C time 5.5
        route a -> (steady | erratic)
        keep 1 edge
      }`;
    const report = await analyse('thin', text);
    expect(report).toMatchObject({ status: 'bounded', kept: { P: { stages: ['a', 'steady'] } } });
    expectNear(report.actual.total, 1 / 6, 0.01);
    const [other] = report.runnersUp.selections;
    expect(other.shortfall).toBeLessThan(0);
    expectNear(other.actual.total, 1 / (6 + 5.5 * Math.exp(-6 / 5.5)), 0.015);
    expect(codesOf(report)).toContain('fit-misleads');
  });
});

test('a simulated policy of campaigns keeps the mix, and does not beat the optimum', async () => {
  const { throughput, exact } = await analyse('simulate', model('campaign-stuck'), { compare: false });
  expectNear(throughput.byProcess.A / throughput.byProcess.B, 2 / 3, 0.04);
  expectNear(throughput.total, exact.lower, 0.02);
});
