import { expect, test } from 'vitest';
import { explore } from '../../src/logic/explore.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { applyMove, isFeasible } from '../../src/plant/moves.js';
import { describeMove } from '../../src/plant/names.js';
import { buildPlant, computeFree } from '../../src/plant/plant.js';
import { OUTSIDE } from '../../src/plant/stages.js';
import { stepText } from '../../src/wording/phrases.js';
import { exported, HOSTILE_MODELS, PLAIN_MODEL } from '../formats/support.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';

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
  return new Function('jobs', code);
}

async function expectSameAsSupervisor(text, supervisorKind) {
  const options = { supervisor: supervisorKind };
  const source = await exported(text, 'interlocks', options);
  const permitsAt = compiled(source);
  const numbers = new Map([...source.matchAll(/permit\[(\d+)\]: (.*) \*\)/g)].map(([, index, step]) => [step, index]));
  const plant = buildPlant(systemOf(text, options));
  const limits = await environmentFor();
  const supervisor = buildSupervisor(plant, plant.system.supervisors[0], limits);
  const moves = plant.moves.filter(({ to }) => to !== OUTSIDE);
  const indexes = moves.map((move) => numbers.get(stepText(describeMove(plant, move))));
  const free = new Int32Array(plant.capacities.length);
  const visit = (jobs) => {
    const permits = permitsAt([NaN, ...jobs]);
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
