import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { model } from '../support/models.js';
import { startServer } from './client.js';

// A copy of the built server, whose worker can be swapped for one that fails.

const folder = mkdtempSync(join(tmpdir(), 'ras-server-'));
const worker = join(folder, 'dist/lib/worker.js');
let server;

beforeAll(async () => {
  cpSync('dist/lib', join(folder, 'dist/lib'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  server = await startServer(join(folder, 'dist/lib/server.js'), ['--max-old-space-size=128']);
});
afterAll(() => {
  server?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test.each([
  ['crashed', 'throw new Error("a fault")', 'stopped unexpectedly'],
  ['out-of-memory', 'for (const kept = []; ; ) kept.push(Array(1000).fill(0.5))', 'ran out of memory'],
])('a worker that fails as %s gives a clear message, and the next run works', async (code, failing, message) => {
  const { solve, close } = server.open(model('corridor'));
  await close();
  writeFileSync(worker, failing);
  expect((await solve()).diagnostics.at(-1)).toMatchObject({ code, message: expect.stringContaining(message) });
  writeFileSync(worker, readFileSync('dist/lib/worker.js'));
  expect(await solve()).toMatchObject({ status: 'optimal' });
});
