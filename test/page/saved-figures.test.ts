import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { model } from '../support/models.js';
import { example, IS_FIREFOX, pages, section, textOf, unfold } from './pages.js';

const { savedReport, download } = pages();
const drawing = (page, name) => page.getByRole('group', { name });
const labelsOf = (figure) => figure.locator('text').evaluateAll((all) => all.map((text) => text.textContent));

/** Gives the text that an SVG file draws. */
function drawnIn({ content }) {
  const texts = [];
  const parser = new SaxesParser();
  let element;
  parser.on('opentag', ({ name }) => (element = name));
  parser.on('text', (text) => element === 'text' && texts.push(text));
  parser.write(content).close();
  return texts.join(' ').trim();
}

test.each([
  ['at their ends', (n) => `Horizontal machining centre with a pallet changer and a tool magazine, number ${n}`],
  [
    'in their middles',
    (n) => `Horizontal machining centre of the old hall, number ${n}, with a pallet changer and a tool magazine`,
  ],
])('long names that differ %s get different labels in every figure', async (_, name) => {
  const [one, two] = [7, 8].map((number) => `"${name(number)}"`);
  const page = await savedReport(
    ['solve'],
    `resource ${one}, ${two}, Robot
    process P { stage load uses Robot time 1  stage ${one} uses ${one} time 9  stage ${two} uses ${two} time 9
      stage unload uses Robot time 1  route load -> (${one} | ${two}) -> unload }`,
  );
  for (const title of ['Process P', 'Use of resources', 'A simulated stretch', 'Who holds what', 'State diagram']) {
    const shortened = (await labelsOf(drawing(page, title))).filter((label) => /^(P\.)?Hor.*…/.test(label));
    const numbers = new Set(shortened.map((label) => /[78]/.exec(label)?.[0]));
    expect(numbers, title).toEqual(new Set(['7', '8']));
  }
  expect(await labelsOf(drawing(page, 'Who holds what'))).toContainEqual(
    expect.stringMatching(/^waits for H.*7.* or H.*8/),
  );
});

test('right-to-left names keep their order in a route, in the model’s text and in a figure', async () => {
  const [first, second] = ['כרסום', 'تجليخ'];
  const page = await savedReport(
    ['thin'],
    `resource A, B, C
    process P { stage slow uses A time 9  stage ${first} uses B time 1  stage ${second} uses C time 1
      route slow -> ${second}
      route ${first} -> ${second}
      keep 1 route }`,
    { viewport: { width: 1100, height: 800 } },
  );
  const leftOf = (element, word) => {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode() && !texts.currentNode.data.includes(word));
    const [range, start] = [new Range(), texts.currentNode.data.indexOf(word)];
    range.setStart(texts.currentNode, start);
    range.setEnd(texts.currentNode, start + word.length);
    return range.getBoundingClientRect().left;
  };
  const both = { hasText: new RegExp(`${first}.*${second}`) };
  for (const selector of ['h1', '.chip.keep', '.listing li:nth-child(4)', '.drawing text']) {
    const element = page.locator(selector, both).first();
    expect(await element.evaluate(leftOf, first), selector).toBeLessThan(await element.evaluate(leftOf, second));
  }
  expect(await page.locator('.chip.keep').innerText()).toMatch(new RegExp(`^${first} -> ${second} ?$`));
});

describe('the way into deadlock', () => {
  const RACKS = `resource Rack capacity 3  resource Oven capacity 14
    process A { stage a uses 2 * Rack time 1  stage b uses Oven time 1  route a -> b }
    process B { stage b uses Oven time 1  stage a uses 2 * Rack time 1  route b -> a }`;

  test('keeps its current step in view, without moving the page', async () => {
    const page = await savedReport(['states'], RACKS);
    const isInView = (step) => {
      const [item, list] = [step, step.parentElement].map((element) => element.getBoundingClientRect());
      return step.parentElement.scrollHeight > list.height + 50 && item.top >= list.top && item.bottom <= list.bottom;
    };
    const current = page.locator('[aria-current="step"]');
    expect(await current.evaluate(isInView)).toBe(true);
    expect(await page.evaluate(() => scrollY)).toBe(0);
    for (const name of ['From the start', 'Step on']) await page.getByRole('button', { name }).click();
    await expect.poll(() => current.evaluate(isInView)).toBe(true);
  });

  test('draws each unit that a job holds', async () => {
    const rack = drawing(await savedReport(['states'], RACKS), 'Who holds what').locator('svg > g', {
      hasText: /^Rack/,
    });
    expect(await labelsOf(rack)).toEqual(['Rack', '2 of 3', 'A.a', 'holds 2, waits for Oven']);
    expect([await rack.locator('.busy').count(), await rack.locator('.idle').count()]).toEqual([2, 1]);
  });
});

test('a wide state diagram keeps its text legible, opens at its start, and cuts off no arrow', async () => {
  const diagram = drawing(await savedReport(['states'], example('reentrant-line')), 'State diagram');
  const [frame, canvas] = [await diagram.boundingBox(), await diagram.locator('svg').boundingBox()];
  const start = await diagram.getByText('empty').boundingBox();
  await diagram.page().getByText('allowed moves', { exact: true }).waitFor();
  expect(canvas.width).toBeGreaterThan(1.5 * frame.width);
  expect([start.x > frame.x, start.x + start.width < frame.x + frame.width]).toEqual([true, true]);
  const sizes = await diagram
    .locator('text')
    .evaluateAll((all) => all.map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a));
  expect(Math.min(...sizes)).toBeGreaterThan(10.9);
  const overhang = (svg) =>
    Math.max(-svg.getBBox().x, svg.getBBox().x + svg.getBBox().width - svg.viewBox.baseVal.width);
  expect(await diagram.locator('svg').evaluate(overhang)).toBeLessThanOrEqual(0);
});

