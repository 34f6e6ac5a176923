import { STEP } from '../support/browser.js';

const ATTEMPT = { timeout: 8000 };

/** Near the left edge, since a click in the middle of a long line would scroll the editor's frame. */
const clickInto = (lines) =>
  lines
    .locator('.view-line')
    .first()
    .click({ position: { x: 2, y: 5 } });

/** What a user does in a window. */
export function actionsOn(page) {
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

  const tab = (name) => page.locator('.tab').filter({ has: page.getByText(name, { exact: true }) });
  const explorerItem = (name) => page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });

  return {
    /** The results page that is showing. */
    results: page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame'),

    persist,
    tab,
    explorerItem,

    /** The titles of the tabs, group by group. */
    tabs: () =>
      page
        .locator('.editor-group-container')
        .evaluateAll((groups) =>
          groups.map((group) => [...group.querySelectorAll('.tab .label-name')].map((name) => name.textContent)),
        ),

    closeTab: (name) => tab(name).click({ button: 'middle' }),

    dialogButton: (name) => page.locator('.monaco-dialog-box').getByRole('button', { name, exact: true }),

    /** Answers the dialog that asks where to save, once it has made its suggestion. */
    async saveTo(path) {
      await page.locator('.quick-input-list .monaco-list-row', { hasText: '..' }).first().waitFor();
      await input.fill(path);
      await page.getByRole('button', { name: 'OK', exact: true }).click();
    },

    async rename(name, newName) {
      const box = page.locator('.explorer-folders-view input');
      await persist(async () => {
        await explorerItem(name).click(ATTEMPT);
        await page.keyboard.press('F2');
        await box.fill(newName, ATTEMPT);
      });
      await box.press('Enter');
      await explorerItem(newName).waitFor();
    },

    status: page.locator('.statusbar-item[id$="ras.status"]'),

    notification: (text) => page.locator('.notifications-toasts .notification-list-item', { hasText: text }),

    pick: (label) => page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click(),

    async answer(question, label) {
      await page.getByPlaceholder(question).waitFor();
      await this.pick(label);
    },

    /** The menu can open before the extension's entries are known, so it is opened until it has this one. */
    fromExplorer: (file, title) =>
      persist(async () => {
        await explorerItem(file).click({ button: 'right', ...ATTEMPT });
        await page.getByRole('menuitem', { name: title }).hover({ timeout: 2000 });
        await page.keyboard.press('Enter');
      }),

    async open(name) {
      await explorerItem(name).click();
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
