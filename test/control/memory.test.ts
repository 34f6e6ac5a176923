import { expect, test } from 'vitest';
import { environmentFor, model, systemOf } from '../support/models.js';
import { optimumOf } from '../support/solver.js';

async function mostClaimed(name, maxMemory) {
  const context = await environmentFor({ maxMemory });
  let most = 0;
  const memory = context.memory.watched((inUse) => (most = Math.max(most, inUse)));
  const { stopped, lower } = optimumOf(systemOf(model(name)), { ...context, memory }).solution();
  return { most, stopped, lower };
}

test("a mix's policies count against the memory limit, and with less room it keeps fewer", async () => {
  const total = await mostClaimed('cell-small', '1GB');
  const [roomy, tight] = [await mostClaimed('cell-small-mix', '1GB'), await mostClaimed('cell-small-mix', '8MB')];
  expect(roomy.most).toBeGreaterThan(2 * total.most);
  expect(tight.most).toBeLessThan(roomy.most);
  expect(tight.stopped).toBe('converged');
  expect(tight.lower).toBeCloseTo(roomy.lower, 5);
});

test('progress states the nodes and the memory before the first pass ends, and later the time left', async () => {
  const reports = [];
  const context = await environmentFor();
  const monitor = Object.assign(context.monitor, { report: (describe) => reports.push(describe()) });
  optimumOf(systemOf(model('cell-small')), { ...context, monitor });
  expect(reports[0].message).toMatch(/^Solving 13,252 nodes in about 1\d\d MB$/);
  expect(reports.at(-1)).toMatchObject({ secondsLeft: expect.any(Number) });
  expect(reports.at(-1).done).toBeGreaterThan(0.5);
});
