import { expect, test } from 'vitest';
import { distanceToSegment } from '../../client/webview/map/geometry.js';
import { accessibilityFaults, IS_FIREFOX, pages, section, textOf, unfold } from './pages.js';
import { grid, LOOP, mapOf, placesOf, titlesOf } from './maps.js';

const { savedReport, download } = pages();
const THIN = ['thin', '--rules', '0'];

test('a thinning opens with its map: positions, kept paths, directions, flows and stations', async () => {
  const page = await savedReport(THIN, LOOP);
  expect(await page.getByRole('heading', { level: 2 }).first().innerText()).toBe('Map');
  const map = mapOf(page);
  const { Dock, North, South, Line } = await placesOf(map);
  expect(North.y).toBeLessThan(Dock.y);
  expect((South.y - Dock.y) / (Line.x - Dock.x)).toBeCloseTo(3 / 8, 1);
  expect(await titlesOf(map, '.station.zone')).toEqual([
    expect.stringMatching(/^Zone Dock, the station of Supply.load/),
    expect.stringMatching(/^Zone Line, the station of Supply.drop/),
  ]);
  expect(await titlesOf(map, '.lane.unused')).toEqual(['Lane North -> South, time 5 min, not used']);
  const [oneWay] = (await titlesOf(map, '.lane')).filter((title) => title.startsWith('One-way lane Dock <-> South'));
  expect(oneWay).toMatch(/, run (from \w+ to \w+), [\d.]+ per hour \1$/);
  expect(await map.locator('.strand').count()).toBe(2);
  expect(await map.locator('.blocked').count()).toBeGreaterThan(0);
  await textOf(section(page, 'Map')).toMatch(/Vehicles stand blocked in [^]*2 kept paths/);

  await page.getByRole('button', { name: 'Show only Supply.out' }).click();
  await expect.poll(() => map.locator('.strand.dropped').count()).toBe(2);
  await textOf(page.getByRole('table', { name: 'Paths' })).toMatch(/Supply.out\s+1\s+Dock -> North -> Line\s+0.6667/);
  expect(await titlesOf(section(page, 'Routes'), '.stage')).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^Trip out from Dock to Line, uses AGV, 1 of 3 paths, [45]0 s, then drop$/),
      expect.stringMatching(/^Stage drop, .*cost 1,200/),
    ]),
  );
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('where two lanes part at a sharp angle, each flow stands nearest to its own', async () => {
  const text = `zone West at (0, 0), Main at (8, 0), Loop at (8, 1.5)
    zone East at (16, 0) capacity 3
    resource Train capacity 3
    lane West -> Main -> East time 1
    lane West -> Loop -> East time 1.5
    process Up { trip go from West to East uses Train }`;
  const map = mapOf(await savedReport(['solve', '--rules', '0'], text));
  const { West, Main, Loop, East } = await placesOf(map);
  const labels = await map.evaluate((svg) => {
    const frame = svg.getBoundingClientRect();
    return [...svg.querySelectorAll('.label.rate')].map((label) => {
      const { x, y, width, height } = label.getBoundingClientRect();
      return { flow: Number(label.textContent), x: x + width / 2 - frame.x, y: y + height / 2 - frame.y };
    });
  });
  const onMain = Math.max(...labels.map(({ flow }) => flow));
  const gap = (label, zone) => Math.min(...[West, East].map((end) => distanceToSegment(label, end, zone)));
  expect(labels.filter(({ flow }) => flow < onMain)).toHaveLength(2);
  for (const label of labels) expect(gap(label, Main) < gap(label, Loop)).toBe(label.flow === onMain);
});

