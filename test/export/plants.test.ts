import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { phaseFreeCandidates } from '../../src/analysis/exporting/candidates.js';
import { exported } from '../formats/support.js';
import { plantText } from '../plants/random-plants.js';
import { scratchFolder } from '../support/command.js';
import { analyse, environmentFor, model, solverOutcomeOf, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { loadModule, unratedModuleOf } from './drive.js';
import { CARRIED_REWORK, CHAIR, FEEDERS, SET_UPS, validPlants } from './plant-models.js';
import { runWorks } from './real-works.js';

const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);
const FIFO = [{ kind: 'priority', by: 'fifo' }];

describe('in a separate plant, the module makes what it states', () => {
  const modelled = (name) => [name, model(name)];
  test.each([
    ...['rework', 'yield', 'fork-join', 'feeders-shared', 'carrier-random', 'round'].map(modelled),
    ['a chair', CHAIR],
    ['set-ups', SET_UPS],
    ['carried rework', CARRIED_REWORK],
  ])('%s', async (_, text) => {
    const system = systemOf(text);
    const [{ throughput }, module] = [await analyse('solve', text, { rules: 0 }), await unratedModuleOf(text)];
    expect(module.data.version).toBe(3);
    const { total, byProcess } = runWorks(module, system, { jobs: 2000 });
    expectNear(total, throughput.total, 0.05);
    system.mix?.forEach((share, process) => expectNear(byProcess[process] / total, share, 0.08));
    runWorks(module, system, { jobs: 100, isErratic: true, restartEvery: 7 });
  });

  test.each([
    ['a fork and a join', model('fixed-assembly')],
    ['feeders', `times fixed ${FEEDERS}`],
    ['feeders beside another product', `times fixed ${model('feeders-shared').replace('Kit = 3', 'Kit = 1')}`],
  ])('a schedule with %s', async (_, text) => {
    const module = await loadModule(await exported(text, 'js'));
    expect(module.data.kind).toBe('schedule');
    expectNear(runWorks(module, systemOf(text), { jobs: 500 }).total, module.data.throughput.total, 0.02);
    runWorks(module, systemOf(text), { jobs: 100, isErratic: true, restartEvery: 7 });
  });

  test('a table with changeovers restores a mix that has strayed', async () => {
    const text = SET_UPS.replace('round 6', '').replace('(hubs) time 6', '(hubs) time 6 yield 99%');
    const { byProcess } = runWorks(await unratedModuleOf(text), systemOf(text), { jobs: 6000, isErratic: true });
    expectNear(byProcess[0] / byProcess[1], 2, 0.1);
  });

  test('a table that has lost most of its rows leads the plant back to those that are left', async () => {
    const module = await unratedModuleOf(SET_UPS);
    const [regime] = module.data.regimes;
    const table = Object.fromEntries(Object.entries(regime.table).slice(0, 5));
    const data = { ...module.data, regimes: [{ ...regime, table }] };
    const { byProcess } = runWorks(module, systemOf(SET_UPS), { jobs: 300, data });
    expectNear(byProcess[0] / byProcess[1], 2, 0.05);
  });

  test('the table without phases has none for changeovers or carriers either', async () => {
    const text = CARRIED_REWORK.replace('travel 0.5', 'travel erlang(2, 0.5)').replace(
      'pick 0.2',
      'pick erlang(2, 0.2)',
    );
    const [{ solved }, context] = [await solverOutcomeOf(text, { rules: 0 }), await environmentFor()];
    const data = phaseFreeCandidates(solved, context, context)[0].data({ processes: [{ name: 'Shaft' }] });
    expect([...data.stages, ...data.changes].flatMap(({ phaseEnds }) => phaseEnds)).toEqual([]);
    const { total } = runWorks(await unratedModuleOf(FEEDERS), systemOf(text), { jobs: 500, data });
    expectNear(total, solved.solution.lower, 0.1);
  });

  test('the mix of good jobs holds although the plant scraps more than the model', async () => {
    const text = model('yield').replace('50%', '99%');
    for (const module of [await unratedModuleOf(text), await unratedModuleOf(text, FIFO)]) {
      const { byProcess } = runWorks(module, systemOf(model('yield')), { jobs: 10_000 });
      expectNear(byProcess[1] / byProcess[0], 2, 0.06);
    }
  });

  test('rounds hold, whatever is scrapped', async () => {
    const text = `${model('yield')} round 3`;
    for (const rules of [undefined, [...FIFO, { kind: 'mix', batch: 0, lead: 0 }]]) {
      const { loads } = runWorks(await unratedModuleOf(text, rules), systemOf(text), { jobs: 300, isErratic: true });
      for (let first = 0; first + 3 <= loads.length; first += 3)
        expect(loads.slice(first, first + 3).filter(({ name }) => name === 'P')).toHaveLength(1);
    }
  });

  test('rounds hold, whatever the times', async () => {
    for (const module of [await unratedModuleOf(SET_UPS), await unratedModuleOf(SET_UPS, FIFO)]) {
      const { loads } = runWorks(module, systemOf(SET_UPS), { jobs: 120, isErratic: true });
      for (let first = 0; first + 6 <= loads.length; first += 6)
        expect(loads.slice(first, first + 6).filter(({ name }) => name === 'Hub')).toHaveLength(2);
    }
  });
});

