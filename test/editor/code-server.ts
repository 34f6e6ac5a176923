import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const VERSION = '4.114.0';
/** VS Code comes with some ninety extensions, which would make every window slower to start. */
const BUILT_IN_EXTENSIONS = ['theme-defaults', 'theme-seti'];

/** The global set-up of the editor tests: one code-server for all files, with the packaged extension installed. */
export default async function startCodeServer({ provide }) {
  const program = installedCodeServer();
  const home = mkdtempSync(join(tmpdir(), 'ras-editor-'));
  writeFileSync(join(home, 'config.yaml'), 'auth: none\n');
  for (const name of BUILT_IN_EXTENSIONS) {
    const from = join(program, 'share/code-server/lib/vscode/extensions', name);
    cpSync(from, join(home, 'built-in', name), { recursive: true });
  }

  const node = join(program, 'bin/node');
  const common = [
    join(program, 'share/code-server/out/node/entry.js'),
    `--config=${join(home, 'config.yaml')}`,
    `--user-data-dir=${join(home, 'data')}`,
    `--extensions-dir=${join(home, 'extensions')}`,
    `--builtin-extensions-dir=${join(home, 'built-in')}`,
    '--disable-telemetry',
    '--disable-update-check',
  ];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  execFileSync(node, [...common, '--install-extension', resolve(`${name}-${version}.vsix`)], { env });

  const serving = ['--bind-addr=127.0.0.1:0', '--disable-getting-started-override', '--disable-proxy'];
  const server = spawn(node, [...common, ...serving], { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  provide('codeServer', { address: await listeningAddress(server), home, session: server.pid });
  return () => {
    process.kill(-server.pid, 'SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
}

/** The folder of conda-forge's code-server. It is $CODE_SERVER, or else is installed once into the user's cache. */
function installedCodeServer() {
  const folder = process.env.CODE_SERVER ?? join(homedir(), '.cache', 'ras-studio', `code-server-${VERSION}`);
  if (!existsSync(join(folder, 'share/code-server/out/node/entry.js'))) {
    const install = ['create', '-y', '-q', '-p', folder, '-c', 'conda-forge', `code-server=${VERSION}`];
    execFileSync('micromamba', install, { stdio: 'inherit' });
  }
  return folder;
}

function listeningAddress(server) {
  return new Promise((found, failed) => {
    let output = '';
    server.stdout.on('data', (chunk) => {
      const match = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((output += chunk));
      if (match) found(match[1]);
    });
    server.on('exit', () => failed(new Error(`code-server ended: ${output}`)));
  });
}