test('the map is walked, zoomed and moved by keyboard and mouse, and saved as it is seen', async () => {
  const page = await savedReport(THIN, LOOP);
  const map = mapOf(page);
  const span = async () => {
    const { Dock, Line } = await placesOf(map);
    return Line.x - Dock.x;
  };
  const whole = await span();
  await page.keyboard.press('Tab');
  await map.focus();
  await page.keyboard.press('ArrowUp');
  await textOf(section(page, 'Map').locator('.map-status')).toMatch(/^Lane Dock <-> North, time 20 s/);
  for (const key of ['+', '+']) await map.press(key);
  await expect.poll(span).toBeCloseTo(2 * whole, 0);

  await map.scrollIntoViewIfNeeded();
  const [{ x, y }, before] = [await map.boundingBox(), await placesOf(map)];
  await page.mouse.move(x + 300, y + 150);
  await page.mouse.down();
  await page.mouse.move(x + 260, y + 150, { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => (await placesOf(map)).Dock.x).toBeCloseTo(before.Dock.x - 40, 0);

  const { content } = await download(page, 'Save as SVG: Map');
  expect(content).toMatch(/>Supply.out<[^]*>Dock</);
  expect(content).not.toMatch(/var\(|class=/);
  await map.press('0');
  await expect.poll(span).toBeCloseTo(whole, 0);
  await map.locator('.zone', { hasText: 'Zone South' }).click();
  await expect.poll(() => page.evaluate(() => location.hash)).toBe('#line-2');

  if (IS_FIREFOX) return;
  await page.emulateMedia({ media: 'print' });
  expect(await page.getByRole('img', { name: 'Supply.out' }).isVisible()).toBe(true);
  expect((await map.boundingBox()).height).toBeGreaterThan(200);
  expect(await page.getByRole('slider', { name: /^Time in/ }).isVisible()).toBe(false);
});

test('the cycle is played on the map, and a vehicle is where the schedule has it', async () => {
  const text = LOOP.replace('capacity 3', 'capacity 1').replace('keep 2 paths', 'times fixed');
  const page = await savedReport(['solve'], text);
  const map = mapOf(page);
  const slider = page.getByRole('slider', { name: 'Time in the cycle' });
  const { Dock, North } = await placesOf(map);
  // The cycle takes 140 s, and the vehicle is halfway along this lane twice in it.
  const isHalfway = async (step) => {
    await slider.fill(String(step));
    const [x, y] = (await map.locator('.vehicle').getAttribute('transform')).match(/[\d.]+/g).map(Number);
    const dock = await map
      .locator('.zone rect')
      .first()
      .evaluate((own) => [own.x.baseVal.value + 8, own.y.baseVal.value + 8]);
    return Math.hypot(x - dock[0] - (North.x - Dock.x) / 2, y - dock[1] - (North.y - Dock.y) / 2) < 2;
  };
  const halfway = [];
  for (const seconds of [10, 40, 60, 130]) halfway.push(await isHalfway(Math.round((1000 * seconds) / 140)));
  expect(halfway).toEqual([false, true, false, true]);

  await page.getByRole('button', { name: 'Play the cycle' }).click();
  await expect.poll(() => slider.inputValue()).not.toBe('929');
  await page.getByRole('button', { name: 'Pause the cycle' }).click();
  await page.getByRole('button', { name: 'Hide the vehicles' }).click();
  await expect.poll(() => map.locator('.vehicle').count()).toBe(0);
  await textOf(page.getByRole('table', { name: 'The moves' })).toMatch(
    /Supply drives from Dock to North\.[^]*Supply arrives in Line and starts drop\./,
  );
});

test('the way into deadlock is stepped through on a map, under any names', async () => {
  const text = `zone "<b>" at (5, 5), __proto__ at (5, 5), "${'long '.repeat(30)}"
    lane "<b>" <-> __proto__ <-> "${'long '.repeat(30)}" time 1
    process East { trip "</svg>" from "<b>" to __proto__ }
    process West { trip go from __proto__ to "<b>" }`;
  const page = await savedReport(['states'], text);
  const map = mapOf(page, 'Where they stand');
  await expect.poll(() => map.locator('.vehicle.stands').count()).toBe(2);
  expect(await map.locator('.awaits').count()).toBe(2);
  expect(await map.locator('.label').allTextContents()).toEqual(['<b>', '__proto__', expect.stringContaining('…')]);
  await page.getByRole('button', { name: 'Step back' }).click();
  await expect.poll(() => map.locator('.vehicle').count()).toBe(1);
  expect(await map.locator('.stands, .awaits').count()).toBe(0);
});

test('200 zones without positions form their grid, no labels overlap, and the other charts fold the zones', async () => {
  const page = await savedReport(['solve', '--rules', '0'], grid(10, 20), { viewport: { width: 1000, height: 800 } });
  const map = mapOf(page);
  const places = Object.values(await placesOf(map));
  expect(['x', 'y'].map((axis) => new Set(places.map((own) => Math.round(own[axis]))).size)).toEqual([20, 10]);
  const labels = () =>
    map.locator('.label').evaluateAll((all) => {
      const boxes = all.map((label) => label.getBBox());
      const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 11;
      return { count: boxes.length, overlaps: boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b))).length };
    });
  expect(await labels()).toEqual({ count: expect.toSatisfy((count) => count > 10 && count < 100), overlaps: 0 });
  for (const key of ['+', '+', '+']) await map.press(key);
  await expect.poll(labels).toEqual({ count: expect.toSatisfy((count) => count >= 200), overlaps: 0 });

  expect(await page.getByRole('group', { name: 'Use of resources' }).locator('rect.idle').count()).toBe(9);
  await textOf(section(page, 'Behaviour')).toContain('a row for each resource and the 8 fullest zones');
  await unfold(page, 'What now?');
  await page.getByRole('button', { name: 'Empty the system' }).click();
  const rows = page.getByRole('table', { name: 'Jobs of Move' }).getByRole('rowheader');
  await expect.poll(() => rows.allInnerTexts()).toEqual(['go', 'drop']);
  await page.getByLabel('Put a Move job on a lane').selectOption({ index: 1 });
  await expect.poll(() => rows.count()).toBe(3);
});
