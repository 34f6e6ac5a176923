import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { BULKY } from '../simulation/shops.js';
import { model } from '../support/models.js';
import { accessibilityFaults, IS_FIREFOX, pages, section, textOf, unfold } from './pages.js';

const { savedReport, htmlOf, download } = pages();

describe('the paper’s example, thinned', () => {
  const open = (options) => savedReport(['thin', '--curve'], model('paper'), options);

  test('one sentence gives what to keep, the throughput, its share and its status', async () => {
    const page = await open();
    expect(await page.locator('h1').innerText()).toBe(
      'Keep s2 -> s3: throughput is 1.579 (30/19) per unit of time, 73.7% of the full system’s, proved optimal.',
    );
    expect(await page.locator('.facts').innerText()).toContain('15/7');
  });

  test('the graph marks what is dropped, and the bottleneck is named', async () => {
    const page = await open();
    await page.getByRole('button', { name: 'Stage s1, uses R1, time 1, dropped' }).waitFor();
    expect(await page.locator('.drawing .edge.dropped title').first().textContent()).toBe('s1 -> s3, dropped');
    await textOf(section(page, 'Resources')).toContain('The bottleneck is R2, busy 78.9% of the time.');
  });

  test('it has the budget curve, the runner-up and what each edge is worth', async () => {
    const page = await open();
    await page.getByRole('img', { name: '2 edges: 2.143 per unit of time, proved (adds s1)' }).waitFor();
    await textOf(page.getByRole('table', { name: 'Runners-up' })).toMatch(/s1 -> s3\s+s2 -> s3\s+0\.9231/);
    await textOf(page.getByRole('table', { name: 'What each edge is worth' })).toContain('+35.7%');
  });

  test('“What now?” answers for every state without a worker', async () => {
    const page = await open();
    const advice = page.locator('.advice');
    await unfold(page, 'What now?');
    await page.getByRole('button', { name: 'Empty the system' }).click();
    await textOf(advice).toContain('Load P1 into s2');
    await page.getByRole('button', { name: 'Do it' }).click();
    await textOf(advice).toContain('Wait for the next job to finish');
    await page.getByLabel('P1.s2 finished').fill('1');
    await textOf(advice).toContain('These jobs need 2 of R2, which has room for 1.');
  });

  test('a stage leads to its line in the model’s text, by keyboard too', async () => {
    const page = await open();
    await page.getByRole('button', { name: 'Stage s1' }).focus();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await textOf(page.locator('li:target')).toContain('stage s2 uses R2');
  });

  test.skipIf(IS_FIREFOX)('it prints in light colours, without controls', async () => {
    const page = await open({ colorScheme: 'dark' });
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await ground()).not.toBe('rgb(255, 255, 255)');
    await page.emulateMedia({ media: 'print' });
    expect(await ground()).toBe('rgb(255, 255, 255)');
    expect(await page.getByRole('button', { name: 'Save as' }).count()).toBe(0);
  });
});

test('campaigns are told in words, each with its own table', async () => {
  const page = await savedReport(['solve'], model('corridor'));
  await textOf(section(page, 'Policy')).toContain('2 campaigns take turns');
  await unfold(page, 'in every state?');
  const first = await page.getByRole('table', { name: 'Decisions of campaign 1' }).innerText();
  await page.getByRole('combobox', { name: 'Campaign' }).first().selectOption('1');
  await textOf(page.getByRole('table', { name: 'Decisions of campaign 2' })).not.toBe(first);
});

test('the way into deadlock is replayed step by step, and the diagram marks it in words', async () => {
  const page = await savedReport(['states'], model('corridor'));
  const holdings = page.getByRole('img', { name: 'The jobs that hold each resource' });
  const shown = () => expect.poll(() => holdings.textContent());
  await shown().toMatch(/waits for Z2.*waits for Z1/);
  await page.getByRole('button', { name: 'From the start' }).click();
  await shown().toBe('Z1freeZ2free');
  await page.getByRole('button', { name: 'Step on' }).click();
  await shown().toContain('just arrived');
  expect(await page.getByRole('group', { name: 'State diagram' }).textContent()).toContain('A: a1B: b1deadlock');
});

