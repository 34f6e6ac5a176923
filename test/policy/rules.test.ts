import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isControlled } from '../../src/plant/moves.js';
import { describeMove } from '../../src/plant/names.js';
import { producingPlant } from '../../src/plant/plant.js';
import { Random } from '../../src/simulation/random.js';
import { followRules } from '../explain/follow-rules.js';
import { drive, loadModule, unratedModuleOf } from '../export/drive.js';
import { setupOf } from '../simulation/setups.js';
import { analyse, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const load = (process, to) => ({ process, from: null, to });
const simulate = (text, policy, more = {}) => analyse('simulate', text, { policy, compare: false, ...more });

/** Holds, preferences and perhaps a sequence, with no sense in them. */
function randomRules(plant, seed) {
  const random = new Random([seed]);
  const pick = (list) => list[random.below(list.length)];
  const steps = plant.moves.filter(isControlled).map((move) => describeMove(plant, move));
  const condition = () => {
    const { process, to: stage } = pick(steps);
    const counts = [
      { of: 'system' },
      { of: 'process', process },
      { of: 'resource', resource: pick(plant.system.resources).name },
      { of: pick(['stage', 'working', 'finished']), process, stage },
    ];
    return { count: pick(counts), is: pick(['at-most', 'at-least']), jobs: random.below(3) };
  };
  const clauses = Array.from({ length: 4 }, () => {
    const [move, over, conditions] = [pick(steps), pick(steps), Array.from({ length: random.below(3) }, condition)];
    return move === over || pick([true, false])
      ? { kind: 'hold', move, while: conditions }
      : { kind: 'prefer', move, over, while: conditions };
  });
  const names = plant.system.processes.map(({ name }) => name);
  return [...clauses, ...(pick([true, false]) ? [{ kind: 'sequence', processes: [...names, pick(names)] }] : [])];
}

describe('the policy `rules`', () => {
  test.each(['uzam-cell', 'cell-small'])(
    'is the set that `solve` recommends for %s, and makes what that says',
    async (name) => {
      const { ruleSets, recommended } = (await analyse('solve', model(name))).explanation;
      const { policy, throughput } = await simulate(model(name), 'rules', { precision: 0.005 });
      expect(policy).toMatchObject({ name: 'rules', rules: ruleSets[recommended].rules });
      expect(policy.rules.length).toBeGreaterThan(2);
      expect(throughput.total / ruleSets[recommended].throughput).toBeCloseTo(1, 1.7);
      expect(JSON.parse((await analyse('export', model(name), { to: 'rules' })).text).rules).toEqual(policy.rules);
    },
  );

  test('follows the longer search that `rules` asks for, and needs a search', async () => {
    const { ruleSets, recommended } = (await analyse('solve', model('uzam-cell'), { rules: 1 })).explanation;
    expect((await simulate(model('uzam-cell'), 'rules', { rules: 1 })).policy.rules).toEqual(
      ruleSets[recommended].rules,
    );
    expect((await simulate(model('uzam-cell'), 'rules', { rules: 0 })).diagnostics).toMatchObject([
      { code: 'bad-option' },
    ]);
  });

  test('is compared with the optimal policy and the simple rules', async () => {
    const { comparison } = await simulate(model('paper'), 'rules', { compare: true, precision: 0.05 });
    expect(comparison.map(({ policy }) => policy)).toEqual([
      'optimal',
      'rules',
      'fifo',
      'last-stage-first',
      'shortest-time',
    ]);
  });
});

test('any rules make in a simulation what separate code works out from their definition', () =>
  forAll(
    fc.tuple(randomSystems({ mostStages: 5, exponentialOnly: true }), fc.nat()),
    25,
    async ([description, seed]) => {
      const setup = await setupOf(textOf({ ...description, hasMix: false }));
      const rules = randomRules(setup.plant, seed);
      const span = { warmUp: 200, length: 1e9, mostEvents: 60_000 };
      const { departures, length } = setup.trials.replicate(setup.trials.policyOf({ kind: 'rules', rules }), [1], span);
      const errors = followRules(setup.plant.system, rules).map((byProcess) =>
        sum(Object.values(byProcess).map((exact, process) => Math.abs(exact - departures[process] / length))),
      );
      // Chance decides in which closed class the run settles. Its sampling error is below 1%.
      expect(Math.min(...errors) / (sum(departures) / length)).toBeLessThan(0.04);
    },
  ));

test('an exported controller makes the very moves of the simulated rules, and keeps the mix under any rules', () => {
  const cases = fc.tuple(
    randomSystems({ mostStages: 6 }),
    fc.nat(),
    fc.constantFrom('optimal', 'banker', 'run'),
    fc.subarray([
      { kind: 'cap', jobs: 2 },
      { kind: 'cap', process: 'P0', jobs: 1 },
      { kind: 'mix', batch: 6, lead: 2 },
    ]),
    fc.constantFrom(undefined, 'fifo', 'last-stage-first', 'shortest-time'),
  );
  return forAll(cases, 15, async ([description, seed, kind, more, by]) => {
    // Very variable times can end in one instant, and a controller hears of such ends one by one.
    const text = `${textOf(description).replaceAll('gamma(1, 2)', '1')}\nsupervisor ${kind}`;
    const setup = await setupOf(text, kind);
    const rules = [...randomRules(setup.plant, seed), ...more, ...(by ? [{ kind: 'priority', by }] : [])];
    const module = await unratedModuleOf(text, rules);
    const simulator = setup.trials.start(setup.trials.policyOf({ kind: 'rules', rules }), [1]);
    simulator.runUntil(Infinity, 3000);
    const { loaded, inSystem, now } = simulator;
    const { byProcess } = drive(module, setup.plant.system, { events: 3000, tellPhases: false });
    expect(byProcess).toEqual([...loaded].map((loads, process) => (loads - inSystem[process]) / now));
    for (const [process, share] of (setup.plant.system.mix ?? []).entries())
      expect(loaded[process] - share * sum([...loaded])).toBeLessThanOrEqual(1 + 110 * share);
  });
});

describe('two products that share one machine', () => {
  const text = `resource M capacity 4
    process A { stage a uses M time 1 }
    process B { stage b uses M time 2 }`;
  const made = async (rules, given = text) => Object.values((await simulate(given, { rules })).throughput.byProcess);
  const near = (...values) => values.map((value) => expect.closeTo(value, 1));

  test('caps hold for one process and for all', async () => {
    expect(await made([{ kind: 'cap', process: 'A', jobs: 1 }])).toEqual(near(1, 1.5));
    expect(await made([{ kind: 'cap', jobs: 2 }])).toEqual(near(2, 0));
  });

  test('ranks order the loads, and a move without one comes last', async () => {
    expect(await made([{ kind: 'priority', by: [{ ...load('B', 'b'), rank: 5 }] }])).toEqual(near(0, 2));
  });

  test("a sequence that is off the model's mix is held to it", async () => {
    expect(await made([{ kind: 'sequence', processes: ['A', 'B'] }], `${text}\nmix A = 2, B = 1`)).toEqual(near(2, 1));
  });

  test('a baseline is a rule set like any other', async () => {
    const mixed = `${text}\nmix A = 2, B = 1`;
    const rules = JSON.parse((await analyse('export', mixed, { to: 'rules', policy: 'shortest-time' })).text);
    expect((await simulate(mixed, rules)).throughput).toEqual((await simulate(mixed, 'shortest-time')).throughput);
  });
});

test('a controller that follows rules states its simulated throughput, and refuses jobs that would deadlock', async () => {
  const { text, diagnostics } = await analyse('export', model('corridor'), { to: 'js', policy: 'fifo' });
  const { createController, data, UnknownStateError } = await loadModule(text);
  const { lower, upper } = (await simulate(model('corridor'), 'fifo')).throughput;
  expect(data).toMatchObject({ version: 2, kind: 'rules', status: 'estimated' });
  expect(data.throughput.total).toBeGreaterThan(lower);
  expect(data.throughput.total).toBeLessThan(upper);
  expect(data.throughput.upper).toBeLessThan(1.005 * data.throughput.total);
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'estimated' }));
  const plant = producingPlant(systemOf(model('corridor')));
  const present = data.forbidden[0].flatMap(([stage, jobs]) => new Array(jobs).fill(plant.stages[stage]));
  const jobs = present.map(({ process, name }, job) => ({
    job,
    process: plant.system.processes[process].name,
    stage: name,
  }));
  expect(() => createController().start(jobs)).toThrow(UnknownStateError);
  expect(createController().start(jobs.slice(1))).toBeInstanceOf(Array);
});
