import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { analyseText } from '../../src/jobs/analyse.js';
import { AnalysisThread } from '../../src/jobs/analysis-thread.js';
import { capped } from '../../src/page/capped.js';
import { outlineOf } from '../../src/page/outline.js';
import { launchBrowser, launchFirefox, STEP } from '../support/browser.js';
import { ras } from '../support/command.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
/** Firefox cannot be told to emulate printing, so the tests of the print layout run only in Chromium. */
export const IS_FIREFOX = process.env.BROWSER_KIND === 'firefox';
const HALF_A_LAPTOP = { width: 640, height: 800 };

/** Some of the colours of VS Code's own themes, under the classes that it gives a webview's body. */
export const THEMES = {
  'vscode-light': ['#ffffff', '#3b3b3b', '#005fb8', '#1a85ff'],
  'vscode-dark': ['#1f1f1f', '#cccccc', '#4daafc', '#3794ff'],
  'vscode-high-contrast': ['#000000', '#ffffff', '#21a6ff', '#3794ff', '#6fc3df'],
  'vscode-high-contrast vscode-high-contrast-light': ['#ffffff', '#292929', '#0f4a85', '#0063d3', '#0f4a85'],
};
const VARIABLES = ['editor-background', 'editor-foreground', 'textLink-foreground', 'charts-blue', 'contrastBorder'];

/** Starts a browser for one test file. Its pages fail a test by any error, or by any request beyond their own files. */
export function pages() {
  let browser;
  let folder;
  let files = 0;
  const saved = new Map();
  const downloads = () => join(folder, 'downloads');
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'ras-page-'));
    mkdirSync(downloads());
    browser = await (IS_FIREFOX ? launchFirefox(downloads()) : launchBrowser());
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function blankPage(options) {
    const page = await browser.newPage({ viewport: HALF_A_LAPTOP, ...options });
    page.setDefaultTimeout(STEP);
    const faults = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    return page;
  }

  function htmlOf(args, text) {
    const key = JSON.stringify([args, text]);
    if (saved.has(key)) return saved.get(key);
    const [model, html] = [join(folder, 'plant.ras'), join(folder, `${++files}.html`)];
    writeFileSync(model, text);
    const { status, stderr } = ras([args[0], model, ...args.slice(1), '--html', html]);
    expect(status, stderr).toBe(0);
    return saved.set(key, html).get(key);
  }

  return {
    htmlOf,

    /** Clicks a button, and gives the file that the browser saves. */
    async download(page, name) {
      const click = () => page.getByRole('button', { name }).click();
      if (!IS_FIREFOX) {
        const [file] = await Promise.all([page.waitForEvent('download'), click()]);
        return { name: file.suggestedFilename(), content: readFileSync(await file.path(), 'utf8') };
      }
      // Firefox reports no event for the download, so the file is awaited in its folder.
      await click();
      const contents = () =>
        readdirSync(downloads()).map((file) => [file, readFileSync(join(downloads(), file), 'utf8')]);
      await expect.poll(contents).toEqual([[expect.stringMatching(/\.(csv|svg)$/), expect.stringMatching(/\n$/)]]);
      const [[file, content]] = contents();
      rmSync(join(downloads(), file));
      return { name: file, content };
    },

    /** The page that `ras ... --html` writes. */
    async savedReport(args, text, options = {}) {
      const page = await blankPage(options);
      await page.goto(pathToFileURL(htmlOf(args, text)).href);
      // Firefox cannot be told to emulate a dark setting either, but the style sheet follows this property alike.
      if (IS_FIREFOX && options.colorScheme === 'dark')
        await page.evaluate(() => (document.documentElement.style.colorScheme = 'dark'));
      await settled(page);
      return page;
    },

    /** The page as the editor shows it, with a real worker behind it and a stand-in for the extension host. */
    async editorPage(analysis, text, { theme = 'vscode-light', options = {} } = {}) {
      const job = new AnalysisThread();
      onTestFinished(() => job.stop());
      const { report, system } = await analyseText(job, analysis, text, options);
      const result = { run: 'first', text, outline: outlineOf(system), report: capped(report) };
      const still = { isPreviewing: false, error: null, running: null, failure: null, cursor: null };
      const state = {
        ...still,
        uri: 'file:///plant.ras',
        name: 'plant.ras',
        freshness: 'current',
        result,
        preview: result.outline,
      };
      const page = await blankPage();
      const post = (message) => page.evaluate((json) => postMessage(JSON.parse(json), '*'), JSON.stringify(message));
      const intents = [];
      await page.exposeFunction('toHost', async (message) => {
        if (message.kind === 'ready') return post({ kind: 'update', changes: state });
        if (message.kind !== 'ask') return void intents.push(message);
        const reply = await job.ask(message.question).then(
          (answer) => ({ answer }),
          ({ diagnostics }) => ({ refusal: diagnostics[0] }),
        );
        return page.isClosed() ? undefined : post({ kind: 'answer', id: message.id, reply });
      });
      await page.addInitScript(() => {
        window.acquireVsCodeApi = () => ({
          postMessage: window.toHost,
          getState: () => JSON.parse(sessionStorage.getItem('state')) ?? undefined,
          setState: (stored) => sessionStorage.setItem('state', JSON.stringify(stored)),
        });
      });
      const colours = THEMES[theme].map((colour, index) => `--vscode-${VARIABLES[index]}: ${colour}`).join(';');
      const [style, script] = [readFileSync('dist/lib/page.css', 'utf8'), pathToFileURL('dist/lib/page.js')];
      const html = join(folder, `${++files}.html`);
      writeFileSync(
        html,
        `<!doctype html><html lang="en" style="${colours}"><meta charset="utf-8"><title>Page</title><style>${style}</style>
        <body class="${theme}"><div id="page"></div><script src="${script}"></script>`,
      );
      await page.goto(pathToFileURL(html).href);
      await settled(page);
      return { page, job, state, intents, update: (changes) => post({ kind: 'update', changes }) };
    },
  };
}

export async function settled(page) {
  await page.locator('h1').waitFor();
  await expect.poll(() => page.locator('.waiting').count()).toBe(0);
}

/** Polls an element's text, for `expect`'s matchers. */
export function textOf(locator) {
  return expect.poll(() => locator.innerText());
}

export function section(page, name) {
  return page.getByRole('region', { name, exact: true });
}

/** Opens the folded part whose question has this text, unless it is open already. */
export async function unfold(page, question) {
  const summary = page.locator('summary', { hasText: question });
  if (!(await summary.evaluate(({ parentElement }) => parentElement.open))) await summary.click();
  await page.locator('details[open]', { hasText: question }).locator('> :not(summary)').first().waitFor();
  await settled(page);
}

export async function accessibilityFaults(page) {
  await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await expect.poll(() => page.locator('.fold > summary:only-child').count()).toBe(0);
  await settled(page);
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

export function example(name) {
  return readFileSync(`examples/${name}.ras`, 'utf8');
}
