import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CompiledKernel } from '../../src/control/kernel/compiled.js';
import { TooLarge } from '../../src/runtime/refusal.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { lineText, optimumOf, processOf } from '../support/solver.js';

const plainOf = (context) => ({ ...context, accelerator: undefined });
const bytesOf = (numbers) => Buffer.from(Float64Array.from(numbers).buffer);

/** Roomier than `randomSystems`, so that blocks have several rows. */
const roomySystems = fc
  .tuple(randomSystems(), fc.integer({ min: 0, max: 2 }))
  .map(([system, more]) => ({ ...system, capacities: system.capacities.map((capacity) => capacity + more) }));

async function orSkipIfLarge(work) {
  try {
    return work(await environmentFor({ maxMemory: '12MB', threads: 1 }));
  } catch (error) {
    fc.pre(!(error instanceof TooLarge));
    throw error;
  }
}

function expectSamePasses(tuned, plain, passes) {
  expect(tuned.kernel).toBeInstanceOf(CompiledKernel);
  expect(plain.kernel).not.toBeInstanceOf(CompiledKernel);
  const multipliers = Float64Array.from({ length: plain.processes }, (_, process) => 0.3 * process);
  for (let pass = 0; pass < passes; pass++) {
    const span = plain.pass(multipliers);
    expect(tuned.pass(multipliers)).toEqual(span);
    expect(bytesOf(tuned.updated).equals(bytesOf(plain.updated))).toBe(true);
    const anderson = pass % 3 === 0 ? undefined : { newer: 0.4, older: -0.1 };
    for (const process of [tuned, plain]) process.relax(0.9, span.least, anderson);
  }
}

test('the compiled kernel agrees with the plain one to the last bit', () =>
  forAll(roomySystems, 60, (described) =>
    orSkipIfLarge((context) => {
      const system = systemOf(textOf(described));
      const [tuned, plain] = [context, plainOf(context)].map((lent) =>
        processOf(system, { ...lent, memory: lent.memory.scratch() }),
      );
      expectSamePasses(tuned, plain, 6);
    }),
  ));

test('and so it does while another thread helps', async () => {
  const [system, context] = [systemOf(model('cell')), await environmentFor({ threads: 2 })];
  const helpers = [];
  const startHelper = (job) => context.accelerator.startHelper(helpers[helpers.push(job) - 1]);
  const tuned = processOf(system, { ...context, accelerator: { ...context.accelerator, startHelper } });
  expectSamePasses(tuned, processOf(system, plainOf(context)), 10);
  expect(helpers).not.toEqual([]);
});

test('a solve converges with and without the compiled kernel, to bounds that overlap', () =>
  forAll(roomySystems, 40, (described) =>
    orSkipIfLarge((context) => {
      const system = systemOf(textOf(described));
      const [tuned, plain] = [context, plainOf(context)].map((lent) => optimumOf(system, lent).solution());
      expect([tuned.stopped, plain.stopped]).toEqual(['converged', 'converged']);
      expect(Math.max(tuned.lower, plain.lower)).toBeLessThanOrEqual(Math.min(tuned.upper, plain.upper));
    }),
  ));

test('a report does not depend on the number of threads', async () => {
  const [alone, shared] = [
    await analyse('solve', lineText(13), { threads: 1 }),
    await analyse('solve', lineText(13), { threads: 3 }),
  ];
  expect(shared).toEqual(alone);
});

test('a small model starts no thread', async () => {
  const context = await environmentFor({ threads: 8 });
  const startHelper = () => expect.unreachable();
  const lent = { ...context, accelerator: { ...context.accelerator, startHelper } };
  expect(optimumOf(systemOf(model('cell-small-mix')), lent).ending).toBe('converged');
});

test('a tolerance below the rounding is given up soon, and the result is not called optimal', async () => {
  const optimum = optimumOf(systemOf(model('cell-small')), await environmentFor(), 1e-14);
  expect(optimum.solution().stopped).toBe('precision');
  expect(optimum.passes).toBeLessThan(500);
  expect(optimum.upper / optimum.lower - 1).toBeLessThan(1e-10);
});
