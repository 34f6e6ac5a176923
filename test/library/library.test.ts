import { expect, test } from 'vitest';
import * as library from '../../dist/lib/index.js';
import { runRas } from '../support/command.js';
import { model } from '../support/models.js';

const { applyThinning, check, RasError, solve, states, thin } = library;

test('the exports are those that were promised', () => {
  expect(Object.keys(library).sort()).toEqual([
    'RasError',
    'applyThinning',
    'batch',
    'check',
    'exportModel',
    'format',
    'importModel',
    'sensitivity',
    'simulate',
    'solve',
    'states',
    'sweep',
    'thin',
  ]);
});

test.each(['states', 'solve', 'batch', 'thin', 'simulate'])(
  '%s gives the report that the command gives',
  async (analysis) => {
    const printed = (await runRas([analysis, 'test/models/paper.ras', '--json'])).stdout;
    expect(await library[analysis](model('paper'))).toEqual(JSON.parse(printed));
  },
);

test('a thinned text solves to the reported figure', async () => {
  const report = await thin(model('paper'));
  expect((await solve(applyThinning(model('paper'), report))).throughput.total).toBeCloseTo(30 / 19, 6);
});

test('check returns mistakes, and an analysis throws them', async () => {
  const { diagnostics } = check(model('bad-cycle'));
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'cycle', severity: 'error' }));
  const error = await solve(model('bad-cycle')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RasError);
  expect(error.diagnostics).toEqual(diagnostics);
});

test('a wrong option is a RasError too', async () => {
  await expect(solve(model('paper'), { method: 'guess' })).rejects.toThrow(/sweep, lp/);
  await expect(solve(model('paper'), { tolerance: -1 })).rejects.toBeInstanceOf(RasError);
});

test('an option that does not exist is refused, not passed over', async () => {
  await expect(solve(model('paper'), { timelimit: 1 })).rejects.toThrow('Did you mean `timeLimit`?');
  await expect(library.sensitivity(model('paper'), { timeout: 1 })).rejects.toBeInstanceOf(RasError);
  await expect(library.importModel('a,b', { column: {} })).rejects.toThrow('Did you mean `columns`?');
});

test('a model must be a string, and a file to import may be an ArrayBuffer', async () => {
  const content = Buffer.from(model('paper'));
  expect(() => check(content)).toThrow('as a string');
  await expect(solve(content)).rejects.toThrow('as a string');
  const { buffer } = new TextEncoder().encode('Part,Step,Machine,Time\nGear,10,Hob,2');
  expect((await library.importModel(buffer)).text).toContain('uses Hob time 2');
});

test('a signal stops the work, and the next call runs', async () => {
  const cancellation = new AbortController();
  const running = states(model('line-16'), {
    signal: cancellation.signal,
  });
  cancellation.abort();
  await expect(running).rejects.toMatchObject({ diagnostics: [{ code: 'cancelled' }] });
  expect((await states(model('paper'))).states.safe).toBe(8);
});
