import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../support/models.js';

test('where no schedule is proved, the quickest paths and the full system are not made to look worse', async () => {
  const text = `times fixed\n${readFileSync('examples/railway.ras', 'utf8')}`;
  const { throughput, quickest, full } = await analyse('thin', text);
  // Long convoys need no loop, and come as near as one likes to the bound of 3 trains in 49 minutes.
  expect(quickest.throughput.total).toBeGreaterThan((0.95 * 3 * 60) / 49);
  expect(full.total).toBeGreaterThanOrEqual(throughput.total * (1 - 1e-12));
});
