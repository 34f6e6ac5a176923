import { build } from 'esbuild';

/** It lies as deep as dist/lib, so that it finds the built threads. */
export const TIMED_WORKER = 'test-results/queue/timed-worker.js';

/** Runs once before the suite. */
export async function setup() {
  await build({
    entryPoints: ['test/queue/timed-worker.ts'],
    outfile: TIMED_WORKER,
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: { js: "import { createRequire as from } from 'node:module'; const require = from(import.meta.url);" },
  });
}
