// Builds what must start quickly: each bundle as one script with V8's bytecode for it, and a small module for each of
// its entry points. src/jobs/threads/precompiled.ts runs them.
import { build } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Large libraries that few commands need. Each group has a file of its own, which is read only when it is used. */
const SELDOM_USED = { queue: ['bullmq', 'ioredis'], schemas: ['zod'], yaml: ['yaml'] };
// Langium's core needs only the protocol's error codes. Its main file would load Node's sockets and processes too.
const WITHOUT_TRANSPORTS = { 'vscode-languageserver-protocol': 'vscode-languageserver-protocol/lib/common/api.js' };

const textEntry = (contents) => ({ stdin: { contents, resolveDir: '.' }, outdir: undefined });

const seldomUsedApart = {
  name: 'seldom-used',
  setup({ onResolve }) {
    for (const [group, names] of Object.entries(SELDOM_USED))
      onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, () => ({ path: `./${group}.cjs`, external: true }));
  },
};

/** @param bundles By bundle, and then by the name of an entry point: its source file. */
export function precompile(bundles, options) {
  const libraries = Object.entries(SELDOM_USED).map(([group, names]) =>
    build({
      ...options,
      ...textEntry(names.map((name) => `export * from '${name}';`).join('')),
      format: 'cjs',
      outfile: `${options.outdir}/${group}.cjs`,
    }),
  );
  const scripts = Object.entries(bundles).map(([bundle, entries]) => writeScript(bundle, entries, options));
  const starters = Object.entries(bundles).flatMap(([bundle, entries]) =>
    Object.keys(entries).map((entry) => writeStarter(bundle, entry, options)),
  );
  return Promise.all([...libraries, ...scripts, ...starters]);
}

async function writeScript(bundle, entries, options) {
  const choices = Object.entries(entries).map(([entry, file]) => `if (entryName === '${entry}') require('./${file}');`);
  const { outputFiles } = await build({
    ...options,
    ...textEntry(choices.join('')),
    alias: { ...options.alias, ...WITHOUT_TRANSPORTS },
    format: 'cjs',
    define: { 'import.meta.url': 'scriptUrl' },
    supported: { 'dynamic-import': false },
    plugins: [seldomUsedApart],
    write: false,
  });
  const source = `(function (require, scriptUrl, entryName) {'use strict';${outputFiles[0].text}\n})`;
  writeFileSync(`${options.outdir}/${bundle}.script`, source);
  // V8 would compile a function only when it is first called. The flag is part of what the bytecode must match.
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  writeFileSync(`${options.outdir}/${bundle}.bytecode`, script.createCachedData());
}

function writeStarter(bundle, entry, options) {
  const text = `import { runPrecompiled } from './src/jobs/threads/precompiled.ts'; runPrecompiled('${bundle}', '${entry}');`;
  return build({
    ...options,
    ...textEntry(text),
    format: 'esm',
    banner: { js: '#!/usr/bin/env node' },
    outfile: `${options.outdir}/${entry}.js`,
  });
}
