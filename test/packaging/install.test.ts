import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';

const CHECKOUT = resolve('.');
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

// On Windows, `npm` and installed commands are batch files, which only a shell can start. So Node runs npm's script.
const NPM_BESIDE_NODE = join(
  dirname(process.execPath),
  process.platform === 'win32' ? '.' : '../lib',
  'node_modules/npm/bin',
);
const NPM = join(process.env.npm_execpath ? dirname(process.env.npm_execpath) : NPM_BESIDE_NODE, 'npm-cli.js');
const npm = (cwd, ...args) => run(cwd, process.execPath, NPM, ...args);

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
  npm(folder, 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  expect(npm(folder, 'exec', '--offline', '--no', '--', 'ras', 'thin', 'paper.ras', '--html', 'page.html')).toContain(
    '30/19',
  );

  const types = ['--types', 'node', '--typeRoots', join(CHECKOUT, 'node_modules/@types')];
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', ...types, 'use.ts');
  expect(run(folder, process.execPath, 'use.js')).toBe('s2,s3\n');
}

test('the tarball works outside the checkout', () => {
  const folder = scratchFolder();
  const [{ filename }] = JSON.parse(npm(CHECKOUT, 'pack', '--json', '--pack-destination', folder));
  expectUsable(folder, `./${filename}`);
});

test('the last commit builds itself when it is installed from git', () => {
  expectUsable(scratchFolder(), `git+${pathToFileURL(CHECKOUT)}`);
});

test('the .vsix has everything that its manifest and its bundles refer to, and nothing that does not run', () => {
  const folder = scratchFolder();
  run(CHECKOUT, process.execPath, 'scripts/package.js', folder);
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const files = unzipSync(readFileSync(join(folder, `${name}-${version}.vsix`)));
  const paths = Object.keys(files).map((path) => path.replace('extension/', ''));
  const textOf = (path) => strFromU8(files[`extension/${path}`]);

  const inManifest = [...textOf('package.json').matchAll(/"(?:\.\/)?((?:dist|docs|icons|syntaxes)\/[^"]+)"/g)];
  const bundles = paths.filter((path) => /^dist\/.*js$/.test(path));
  const imported = bundles.flatMap((path) => [...textOf(path).matchAll(/["']\.\/([\w-]+-[A-Z\d]{8}\.js)["']/g)]);
  expect(inManifest.length).toBeGreaterThan(5);
  expect(imported.length).toBeGreaterThan(0);
  const needed = [...inManifest.map(([, path]) => path), ...imported.map(([, chunk]) => `dist/lib/${chunk}`)];
  needed.push('dist/lib/threads.script', 'dist/lib/queue.cjs', 'dist/lib/schemas.cjs');
  expect(needed.filter((path) => !paths.includes(path))).toEqual([]);
  expect(
    paths.filter((path) => /\.d\.ts$|\.map$|^dist\/lib\/(ras|index)\.js$|^docs\/(?!walkthrough)/.test(path)),
  ).toEqual([]);
  // The Extensions view can show no picture and follow no link inside the package.
  expect(textOf('readme.md')).not.toMatch(/\]\((?!https:)/);
});

// The manifest's `overrides` hold ESLint's cache at the last releases that support Node 20.
test('no locked package asks for a newer Node.js, so installing prints no warnings about engines', () => {
  const folder = scratchFolder();
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(folder, file));
  expect(npm(folder, 'ci', '--dry-run', '--engine-strict', '--ignore-scripts', '--no-audit')).toMatch(
    /added \d+ packages/,
  );
});

test('a checkout with core.autocrlf has the same bytes', () => {
  const folder = scratchFolder();
  run(folder, 'git', 'clone', '--quiet', '--config', 'core.autocrlf=true', CHECKOUT, '.');
  const files = run(folder, 'git', 'ls-files', '--eol').trim().split('\n');
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((line) => !/^i\/(\S+)\s+w\/\1\s/.test(line))).toEqual([]);
});
