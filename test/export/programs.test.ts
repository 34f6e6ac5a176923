import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { exported, HOSTILE_MODELS, PLAIN_MODEL } from '../formats/support.js';
import { plantText } from '../plants/random-plants.js';
import { analyse, model } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { FEEDERS, SET_UPS, validPlants } from './plant-models.js';

const highs = await loadHighs();

async function solved(text, to, options) {
  const program = await exported(text, to, options);
  const { Status, ObjectiveValue, Columns } = highs.solve(program, { mip_rel_gap: 1e-9 });
  expect(Status).toBe('Optimal');
  return { program, value: ObjectiveValue, columns: Columns };
}

function expectSame(value, expected) {
  expect(value / expected).toBeCloseTo(1, 5);
}

test.each([
  ['paper', 15 / 7],
  ['line-2', 2 / 3],
  ['corridor', 2 / 3],
  ['one-machine-mix', 1 / 2],
  ['instant-exit', 1 / 4],
])('HiGHS solves the LP of %s to its known throughput', async (name, throughput) => {
  expectSame((await solved(model(name), 'lp')).value, throughput);
});

test('the LP has the optimum that the sweep finds', async () => {
  const agrees = async (text, options) =>
    expectSame((await solved(text, 'lp', options)).value, (await analyse('solve', text, options)).throughput.total);
  for (const name of ['names-and-units', 'line-erlang', 'dropped']) await agrees(model(name));
  await agrees(model('two-machines-one-robot'), { supervisor: 'run | banker' });
  await forAll(randomSystems({ mostStages: 4 }), 15, (description) => agrees(textOf(description)));
});

test('so it has with draws, scrap, failures, parts, settings and rounds, and its legend tells the states apart', async () => {
  const agrees = async (text) => {
    const { value, program } = await solved(text, 'lp');
    expectSame(value, (await analyse('solve', text, { rules: 0 })).throughput.total);
    const states = program.match(/(?<=^\\ State \d+: ).*/gm);
    expect(new Set(states).size).toBe(states.length);
  };
  for (const text of [model('rework'), model('yield'), FEEDERS, SET_UPS]) await agrees(text);
  await forAll(validPlants({ mostStages: 4 }), 10, (plant) => agrees(plantText(plant)));
});

test("the paper's LP has its 35 actions, and after thinning the thinned optimum", async () => {
  expect(Object.keys((await solved(model('paper'), 'lp')).columns)).toHaveLength(35);
  expectSame((await solved(model('paper'), 'lp', { thin: true })).value, 30 / 19);
});

test('HiGHS solves the MIP to the selection that its comments name', async () => {
  const { program, value, columns } = await solved(model('paper'), 'mip');
  expectSame(value, 30 / 19);
  const chosen = Object.keys(columns).filter((name) => name.startsWith('keep') && columns[name].Primal > 0.5);
  expect(program).toContain(`\\ ${chosen}: supervisor optimal\n\\   P1: s2 -> s3\n`);
  // The paper's MIP as printed would give 3/2.
  expectSame((await solved(model('edge-leak'), 'mip')).value, 4 / 3);
});

test.each(['budget-pin', 'budget-stages', 'budget-total', 'corridor'])(
  'the MIP of %s agrees with thin',
  async (name) => {
    expectSame((await solved(model(name), 'mip')).value, (await analyse('thin', model(name))).throughput.total);
  },
);

test.each(['lp', 'mip'])('names stay inside the comments of the %s', async (to) => {
  const withoutComments = (program) => program.replace(/^\\.*\n/gm, '');
  const plain = await solved(PLAIN_MODEL, to);
  for (const text of [...HOSTILE_MODELS, PLAIN_MODEL.replace(/\bw\b/g, 'w'.repeat(700))]) {
    const { program, value } = await solved(text, to);
    expect(withoutComments(program)).toBe(withoutComments(plain.program));
    expect(value).toBe(plain.value);
    expect(program).toMatch(/^([ -~]{0,255}\n)+$/);
  }
});

test('refusals name their cause', async () => {
  const codeOf = async (name, options) => (await analyse('export', model(name), options)).diagnostics.at(-1).code;
  for (const to of ['lp', 'mip', 'js']) expect(await codeOf('bad-missing-time', { to })).toBe('missing-time');
  expect(await codeOf('paper', { to: 'mip', thin: true })).toBe('bad-option');
  expect(await codeOf('paper', { to: 'constructor' })).toBe('bad-option');
  for (const to of ['lp', 'json']) expect(await codeOf('cell', { to, maxMemory: '2MB' })).toBe('too-large');
});
