// Builds the command, the library, the language server, the extension and the results page into dist/.
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { promisify } from 'node:util';
import { alias } from './alias.js';
import { precompile } from './precompile.js';

const isQuick = process.argv.includes('--quick');
// Whatever the tools print must stay off standard output, where `npm pack --json` writes.
const run = (script, ...args) => promisify(execFile)(process.execPath, [script, ...args]);

const KERNEL = 'dist/lib/kernel.wasm';
const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const kernelSources = readdirSync('src/control/kernel', { recursive: true }).map(
  (file) => `src/control/kernel/${file}`,
);
const isKernelFresh = isQuick && kernelSources.every((file) => changedAt(file) < changedAt(KERNEL));
const keptKernel = isKernelFresh && readFileSync(KERNEL);

rmSync(isQuick ? 'dist/lib' : 'dist', { recursive: true, force: true });
const kernelWritten = writeKernel();
const isParserFresh = isQuick && changedAt('src/language/ras.langium') < changedAt('src/language/generated/grammar.ts');
if (!isParserFresh) await run('node_modules/langium-cli/bin/langium.js', 'generate');

// An exported controller carries its own code. That is written as TypeScript, and kept here as the text of its bundle.
const controller = await build({
  entryPoints: ['src/export/controller/runtime/controller.ts'],
  bundle: true,
  format: 'esm',
  target: 'es2021',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  write: false,
});
const controllerText = controller.outputFiles[0].text.replace(/^ *(\/\/.*|\/\*[^]*?\*\/)\n/gm, '');
mkdirSync('src/export/controller/generated', { recursive: true });
writeFileSync(
  'src/export/controller/generated/runtime.ts',
  `export const RUNTIME: string = ${JSON.stringify(controllerText)};\n`,
);

const common = { bundle: true, minify: !isQuick, outdir: 'dist/lib', logLevel: 'warning', preserveSymlinks: true };
const node = { ...common, platform: 'node', target: 'node20', alias };
await Promise.all([
  kernelWritten,
  isQuick || run('node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'),
  precompile(
    {
      command: { ras: 'src/cli/bin.ts' },
      threads: {
        worker: 'src/jobs/worker.ts',
        'task-worker': 'src/jobs/task-worker.ts',
        'first-figure': 'src/jobs/first-figure/worker.ts',
      },
    },
    node,
  ),
  build({
    ...node,
    format: 'esm',
    splitting: true,
    entryPoints: { index: 'src/index.ts', 'kernel-helper': 'src/jobs/kernel-helper.ts', server: 'server/main.ts' },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  }),
  build({
    ...node,
    format: 'cjs',
    entryPoints: { extension: 'client/extension.ts' },
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  }),
  build({
    ...common,
    platform: 'browser',
    target: 'es2022',
    format: 'iife',
    entryPoints: { page: 'client/webview/main.tsx' },
  }),
]);
copyFileSync('node_modules/glpk.js/dist/glpk.wasm', 'dist/lib/glpk.wasm');
chmodSync('dist/lib/ras.js', 0o755);

async function writeKernel() {
  mkdirSync('dist/lib', { recursive: true });
  if (keptKernel) return writeFileSync(KERNEL, keptKernel);
  const optimised = '-O3 --noAssert --runtime stub --enable simd,threads';
  const onSharedMemory = '--importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536';
  const flags = `--outFile ${KERNEL} ${optimised} ${onSharedMemory}`.split(' ');
  await run('node_modules/assemblyscript/bin/asc.js', 'src/control/kernel/assembly/kernel.ts', ...flags);
}
