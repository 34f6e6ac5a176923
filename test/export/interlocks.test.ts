import { expect, test } from 'vitest';
import { explore } from '../../src/logic/explore.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { applyMove, isControlled, isFeasible } from '../../src/plant/moves.js';
import { describeMove } from '../../src/plant/names.js';
import { buildPlant, computeFree } from '../../src/plant/plant.js';
import { stepText } from '../../src/wording/phrases.js';
import { exported, HOSTILE_MODELS, PLAIN_MODEL } from '../formats/support.js';
import { plantText } from '../plants/random-plants.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { CARRIED_REWORK, CHAIR, CROSSED_FEEDERS, SET_UPS, validPlants } from './plant-models.js';

const codeOf = (text) => text.replace(/\(\*[^]*?\*\)/g, '');

/** The little Structured Text that the export uses, as a function from `jobs` to `permit`. Both count from 1. */
function compiled(text) {
  const code = codeOf(text)
    .replace(/^(VAR|TYPE)[^]*?END_\1/gm, '')
    .replace('FUNCTION RAS_Admits : BOOL', 'function admits(jobs) { let RAS_Admits;')
    .replace('END_FUNCTION_BLOCK', 'return permit;')
    .replace('END_FUNCTION', 'return RAS_Admits; }')
    .replace('FUNCTION_BLOCK RAS_Interlocks', 'let after, permit = [];')
    .replace(/IF (.*) THEN (.*) END_IF;/g, 'if ($1) { $2 }')
    .replaceAll('after := jobs', 'after := [...jobs]')
    .replace(
      /:=|AND|TRUE|FALSE|RAS_Admits\(/g,
      (word) => ({ ':=': '=', AND: '&&', TRUE: 'true', FALSE: 'false' })[word] ?? 'admits(',
    );
  return new Function('jobs', 'loads', code);
}

async function expectSameAsSupervisor(text, supervisorKind) {
  const options = { supervisor: supervisorKind };
  const source = await exported(text, 'interlocks', options);
  const permitsAt = compiled(source);
  const numbers = new Map([...source.matchAll(/permit\[(\d+)\]: (.*) \*\)/g)].map(([, index, step]) => [step, index]));
  const plant = buildPlant(systemOf(text, options));
  const limits = await environmentFor();
  const supervisor = buildSupervisor(plant, plant.system.supervisors[0], limits);
  const moves = plant.moves.filter(isControlled);
  const indexes = moves.map((move) => numbers.get(stepText(describeMove(plant, move))));
  const free = new Int32Array(plant.capacities.length);
  const visit = (jobs) => {
    const permits = permitsAt([NaN, ...jobs], [NaN, ...plant.system.processes.map(() => 0)]);
    computeFree(plant, jobs, free);
    moves.forEach((move, index) => {
      const after = jobs.slice();
      applyMove(after, move);
      const isAllowed = isFeasible(move, jobs, free) && supervisor.admits(after);
      if (permits[indexes[index]] !== isAllowed) throw new Error(`Move ${move.id} in ${jobs} of\n${source}`);
    });
  };
  expect(explore(plant, limits, { supervisor, visit }).table.size).toBeGreaterThan(1);
}

test.each(['optimal', 'banker', 'run'])('the permits are the moves that %s allows, in every state', async (kind) => {
  for (const name of ['uzam-cell', 'cell-small', 'reentrant']) await expectSameAsSupervisor(model(name), kind);
  await forAll(randomSystems({ mostStages: 9 }), 25, (description) =>
    expectSameAsSupervisor(textOf(description), kind),
  );
});

test.each(['optimal', 'banker'])('so they are under %s with draws, parts, carriers and settings', async (kind) => {
  for (const text of [CHAIR, CROSSED_FEEDERS, CARRIED_REWORK, SET_UPS, model('fork-join'), model('feeders-shared')])
    await expectSameAsSupervisor(text, kind);
  await forAll(validPlants({ mostStages: 8 }), 30, (plant) => expectSameAsSupervisor(plantText(plant), kind));
});

test('a load is permitted only while its process has loads left in the round', async () => {
  const source = await exported(SET_UPS, 'interlocks');
  expect(source).toContain('(* loads[1]: Gear, of which a round has 4 *)');
  expect(source).toContain('(* Mill must be in the setting hubs. *)');
  const permitsAt = (loads) => compiled(source)([NaN, 0, 0, 0, 0], [NaN, ...loads]).slice(1);
  expect(permitsAt([3, 2])).toEqual([true, false, false, false]);
  expect(permitsAt([4, 1])).toEqual([false, false, true, false]);
});

test('the comments explain just the constructs that the plant has', async () => {
  const topicsOf = async (text) => (await exported(text, 'interlocks')).match(/(?<=^\(\* )\w+(?=\. )/gm);
  expect(await topicsOf(CHAIR)).toEqual(['Outcomes', 'Scrap', 'Failures', 'Parts']);
  expect(await topicsOf(CROSSED_FEEDERS)).toEqual(['Parts', 'Feeders']);
  expect(await topicsOf(CARRIED_REWORK)).toEqual(['Outcomes', 'Carriers', 'Settings']);
  expect(await topicsOf(model('paper'))).toBeNull();
});

test('optimal lists only minimal unsafe states', async () => {
  const text = await exported(model('tricas-philosophers-5'), 'interlocks');
  const states = [...text.matchAll(/IF (.*>=.*) THEN/g)].map(([, condition]) => condition.split(' AND '));
  // Everyone holds the left fork, or everyone the right.
  expect(states.map((state) => state.length)).toEqual([5, 5]);
  expect(await exported(model('line-3'), 'interlocks')).toContain('never has to refuse');
});

test('run lists its inequalities, without exploring any state', async () => {
  const text = await exported(model('corridor'), 'interlocks', { supervisor: 'run(Z1 < Z2)' });
  expect(text).toContain('Supervisor: run(Z1 < Z2)');
  expect(text).toContain('IF jobs[1] + jobs[2] + jobs[3] > 1 THEN RAS_Admits := FALSE; END_IF; (* Z2 *)');
  expect(await exported(model('shop-12'), 'interlocks', { supervisor: 'run', maxMemory: '8MB' })).toContain('reserve');
});

test('one supervisor needs no times; of several, the one with the best throughput is taken', async () => {
  expect(await exported(model('bad-missing-time'), 'interlocks')).toContain('END_FUNCTION_BLOCK');
  const options = { supervisor: 'run | optimal' };
  const { supervisor } = await analyse('solve', model('reentrant'), options);
  expect(await exported(model('reentrant'), 'interlocks', options)).toContain(`Supervisor: ${supervisor}`);
  for (const to of ['interlocks', 'json'])
    expect(await analyse('export', model('reentrant'), { to, ...options })).toMatchObject({ supervisor });
});

test.each(['optimal', 'run'])('names stay inside comments under %s', async (supervisor) => {
  const plain = codeOf(await exported(PLAIN_MODEL, 'interlocks', { supervisor }));
  for (const text of HOSTILE_MODELS) {
    const source = await exported(text, 'interlocks', { supervisor });
    expect(codeOf(source)).toBe(plain);
    expect(source.split('(*').length).toBe(source.split('*)').length);
    expect(source).not.toMatch(/[{}\r\u2028\u202e]/);
  }
});
