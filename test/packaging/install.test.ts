import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';

const CHECKOUT = resolve('.');
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `import { readFileSync } from 'node:fs';
import { thin, type ThinReport } from 'ras-studio';
const report: ThinReport = await thin(readFileSync('paper.ras', 'utf8'));
// @ts-expect-error The types are real ones.
report.throughput.guess;
console.log(report.kept.P1.edges.join());
`;

/** Installs the package into a project of its own, and uses the command and the library there. */
function expectUsable(folder, source) {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'use.ts'), PROGRAM);
  copyFileSync('examples/paper.ras', join(folder, 'paper.ras'));
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  expect(run(folder, 'node_modules/.bin/ras', 'thin', 'paper.ras', '--html', 'page.html')).toContain('30/19');

  const types = ['--types', 'node', '--typeRoots', join(CHECKOUT, 'node_modules/@types')];
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', ...types, 'use.ts');
  expect(run(folder, process.execPath, 'use.js')).toBe('s2,s3\n');
}

test('the tarball works outside the checkout', () => {
  const folder = scratchFolder();
  const [{ filename }] = JSON.parse(run(CHECKOUT, 'npm', 'pack', '--json', '--pack-destination', folder));
  expectUsable(folder, `./${filename}`);
});

test('the last commit builds itself when it is installed from git', () => {
  expectUsable(scratchFolder(), `git+${pathToFileURL(CHECKOUT)}`);
});
