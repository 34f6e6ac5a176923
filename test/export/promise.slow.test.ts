import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { drive, loadModule } from './drive.js';
import { runInPlant } from './real-plant.js';

const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

/** Exports a model, and checks in a separate plant that the module makes what it states, in the mix. */
async function keptPromise(text, options = {}) {
  const report = await analyse('export', text, { to: 'js', ...options });
  const [module, system] = [await loadModule(report.text), systemOf(text)];
  const { total, byProcess } = runInPlant(module, system, 30_000);
  expectNear(total, module.data.throughput.total, 0.04);
  system.mix?.forEach((share, process) =>
    expect(Math.abs(byProcess[system.processes[process].name] / total - share)).toBeLessThan(0.02),
  );
  return { ...module.data, codes: report.diagnostics.map(({ code }) => code) };
}

test('on random models with phases, fits and mixes, the module meets its stated figure and the mix', () => {
  const shapes = ['erlang(2, T)', 'erlang(3, T)', 'gamma(T, 0.6)', 'lognormal(T, 1.5)', 'uniform(0, 2 * T)', 'T'];
  const shaped = (text, lots) => {
    let stage = 0;
    return text.replace(/time ([\d.]+)$/gm, (_, mean) => `time ${shapes[lots[stage++]].replace('T', mean)}`);
  };
  const lots = fc.array(fc.nat(shapes.length - 1), { minLength: 6, maxLength: 6 });
  return forAll(fc.tuple(randomSystems({ mostStages: 6, exponentialOnly: true }), lots), 8, async ([system, drawn]) => {
    await keptPromise(shaped(textOf({ ...system, hasMix: true }), drawn));
  });
});

test('a table that fails without seeing phases gives way to one that needs none', async () => {
  const { throughput, optimum, stages, codes } = await keptPromise(model('timers'));
  expect(optimum).toMatchObject({ status: 'optimal', fitted: false });
  expect(throughput.total).toBeGreaterThan(0.98 * optimum.total);
  expect(stages.filter(({ phases }) => phases > 1)).toEqual([]);
  expect(codes).toContain('policy-replaced');
});

test('campaigns change over, and keep the mix', async () => {
  const { throughput, optimum, kind } = await keptPromise(model('campaign-stuck'));
  expect(kind).toBe('campaigns');
  expectNear(throughput.total, optimum.total, 0.015);
});

test('a table that is given the wrong times still keeps the mix, by counting', async () => {
  const text = (first) => `resource A, B
    process P { stage p uses A time ${first} }
    process Q { stage q uses B time 1 }
    mix P = 1, Q = 1`;
  const module = await loadModule((await analyse('export', text(1), { to: 'js' })).text);
  const { byProcess } = runInPlant(module, systemOf(text(0.2)), 20_000);
  expectNear(byProcess.P, byProcess.Q, 0.03);
  const { mixKeeping, ...early } = module.data;
  expect(mixKeeping.mix).toEqual([0.5, 0.5]);
  expect(runInPlant(module, systemOf(text(0.2)), 2000, { data: early }).byProcess.P).toBeGreaterThan(4);
});

test('random systems never deadlock, whether or not phases are reported', () =>
  forAll(randomSystems({ mostStages: 6 }), 30, async (description) => {
    const text = textOf(description);
    const module = await loadModule((await analyse('export', text, { to: 'js', policy: 'optimal' })).text);
    for (const tellPhases of [true, false])
      expect(drive(module, systemOf(text), { events: 1000, tellPhases, campaignLength: 7 }).total).toBeGreaterThan(0);
  }));