test.each([
  ['a table', 'optimal', undefined],
  ['a table', 'banker', undefined],
  ['rules', 'optimal', FIFO],
  ['rules', 'banker', FIFO],
])('%s under %s: no draws, times or restarts break a capacity or stop a random plant', (_, kind, rules) =>
  forAll(validPlants(), 20, async (description) => {
    const text = `${plantText(description)}\nsupervisor ${kind}`;
    const module = await unratedModuleOf(text, rules);
    for (const restartEvery of [Infinity, 5])
      runWorks(module, systemOf(text), { jobs: 60, isErratic: true, restartEvery });
  }),
);

describe('orders and reports', () => {
  const ONE_CHAIR = CHAIR.replace('route mend', 'limit 1 route mend');

  test('a chair goes through its fork, its join and a repair, and the next one is scrapped', async () => {
    const controller = (await unratedModuleOf(ONE_CHAIR)).createController();
    const working = { finished: false, phaseEnds: [] };
    controller.start();
    const parts = [
      { job: 1, stage: 'legs' },
      { job: 2, stage: 'seat' },
    ];
    expect(controller.finished(1)).toEqual([
      {
        kind: 'fork',
        process: 'Chair',
        from: [{ job: 1, stage: 'cut' }],
        to: parts.map((own) => ({ ...own, ...working })),
      },
    ]);
    expect([controller.failed(1, 'Mill'), controller.finished(2)]).toEqual([[], []]);
    expect(controller.jobs()).toMatchObject([{ ...parts[0], down: 'Mill', finished: false }, parts[1]]);
    controller.repaired(1);
    expect(controller.finished(1)).toEqual([
      { kind: 'join', process: 'Chair', from: parts, to: [{ job: 1, stage: 'fit', ...working }] },
    ]);
    expect(controller.finished(1)).toMatchObject([{ to: 'test', outcomes: ['pack', 'mend'] }]);
    expect(controller.finished(1, { outcome: 'mend' })).toMatchObject([{ job: 1, from: 'test', to: 'mend' }]);
    controller.finished(1);
    controller.finished(1, { outcome: 'pack' });
    expect(controller.finished(1)).toMatchObject([{ to: null }, { job: 3, to: 'cut' }]);
    expect(controller.scrapped(3)).toMatchObject([{ job: 3, from: 'cut', to: null, scrapped: true }, { job: 4 }]);
  });

  test('what cannot have happened is refused, and changes nothing', async () => {
    const { createController, UnknownStateError } = await unratedModuleOf(CHAIR);
    const at = (job, stage, more) => ({ job, process: 'Chair', stage, ...more });
    const present = [at(1, 'test'), at(2, 'legs', { down: 'Mill' }), at(3, 'seat')];
    const [controller, untouched] = [createController(), createController()];
    expect(controller.start(present)).toEqual(untouched.start(present));
    for (const [call, message] of [
      [() => controller.finished(1), 'one of the outcomes of test: ["pack","mend"]'],
      [() => controller.finished(1, { outcome: 'cut' }), 'one of the outcomes'],
      [() => controller.finished(3, { outcome: 'pack' }), 'no outcomes'],
      [() => controller.finished(2), 'until Mill is repaired'],
      [() => controller.failed(2, 'Mill'), 'until Mill is repaired'],
      [() => controller.failed(3, 'Mill'), 'in which Mill can fail'],
      [() => controller.repaired(3), 'does not wait for a repair'],
      [() => controller.scrapped(3), 'no yield'],
      [() => controller.start([at(50, 'legs')]), 'A part of a job of Chair is missing'],
      [() => controller.start([at(50, 'test', { finished: true })]), 'needs an `outcome`'],
      [() => controller.start([at(50, 'test', { outcome: 'cut' })]), 'does not know'],
      [() => controller.start([at(50, 'test (drawn: pack)')]), 'does not know'],
      [() => controller.start([at(50, 'fit', { down: 'Mill' })]), 'can fail'],
      [() => controller.start([at(50, 'test'), at(51, 'fit')]), 'does not admit'],
    ]) {
      expect(call).toThrow(UnknownStateError);
      expect(call).toThrow(message);
    }
    const goOn = (own) => [
      own.repaired(2),
      own.finished(2),
      own.finished(3),
      own.finished(1, { outcome: 'pack' }),
      own.jobs(),
    ];
    expect(goOn(controller)).toEqual(goOn(untouched));
  });

  test('a feeder is loaded like a job, and a restart works out which are still to come', async () => {
    const controller = (await unratedModuleOf(FEEDERS, FIFO)).createController();
    const lids = [1, 2].map((job) => ({ job, process: 'Box', stage: 'lid', finished: true, phase: 0 }));
    expect(controller.start(lids)).toMatchObject([{ kind: 'move', job: 3, from: null, to: 'body' }]);
    expect(controller.jobs().map(({ stage }) => stage)).toEqual(['lid', 'lid', 'body']);
    const [joining, ...loads] = controller.finished(3);
    expect(joining).toMatchObject({ from: [{ job: 3 }, { job: 1 }], to: [{ job: 1, stage: 'close' }] });
    expect(loads.map(({ from, to }) => [from, to])).toContainEqual([null, 'body']);
  });

  test('a draw at a stage without a time is waited for', async () => {
    const controller = (await unratedModuleOf(model('rework').replace('M time 1', 'M time 0'))).createController();
    controller.start();
    expect(controller.finished(1)).toMatchObject([{ to: 'test', finished: false }]);
    expect(controller.finished(1, { outcome: 'cut' })).toMatchObject([{ from: 'test', to: 'cut' }]);
  });

  test('a table first brings each resource into its first setting', async () => {
    const controller = (await unratedModuleOf(SET_UPS)).createController();
    expect(controller.start()).toMatchObject([{ kind: 'changeover', resource: 'Mill', from: null, finished: false }]);
    expect(controller.changedOver('Mill')).toHaveLength(1);
  });
});

