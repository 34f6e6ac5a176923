import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { exported, HOSTILE_MODELS, HOSTILE_NAMES } from '../formats/support.js';
import { scratchFolder } from '../support/command.js';
import { analyse, model, outcomeOf, systemOf } from '../support/models.js';
import { drive, loadModule } from './drive.js';

const moduleOf = async (text, options) => loadModule(await exported(text, 'js', options));
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);
const steps = (moves) => moves.map(({ job, from, to }) => `${job}: ${from} -> ${to}`);

/** The best policy looks at how far the operations have come. */
const PHASED = `resource A, B, C
  process P { stage a uses A time TIME(1) stage b uses B time TIME(3) route a -> b }
  process Q { stage c uses C + A time TIME(1.5) }
  mix P = 1, Q = 1`;
const ERLANG = PHASED.replace(/TIME\(/g, 'erlang(4, ');
/** The same distributions, but the phases pass at the times in `phaseEnds`. */
const TIMED = PHASED.replace(/TIME\(([\d.]+)/g, 'gamma($1, 0.5');

describe('the module alone drives the simulator to the promised throughput', () => {
  test.each([
    ['paper', 'deterministic'],
    ['reentrant', 'deterministic'],
    ['instant-exit', 'deterministic'],
    ['line-erlang', 'deterministic'],
    ['job-limit', 'deterministic'],
    ['one-machine-mix', 'randomized'],
    ['corridor', 'campaigns'],
  ])('%s, whose policy is %s', async (name, kind) => {
    const module = await moduleOf(model(name));
    expect(module.data.kind).toBe(kind);
    const { total, byProcess } = drive(module, systemOf(model(name)), { events: 40_000 });
    expectNear(total, module.data.throughput.total, 0.02);
    module.data.processes.forEach(({ throughput }, process) => expectNear(byProcess[process], throughput, 0.03));
  });

  test('two products that share machines, and meet their mix by lots', async () => {
    const text = PHASED.replace(/TIME\(([\d.]+)\)/g, '$1');
    const module = await moduleOf(text);
    expect(module.data.kind).toBe('randomized');
    const { byProcess } = drive(module, systemOf(text), { events: 40_000 });
    for (const part of byProcess) expectNear(part, module.data.throughput.total / 2, 0.03);
  });

  test('after thinning, on the routes that are kept', async () => {
    const module = await moduleOf(model('paper'), { thin: true });
    expect(module.data.stages.map(({ name }) => name)).toEqual(['s2', 's3']);
    const { selection } = (await outcomeOf('thin', model('paper'))).solved;
    expectNear(drive(module, systemOf(model('paper')), { events: 40_000, selection }).total, 30 / 19, 0.02);
  });

  test('short campaigns lose time at each changeover, but keep the mix', async () => {
    const module = await moduleOf(model('corridor'));
    const { total, byProcess } = drive(module, systemOf(model('corridor')), { events: 20_000, campaignLength: 2 });
    expectNear(total, 0.5, 0.03);
    expectNear(byProcess[0], byProcess[1], 0.001);
  });
});

describe('stages with phases', () => {
  test('a move says when its phases end, and the report says to pass that on', async () => {
    const report = await analyse('export', model('line-erlang'), { to: 'js' });
    expect(report.diagnostics.map(({ code }) => code)).toEqual(['estimated', 'phases']);
    const controller = (await loadModule(report.text)).createController();
    expect(controller.start()).toEqual([
      { job: 1, process: 'Part', from: null, to: 's1', finished: false, phaseEnds: [0.5] },
    ]);
    // A timer that fires once too often does not finish the job.
    expect([controller.phaseEnded(1), controller.phaseEnded(1)]).toEqual([[], []]);
    expect(controller.jobs()).toEqual([{ job: 1, process: 'Part', stage: 's1', finished: false, phase: 1 }]);
  });

  test('true phases reach the optimum, and timers come within 5% of it', async () => {
    const run = async (text) => drive(await moduleOf(text), systemOf(text), { events: 60_000 }).total;
    const optimum = (await analyse('solve', ERLANG)).throughput.total;
    expectNear(await run(ERLANG), optimum, 0.02);
    expectNear(await run(TIMED), optimum, 0.05);
  });

  test('with fitted times the stated figure is simulated, and the solver’s is kept beside it', async () => {
    const { diagnostics, text } = await analyse('export', TIMED, { to: 'js', policy: 'optimal' });
    expect(diagnostics.map(({ code }) => code)).toContain('estimated');
    expect(text).toMatch(/Throughput: .* ± .*, estimated by simulation/);
    expect((await loadModule(text)).data).toMatchObject({ version: 1, status: 'estimated', optimum: { fitted: true } });
  });

  test('operations that end at one instant are reported one after another', async () => {
    const text = model('line-3').replaceAll('time 1', 'time fixed(1)');
    expectNear(drive(await moduleOf(text), systemOf(text), { events: 5000 }).total, 1, 0.01);
  });
});

describe('a table too large to be complete', () => {
  const LARGE = model('cell-small').replace('m2 uses M2 time 3', 'm2 uses M2 time erlang(4, 3)');

  test('has every state that a run can reach, and refuses the others', async () => {
    const module = await moduleOf(LARGE);
    expect(module.data.complete).toBe(false);
    expect(Object.keys(module.data.regimes[0].table).length).toBeLessThan(20_000);
    const [told, untold] = [true, false].map((tellPhases) =>
      drive(module, systemOf(LARGE), { events: 30_000, tellPhases }),
    );
    expectNear(told.total, module.data.throughput.total, 0.03);
    expect(untold.total).toBeGreaterThan(0);
    const never = [{ job: 1, process: 'P3', stage: 'c2', finished: true }];
    expect(() => module.createController().start(never)).toThrow(module.UnknownStateError);
  });
});

describe('the module', () => {
  test('passes a job through a waiting place and an instant exit without being told', async () => {
    const controller = (await moduleOf(model('instant-exit'))).createController();
    controller.start();
    const answer = controller.finished(1);
    expect(steps(answer)).toEqual(['1: work -> leave', '1: leave -> null', '2: null -> work']);
    expect(answer.map(({ finished }) => finished)).toEqual([true, true, false]);
  });

  test('refuses what it does not know, and is then as it was', async () => {
    const { createController, UnknownStateError } = await moduleOf(model('corridor'));
    const controller = createController();
    expect(() => controller.finished(1)).toThrow('start()');
    controller.start();
    const before = controller.jobs();
    const [a1, b1] = [
      { job: 1, process: 'A', stage: 'a1' },
      { job: 2, process: 'B', stage: 'b1' },
    ];
    for (const jobs of [[a1, b1], [a1, { ...a1, job: 2 }], [{ ...a1, stage: 'b1' }], [{ ...a1, phase: 1 }]])
      expect(() => controller.start(jobs)).toThrow(UnknownStateError);
    expect(() => controller.start([a1, a1])).toThrow('of its own');
    expect(() => controller.finished(99)).toThrow(UnknownStateError);
    expect(controller.jobs()).toEqual(before);
    expect(() => createController({ campaignLength: 0 })).toThrow(RangeError);
    expect(() => createController({ data: { format: 'ras-controller', version: 4 } })).toThrow('version 1');
  });

  test('goes on after a restart from the jobs that were stored', async () => {
    const { createController } = await moduleOf(model('line-3'));
    const [first, second] = [createController(), createController()];
    first.start();
    first.finished(1);
    expect(first.finished(2)).toEqual([]);
    expect(() => first.finished(2)).toThrow('not in process');
    expect(second.start(JSON.parse(JSON.stringify(first.jobs())))).toEqual([]);
    expect(steps(second.finished(1))).toEqual(['1: s2 -> s3', '2: s1 -> s2', '3: null -> s1']);
  });

  test('imports nothing, and keeps names as text', async () => {
    for (const text of HOSTILE_MODELS) {
      const source = await exported(text, 'js');
      expect(source).not.toMatch(/\bimport\b|\brequire\b|<\/script|[\u2028\u202e]/);
      const module = await loadModule(source);
      expect(globalThis.broken).toBeUndefined();
      expect(module.data).toEqual(JSON.parse(await exported(text, 'json')));
      for (const { process, name } of module.data.stages)
        expect(HOSTILE_NAMES).toEqual(expect.arrayContaining([process, name]));
      expect(drive(module, systemOf(text), { events: 200 }).total).toBeGreaterThan(0);
    }
  });

  test('has declarations that fit its data, and catch a wrong name', async () => {
    const folder = scratchFolder();
    const [text] = HOSTILE_MODELS;
    writeFileSync(join(folder, 'plant.d.mts'), await exported(text, 'types'));
    writeFileSync(
      join(folder, 'use.mts'),
      `import { createController, data, UnknownStateError, type Data, type Move } from './plant.mjs';
      const stored: Data = ${await exported(text, 'json')};
      const controller = createController({ data: stored, campaignLength: data.regimes.length, random: Math.random });
      const moves: Move[] = [...controller.start(controller.jobs()), ...controller.finished(1), ...controller.phaseEnded(1)];
      export const error: Error = new UnknownStateError();
      export const isRight = moves[0].to === 'constructor';
      export const isWrong = moves[0].to === 'no such stage';`,
    );
    const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es5.d.ts'], types: [] };
    const errors = ts.getPreEmitDiagnostics(ts.createProgram([join(folder, 'use.mts')], options));
    expect(errors.map(({ messageText }) => messageText)).toEqual([expect.stringContaining('no such stage')]);
  });
});

describe('a controller stored in version 1', () => {
  const stored = (name) => readFileSync(`test/stored/${name}`, 'utf8');
  const data = JSON.parse(stored('controller-1.json'));
  const text = stored('controller-1.ras');

  test('still runs', async () => {
    const { total, byProcess } = drive(await moduleOf(model('paper')), systemOf(text), { events: 60_000, data });
    expectNear(total, data.throughput.total, 0.02);
    data.processes.forEach(({ throughput }, process) => expectNear(byProcess[process], throughput, 0.04));
  });

  test('has the fields, stages, moves and states that are written today', async () => {
    const today = JSON.parse(await exported(text, 'json'));
    const { status, throughput, processes, regimes, ...fixed } = data;
    const near = (figures) =>
      Object.fromEntries(
        Object.entries(figures).map(([key, value]) => [
          key,
          typeof value === 'number' ? expect.closeTo(value, 5) : value,
        ]),
      );
    // It has phases, so what it states today is simulated, and the figure that it stated is kept as the `optimum`.
    expect(today).toMatchObject({ ...fixed, optimum: { status, ...near(throughput) } });
    processes.forEach(({ throughput: own }, process) => expectNear(today.processes[process].throughput, own, 0.02));
    expect(Object.keys(today.regimes[0])).toEqual(expect.arrayContaining(Object.keys(regimes[0])));
    expect(Object.keys(today.regimes[0].table).sort()).toEqual(Object.keys(regimes[0].table).sort());
  });
});

test('a rule set stored in version 1 and its controller, stored in version 2, still make what they did', async () => {
  const [text, rules, controller] = ['controller-1.ras', 'rules-1.json', 'controller-2.json'].map((name) =>
    readFileSync(`test/stored/${name}`, 'utf8'),
  );
  const data = JSON.parse(controller);
  const simulated = await analyse('simulate', text, { policy: JSON.parse(rules), compare: false });
  expectNear(simulated.throughput.total, data.throughput.total, 0.03);
  expectNear(
    drive(await moduleOf(model('paper')), systemOf(text), { events: 60_000, data }).total,
    data.throughput.total,
    0.03,
  );
});