describe('a thinning', () => {
  const open = () => savedReport(['thin', '--curve'], model('shop-seven'));

  test('counts in the measure of its budget, and gives four digits and units', async () => {
    const page = await open();
    expect(await page.locator('h1').innerText()).toBe(
      'Keep 7 of 10 stages: throughput is 15.54 per hour, 96.8% of the full system’s, proved optimal.',
    );
    await textOf(page.locator('.facts')).toMatch(/With all routes\s+16\.06 per hour/);
    await page
      .getByRole('table', { name: 'Runners-up' })
      .getByRole('columnheader', { name: 'Jobs per hour' })
      .waitFor();
  });

  test('has a budget curve that marks the present budget, and says what each step adds', async () => {
    const page = await open();
    await textOf(section(page, 'Choices')).toMatch(
      /Raising the budget from 7 to 8 stages gains 0\.2\d+ per hour \(\+1\.4%\): Flange adds face2\./,
    );
    const curve = drawing(page, 'Budget curve');
    const labels = await labelsOf(curve);
    expect(labels).toEqual(expect.arrayContaining(['96.8%', '99.5%', '+0.22face2']));
    expect(labels).not.toContain('0');
    const middleOf = async (text) => {
      const { x, width } = await curve.getByText(text, { exact: true }).boundingBox();
      return x + width / 2;
    };
    expect(Math.abs((await middleOf('present budget')) - (await middleOf('7')))).toBeLessThan(2);
  });

  test('saves a figure with its title, its units and its model', async () => {
    const drawn = drawnIn(await download(await open(), 'Save as SVG: Budget curve'));
    expect(drawn).toMatch(/^Budget curve the best throughput for each budget.*Jobs per hour.*Model: plant\.ras$/);
  });
});

describe('a heat map', () => {
  const LINE = `param a = 1  param b = 1  param speed = 1  param spare = 1
    resource A capacity a  resource B capacity b
    process P { stage s uses A + B rate speed }`;
  async function open() {
    const vary = ['a=1,2,3', 'b=1,2', 'speed=1,5'].flatMap((values) => ['--vary', values]);
    const page = await savedReport(['sweep', ...vary, '--set', 'spare=2'], LINE);
    await page.getByRole('combobox', { name: 'speed' }).selectOption({ label: '5' });
    await page.getByText('at speed = 5').first().waitFor();
    return page;
  }

  test('marks its highest cell and the ties', async () => {
    const page = await open();
    const cellUnder = async (outline) => {
      const { x, y, width, height } = await page.locator(`.chart .${outline} rect`).boundingBox();
      const titleAt = ([x, y]) =>
        document.elementsFromPoint(x, y).find((one) => one.matches('rect:has(title)')).textContent;
      return page.evaluate(titleAt, [x + width / 2, y + height / 2]);
    };
    await drawing(page, 'Jobs per unit of time').scrollIntoViewIfNeeded();
    expect(await cellUnder('highest')).toMatch(/a = 2, b = 2, speed = 5\n10 per/);
    expect(await cellUnder('tie')).toMatch(/a = 3, b = 2, speed = 5\n10 per/);
    await page.getByRole('img', { name: 'Legend: just as high' }).waitFor();
  });

  test('is saved with the value of the third parameter, and with those that were set', async () => {
    const page = await open();
    const figure = await download(page, 'Save as SVG: Jobs per unit of time');
    expect(figure.name).toBe('plant-jobs-per-unit-of-time-at-speed-5.svg');
    expect(drawnIn(figure)).toMatch(/^Jobs per unit of time, at speed = 5 proved optimal.*run with spare = 2$/);
    const [titles, first] = parse((await download(page, 'Save as CSV')).content, { bom: true });
    expect(titles).toEqual(['a', 'b', 'speed', 'Jobs per unit of time', 'Status', 'About this table']);
    expect(first.at(-1)).toBe('Throughput at each point. Model: plant.ras, run with spare = 2');
  });

  test.skipIf(IS_FIREFOX)('is printed with the value of the third parameter', async () => {
    const page = await open();
    await page.emulateMedia({ media: 'print' });
    await textOf(section(page, 'Throughput')).toContain('Jobs per unit of time, at speed = 5');
  });
});

test('a visit that the stretch cuts is not shown as a shorter one', async () => {
  const page = await savedReport(
    ['simulate', '--trace', '6', '--no-compare'],
    'resource A, B, C process P { stage a uses A time fixed(45 s) stage b uses B time fixed(200 s) route a -> b } process Q { stage long uses C time fixed(777 s) }',
  );
  const tips = await drawing(page, 'A simulated stretch').locator('title', { hasText: 'P at b' }).allTextContents();
  expect(tips.filter((tip) => !/working (3\.333 min|at least)/.test(tip))).toEqual([]);
  await unfold(page, 'The stretch as a table');
  await textOf(page.getByRole('table', { name: 'Visits' })).toMatch(/Starts \(min\)[^]*earlier/);
});

test('a job that holds two units fills two lanes of the Gantt chart', async () => {
  const page = await savedReport(['solve'], 'resource Rack capacity 2 process P { stage s uses 2 * Rack time 1 }');
  const tops = await drawing(page, 'A simulated stretch')
    .locator('g:has(> title)', { hasText: 'Job 2:' })
    .locator('.visit')
    .evaluateAll((all) => all.map((bar) => bar.getAttribute('y')));
  expect(new Set(tops).size).toBe(2);
  await unfold(page, 'The stretch as a table');
  await page.getByRole('columnheader', { name: 'Starts (units of time)' }).waitFor();
});
