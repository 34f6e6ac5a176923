import { defineConfig } from 'vitest/config';

// These limits only end a test that hangs. They are long, so that a busy machine does not reach them.
const LIMITS = { testTimeout: 600_000, hookTimeout: 240_000, expect: { poll: { timeout: 60_000 } } };
const SLOW = 'test/**/*.slow.test.ts';

const suite = (name, include, more = {}) => ({ test: { name, include: [include], ...LIMITS, ...more } });

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      // Without isolation a worker loads the engine and builds the parser once, so a test must undo what it changes.
      suite('unit', 'test/**/*.test.ts', { isolate: false, exclude: [SLOW, 'test/{editor,packaging,page,queue}/**'] }),
      suite('slow', SLOW, { isolate: false }),
      suite('editor', 'test/editor/**/*.test.ts', {
        globalSetup: 'test/editor/code-server.ts',
        fileParallelism: false,
      }),
      suite('packaging', 'test/packaging/**/*.test.ts', { testTimeout: 900_000 }),
      suite('page', 'test/page/**/*.test.ts', { fileParallelism: false }),
      suite('page-in-firefox', 'test/page/saved-*.test.ts', {
        fileParallelism: false,
        env: { BROWSER_KIND: 'firefox' },
      }),
      suite('queue', 'test/queue/**/*.test.ts', { isolate: false, globalSetup: 'test/queue/build-worker.ts' }),
    ],
  },
});
