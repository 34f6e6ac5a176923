import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launchBrowser } from '../support/browser.js';

const CODE_SERVER_VERSION = '4.114.0';
const STEP = 60_000;
const ATTEMPT = { timeout: 8000 };

const QUIET_SETTINGS = {
  'security.workspace.trust.enabled': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.editor.enablePreview': false,
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'telemetry.telemetryLevel': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'remote.autoForwardPorts': false,
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
};

/** conda-forge's code-server, from $CODE_SERVER or installed once into the user's cache. */
function codeServer() {
  const folder =
    process.env.CODE_SERVER ?? join(homedir(), '.cache', 'ras-studio', `code-server-${CODE_SERVER_VERSION}`);
  const entry = join(folder, 'share/code-server/out/node/entry.js');
  if (!existsSync(entry))
    execFileSync(
      'micromamba',
      ['create', '-y', '-q', '-p', folder, '-c', 'conda-forge', `code-server=${CODE_SERVER_VERSION}`],
      { stdio: 'inherit' },
    );
  return [join(folder, 'bin/node'), entry];
}

/** A real VS Code in Chromium, with the packaged extension installed and these files in its folder. */
export async function startEditor(files, settings = {}) {
  const home = mkdtempSync(join(tmpdir(), 'ras-editor-'));
  const folder = join(home, 'plant');
  for (const path of [folder, join(home, 'data/User')]) mkdirSync(path, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  writeFileSync(join(home, 'config.yaml'), 'auth: none\n');
  writeFileSync(join(home, 'data/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));

  const [node, entry] = codeServer();
  const common = [
    entry,
    '--config',
    join(home, 'config.yaml'),
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    join(home, 'extensions'),
    '--disable-telemetry',
    '--disable-update-check',
  ];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' };
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  execFileSync(node, [...common, '--install-extension', resolve(`${name}-${version}.vsix`)], { env });
  const serving = [
    '--bind-addr',
    '127.0.0.1:0',
    '--disable-workspace-trust',
    '--disable-getting-started-override',
    '--disable-proxy',
  ];
  const server = spawn(node, [...common, ...serving], { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });

  let browser;
  const stop = async () => {
    await browser?.close();
    process.kill(-server.pid, 'SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const address = await listeningAddress(server);
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(STEP);
    await page.goto(`${address}/?folder=${folder}`);
    await page.locator('.monaco-workbench .explorer-folders-view, .monaco-workbench .welcome-view').first().waitFor();
    return { page, folder, stop, killLanguageServer: () => killLanguageServer(server.pid, home), ...actionsOn(page) };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Ends the language server of this editor alone, as the system does to a process that takes too much memory. */
function killLanguageServer(session, home) {
  const processes = execFileSync('ps', ['-ww', '-o', 'pid=,args=', '-s', String(session)], { encoding: 'utf8' });
  const line = processes.split('\n').find((args) => args.includes(home) && args.includes('dist/lib/server.js'));
  process.kill(parseInt(line), 'SIGKILL');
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

/** Near the left edge, since a click in the middle of a long line would scroll the editor's frame. */
const clickInto = (lines) =>
  lines
    .locator('.view-line')
    .first()
    .click({ position: { x: 2, y: 5 } });

function actionsOn(page) {
  const lines = () => page.locator('.editor-instance .monaco-editor .view-lines').first();
  const input = page.locator('.quick-input-box input');

  /** A page that takes the focus closes the palette, and one that opens too early lacks the extension's commands. */
  async function persist(attempt) {
    for (const deadline = Date.now() + STEP; ; await page.keyboard.press('Escape')) {
      try {
        return await attempt();
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  return {
    /** The results page that is showing. */
    results: page.frameLocator('iframe.webview.ready').last().frameLocator('#active-frame'),

    persist,

    status: page.locator('.statusbar-item[id$="ras.status"]'),

    pick: (label) => page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click(),

    async open(name) {
      await page.getByRole('treeitem', { name, exact: true }).click();
      await clickInto(page.locator(`.monaco-editor[data-uri$="${name}"] .view-lines`).first());
    },

    /** The visible text of the first editor, in the order of its lines. */
    async text() {
      const rows = await lines()
        .locator('.view-line')
        .evaluateAll((all) => all.map((row) => [parseFloat(row.style.top), row.textContent]));
      return rows
        .sort(([a], [b]) => a - b)
        .map(([, text]) => text.replaceAll('\u00a0', ' '))
        .join('\n');
    },

    goTo: (line, column = 1) =>
      persist(async () => {
        await clickInto(lines());
        await page.keyboard.press('Control+g');
        await input.fill(`:${line}:${column}`, ATTEMPT);
        await page.keyboard.press('Enter');
        await page.locator('.statusbar').getByText(`Ln ${line}, Col `).waitFor(ATTEMPT);
      }),

    command: (title) =>
      persist(async () => {
        await page.keyboard.press('F1');
        await input.fill(`>${title}`, ATTEMPT);
        await page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click(ATTEMPT);
      }),

    /** Ctrl+. can come before the server is ready, so it is tried until the action is offered. */
    async codeAction(title, whileOffered = () => undefined) {
      const row = page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
      for (const deadline = Date.now() + STEP; !(await row.isVisible());) {
        if (Date.now() > deadline) throw new Error(`The code action "${title}" was not offered.`);
        await page.keyboard.press('Escape');
        await page.keyboard.press('Control+.');
        await row.waitFor({ timeout: 2000 }).catch(() => undefined);
      }
      while (!(await row.getAttribute('class')).includes('focused')) await page.keyboard.press('ArrowDown');
      await whileOffered();
      await page.keyboard.press('Enter');
    },

    screenshot: (name) => page.screenshot({ path: `test-results/screenshots/${name}.png` }),
  };
}