test('a simulation gives its interval, and a Gantt chart in which blocking shows', async () => {
  const page = await savedReport(['simulate', '--precision', '0.05'], model('paper'));
  expect(await page.locator('h1').innerText()).toMatch(/2\.\d+ ± .* estimated by simulation/);
  expect(await page.getByRole('img', { name: 'A Gantt chart' }).locator('.blocked').count()).toBeGreaterThan(0);
});

test('a process of 60 stages is drawn at full size within half a screen', async () => {
  const names = Array.from({ length: 60 }, (_, index) => `step${index}`);
  const stages = names.map((name) => `stage ${name} uses M time 1`).join('\n');
  const page = await savedReport(
    ['states'],
    `resource M process P { ${stages} route ${names.join(' -> ')} route step3 -> step20 }`,
  );
  const boxes = await page
    .locator('.stage .box')
    .evaluateAll((all) => all.map((box) => box.getBoundingClientRect().toJSON()));
  expect(boxes).toHaveLength(60);
  expect(boxes.filter(({ height, right }) => height < 50 || right > 640)).toEqual([]);
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
});

describe('names stay text', () => {
  const tag = '</script><img src=x>';
  const text = `resource "<!--<script>", __proto__, "feed\f"
    process "${tag}" { stage "=1+1" uses "<!--<script>" time 1 stage b uses __proto__ time 2 stage c uses "feed\f" time 1
      route ("=1+1" | b) -> c keep 1 edge }
    process "=1+1" { stage constructor uses __proto__ time 1 }
    process __proto__ { stage __proto__ uses "feed\f" time 1 }`;

  test('in the page', async () => {
    const page = await savedReport(['thin'], text);
    await textOf(section(page, 'Routes')).toContain(`Process ${tag}`);
    await textOf(section(page, 'Routes')).toContain('Process __proto__');
    expect(await page.locator('img').count()).toBe(0);
    expect(readFileSync(htmlOf(['thin'], text), 'utf8')).not.toContain(tag);
  });

  test('in a spreadsheet', async () => {
    const { name, content } = await download(await savedReport(['thin'], text), 'Save as CSV: Processes');
    expect(name).toBe('plant-processes.csv');
    expect(parse(content, { bom: true }).map(([process]) => process)).toEqual(['Process', tag, "'=1+1", '__proto__']);
  });

  test('in a figure, which is well-formed and needs no style sheet', async () => {
    const { content } = await download(await savedReport(['thin'], text), 'Save as SVG: Use of resources');
    const texts = [];
    const parser = new SaxesParser();
    parser.on('text', (found) => texts.push(found));
    parser.write(content).close();
    expect(texts).toEqual(expect.arrayContaining(['<!--<script>', 'blocked']));
    expect(content).toContain('fill="url(#hatch)"');
    expect(content).not.toMatch(/class=|var\(|color\(/);
  });
});

describe('studies', () => {
  const RIVALS = `param a = 1  param b = 2  resource R1, R2, R3
    process P { stage s1 uses R1 rate a  stage s2 uses R2 rate b  stage s3 uses R3 rate 3  route (s1 | s2) -> s3  keep 1 edge }`;
  const sweep = (...vary) =>
    savedReport(['sweep', '--analysis', 'thin', ...vary.flatMap((one) => ['--vary', one])], RIVALS);

  test('one parameter gives a curve, with the regions named by their routes', async () => {
    const page = await sweep('a=1,1.5,3');
    expect(await page.locator('h1').innerText()).toBe(
      'As a varies, throughput runs from 1.579 to 2 per unit of time, proved optimal.',
    );
    await page.getByRole('img', { name: 'Legend: A: s2 -> s3' }).waitFor();
    expect(await page.getByText('Left out').count()).toBe(0);
    await textOf(page.getByRole('table', { name: 'Selections that win' })).toMatch(/B\s+a = 3\s+s1 -> s3/);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('two give maps whose cells are labelled, and a point without a result says why', async () => {
    const page = await sweep('a=1,3', 'b=0,2');
    const labels = (name) =>
      page
        .getByRole('img', { name })
        .locator('text')
        .evaluateAll((all) => all.map((text) => text.firstChild.textContent));
    expect(await labels('Throughput by a and b')).toEqual(expect.arrayContaining(['1.579', '2']));
    expect(await labels('The best selection by a and b')).toEqual(expect.arrayContaining(['A', 'B']));
    await textOf(section(page, 'Points')).toContain('invalid: A rate must be above zero');
    expect(await accessibilityFaults(page)).toEqual([]);
    const { content } = await download(page, 'Save as SVG: Where each selection wins');
    new SaxesParser().write(content).close();
    expect(content).not.toMatch(/var\(|currentColor/);
  });

  test('sensitivity names the change that gains most', async () => {
    const page = await savedReport(['sensitivity'], model('two-mills'));
    await textOf(page.locator('h1')).toMatch(
      /^The largest gain comes from one more Oven: \+44\.4\d% in throughput, proved\.$/,
    );
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});

test('an estimate says so, and why, beside its bound', async () => {
  const page = await savedReport(['solve', '--max-memory', '1MB'], BULKY);
  expect(await page.locator('h1').innerText()).toMatch(
    /^The best policy found makes .* ± .* estimated by simulation\.$/,
  );
  await textOf(page.locator('.facts')).toMatch(/Upper bound\s+1(\.0+)?\s/);
  await textOf(page.locator('.remark').first()).toContain('1 MB is allowed');
  await page.getByRole('img', { name: 'A Gantt chart' }).waitFor();
});

test('a report says which parameters differ from its text', async () => {
  const page = await savedReport(['states', '--set', 'racks=1'], model('two-mills'));
  await page.getByText('Run with racks = 1').waitFor();
});

test('every control can be reached by keyboard', async () => {
  const page = await savedReport(['solve'], model('paper'));
  for (const question of ['What now?', 'in every state?']) await unfold(page, question);
  await page.getByRole('button', { name: 'plant.ras' }).focus();
  const controls = 'button, input, select, summary, [tabindex="0"]';
  await page.evaluate(() => addEventListener('focusin', ({ target }) => (target.dataset.reached = 'yes')));
  const visible = page.locator(controls).filter({ visible: true });
  await page.keyboard.press('Tab');
  await page.keyboard.press('Shift+Tab');
  for (let presses = await visible.count(); presses > 0; presses--) await page.keyboard.press('Tab');
  expect(
    await visible.evaluateAll((all) => all.filter(({ dataset }) => !dataset.reached).map((one) => one.outerHTML)),
  ).toEqual([]);
});

test.skipIf(IS_FIREFOX)('a long table prints whole', async () => {
  const page = await savedReport(['solve'], model('paper'));
  await page.getByText('The diagram as a table').click();
  const rows = page.getByRole('table', { name: 'Moves between states' }).getByRole('row');
  expect(await rows.count()).toBe(1 + 12);
  await page.emulateMedia({ media: 'print' });
  expect(await rows.count()).toBe(1 + 16);
});

test.each([
  [['thin'], 'shop-3', 'light'],
  [['solve'], 'cell-small-mix', 'dark'],
  [['states'], 'corridor', 'dark'],
  [['simulate', '--precision', '0.05'], 'paper', 'light'],
])('%s of %s is accessible in %s colours, and fits half a screen', async (args, name, colorScheme) => {
  const page = await savedReport(args, model(name), { colorScheme });
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
});