test('the declarations fit the data and the orders of each kind of plant, and catch a wrong outcome', async () => {
  const folder = scratchFolder();
  const uses = [
    [CHAIR, `controller.finished(1, { outcome: 'mend' }); controller.finished(1, { outcome: 'cut' });`],
    [FEEDERS, `for (const order of controller.start()) if (order.kind === 'join') order.from[0].stage === 'lid';`],
    [
      SET_UPS,
      `controller.phaseEnded('Mill'); controller.scrapped(1); controller.failed(1, 'Mill'); controller.repaired(1);`,
    ],
    [CARRIED_REWORK, `controller.start(controller.jobs().filter(({ outcome }) => outcome === 'leave'));`],
  ];
  for (const [index, [text, use]] of uses.entries()) {
    const { regimes, ...data } = JSON.parse(await exported(text, 'json'));
    writeFileSync(join(folder, `plant${index}.d.mts`), await exported(text, 'types'));
    writeFileSync(
      join(folder, `use${index}.mts`),
      `import { createController, type Data } from './plant${index}.mjs';
      const data: Data = ${JSON.stringify({ ...data, regimes: regimes.map((own) => ({ ...own, table: {} })) })};
      const controller = createController({ data });
      ${use}`,
    );
  }
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2015.d.ts'], types: [] };
  const files = uses.map((_, index) => join(folder, `use${index}.mts`));
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(files, options));
  expect(errors.map(({ messageText }) => messageText)).toEqual([expect.stringContaining('"cut"')]);
});

test('simple rules are exported for every plant, and read back', async () => {
  for (const text of [CHAIR, FEEDERS, SET_UPS, CARRIED_REWORK]) {
    const file = await exported(text, 'rules', { policy: 'shortest-time' });
    expect(await exported(text, 'rules', { policy: JSON.parse(file) })).toBe(file);
  }
});
