import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readlinkSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, inject } from 'vitest';
import { launchBrowser, STEP } from '../support/browser.js';
import { actionsOn } from './actions.js';

const QUIET_SETTINGS = {
  'security.workspace.trust.enabled': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.editor.enablePreview': false,
  'workbench.editor.untitled.labelFormat': 'name',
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
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
  'files.autoSave': 'off',
};

export const eventually = (read) => expect.poll(read, { timeout: STEP });

let current;
afterEach(
  ({ task }) => task.result.state === 'fail' && current?.screenshot(`failed ${task.name.replace(/\W+/g, ' ')}`),
);

/**
 * Opens a window of the shared code-server in Chromium, on a new folder with these files.
 * The settings are the user's, so only one window may be open at a time.
 */
export async function startEditor(files, settings = {}) {
  const { address, home, session } = inject('codeServer');
  const folder = join(realpathSync(mkdtempSync(join(home, 'window-'))), 'plant');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) write(join(folder, name), content);
  write(join(home, 'data/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(STEP);
    await page.goto(`${address}/?folder=${folder}`);
    await page.locator('.monaco-workbench .explorer-folders-view, .monaco-workbench .welcome-view').first().waitFor();
    // Leaving the page ends the window's extension host. A lost connection would keep it waiting for hours.
    const stop = () => page.goto('about:blank').finally(() => browser.close());
    const languageServer = () => languageServerOf(session, folder);
    return (current = { page, folder, stop, languageServer, ...actionsOn(page) });
  } catch (error) {
    await browser.close();
    throw error;
  }
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** The process id of the newest language server that works in this folder. */
function languageServerOf(session, folder) {
  const listing = ['-ww', '-o', 'pid=,args=', '--sort=start_time', '-s', String(session)];
  return execFileSync('ps', listing, { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes('dist/lib/server.js'))
    .map((line) => parseInt(line))
    .findLast((id) => folderOf(id) === folder);
}

/** The process may have ended since it was listed. */
function folderOf(id) {
  try {
    return readlinkSync(`/proc/${id}/cwd`);
  } catch {
    return undefined;
  }
}
