// Packs the built extension into a .vsix, in the folder that is given or else in the current one.
// The manifest's `files` describe the npm package, and vsce takes no second list. So what the extension needs is
// copied to a temporary folder and packed there.
import { createVSIX } from '@vscode/vsce';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const BUNDLES = 'dist/lib';
const ASSETS = [
  'LICENSE',
  'syntaxes',
  'examples',
  'docs/walkthrough',
  'icons/extension.png',
  'icons/file-light.svg',
  'icons/file-dark.svg',
];
/** The Extensions view cannot show the pictures or follow the links of README.md, so it gets a page of its own. */
const README = 'docs/extension.md';
/** The command, the library, and bytecode that the editor's own V8 could not use. */
const NOT_FOR_THE_EDITOR = ['ras.js', 'command.script', 'yaml.cjs', 'index.js', 'command.bytecode', 'threads.bytecode'];
const NPM_FIELDS = [
  'bin',
  'exports',
  'files',
  'scripts',
  'dependencies',
  'devDependencies',
  'overrides',
  'allowScripts',
];

/** Every bundle but the command and the library, and the shared chunks that those bundles import. */
function extensionBundles() {
  const all = readdirSync(BUNDLES);
  const chunks = all.filter((file) => /-[A-Z0-9]{8}\.js$/.test(file));
  const needed = new Set(all.filter((file) => !chunks.includes(file) && !NOT_FOR_THE_EDITOR.includes(file)));
  for (const file of needed) {
    const code = readFileSync(join(BUNDLES, file));
    for (const chunk of chunks) if (code.includes(chunk)) needed.add(chunk);
  }
  return [...needed].map((file) => join(BUNDLES, file));
}

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'ras-vsix-'));
try {
  const files = [...ASSETS, ...extensionBundles()];
  for (const file of files) cpSync(file, join(folder, file), { recursive: true });
  cpSync(README, join(folder, 'README.md'));
  for (const field of NPM_FIELDS) Reflect.deleteProperty(manifest, field);
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  // vsce warns unless it is told what to leave out.
  writeFileSync(join(folder, '.vscodeignore'), '');
  await createVSIX({
    cwd: folder,
    packagePath: resolve(process.argv[2] ?? '.', `${manifest.name}-${manifest.version}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
