// Runs the benchmarks in test/bench, or those whose names hold one of the arguments. Each gets a process of its own.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { alias } from './alias.js';

const wanted = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const flags = process.argv.slice(2).filter((word) => word.startsWith('--'));
const names = readdirSync('test/bench')
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''))
  .filter((name) => wanted.length === 0 || wanted.some((word) => name.includes(word)));

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  // As deep as dist/lib, so that the bundle finds the workers and the kernel.
  const outfile = `test-results/bench/${name}.js`;
  buildSync({
    entryPoints: [`test/bench/${name}.bench.ts`],
    outfile,
    bundle: true,
    alias,
    platform: 'node',
    format: 'esm',
    external: ['highs', 'glpk.js', 'bullmq', 'ioredis'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', outfile, ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
