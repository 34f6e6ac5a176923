import { defineConfig } from 'vitest/config';

const suite = (name, include, more = {}) => ({
  test: { name, include, testTimeout: 120_000, hookTimeout: 240_000, ...more },
});

export default defineConfig({
  test: {
    projects: [
      suite('unit', ['test/**/*.test.ts'], { exclude: ['test/{editor,packaging,page,queue}/**'] }),
      suite('editor', ['test/editor/**/*.test.ts'], { fileParallelism: false, testTimeout: 240_000 }),
      suite('packaging', ['test/packaging/**/*.test.ts'], { testTimeout: 900_000 }),
      suite('page', ['test/page/**/*.test.ts'], { fileParallelism: false }),
      suite('queue', ['test/queue/**/*.test.ts'], { fileParallelism: false, testTimeout: 240_000 }),
    ],
  },
});
