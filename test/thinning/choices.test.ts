import { describe, expect, test } from 'vitest';
import { describeThin } from '../../src/cli/print/thin.js';
import { applyThinning } from '../../src/index.js';
import { compile } from '../../src/language/compile.js';
import { outlineOf } from '../../src/page/outline.js';
import { withRegions } from '../../src/studies/regions.js';
import { smallLayout, textOf } from '../layouts/small-layouts.js';
import { gainText, pathNotes } from '../../src/wording/layouts.js';
import { analyse, model, systemOf } from '../support/models.js';

const thin = (text, options = {}) => analyse('thin', text, { rules: 0, ...options });
const solved = async (text) => (await analyse('solve', text, { rules: 0 })).throughput.total;
const printed = (report, text, hasDetails = false) =>
  describeThin(report, { outline: outlineOf(systemOf(text)), hasDetails })
    .join(' ')
    .replace(/ +/g, ' ');
const expectSame = (value, other) => expect(value / other).toBeCloseTo(1, 5);

/** Two missions meet head-on unless they take different sides of a square. */
const square = (lane = 'lane', rest = 'keep 2 paths', cost = '') => `
zone A, B, North, South
resource AGV capacity 2
${lane} A <-> North <-> B time 2
${lane} A <-> South <-> B time 2.5${cost}
process East { trip go from A to B uses AGV }
process West { trip go from B to A uses AGV }
mix East = 1, West = 1
${rest}
`;
const PARTING = square().replace('zone A, B, North, South', 'zone A, B capacity 2\nzone North, South');

describe('the model that Apply writes solves to the reported figure, and thinning it again keeps it', () => {
  const edits = [
    (text) => `${text}\nkeep 3 paths`,
    (text) => text.replace(/^lane (A <-> B|C <-> D)/gm, 'oneway $1'),
    (text) => `${text}\nkeep 4 lanes`,
    (text) => `${text.replace(/^lane .*/gm, '$& cost 10')}\nbudget 45`,
  ];
  const cases = [0, 1, 2, 4, 6, 7, 9, 11].map((seed, index) => [seed, index % 4, index === 5 || index === 6]);
  test.each(cases)('seed %i, budget %i', async (seed, edit, isFixed) => {
    const text = edits[edit](textOf(smallLayout(seed, { isFixed })));
    const report = await thin(text);
    const applied = applyThinning(text, report);
    expect(applied).not.toBe(text);
    expect(compile(applied).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expectSame(await solved(applied), report.throughput.total);
    const again = await thin(applied);
    expect([again.kept, again.cost, applyThinning(applied, again)]).toEqual([report.kept, report.cost, applied]);
  });
});

test('Apply closes the other direction of each one-way lane, and names only the paths that are left', async () => {
  const text = square('oneway', '').replaceAll('North', '"far side"');
  const report = await thin(text);
  expect(report.lanes.used).toContainEqual({ from: 'A', to: 'far side', directions: 'one', oneway: true });
  expect(applyThinning(text, report).slice(text.length).trim().split('\n')).toEqual([
    'drop lane "far side" -> A',
    'drop lane B -> "far side"',
    'drop lane A -> South',
    'drop lane South -> B',
  ]);
  expect(report.quickest.breaks).toContain('takes the one-way lane A <-> far side both ways');
  expect(applyThinning(PARTING, await thin(PARTING))).toMatch(
    /drop go\(A -> South -> B\)\n}[^]*drop go\(B -> North -> A\)/,
  );
});

describe('the obvious plan', () => {
  test('has the throughput of the model with one candidate for each trip', async () => {
    const report = await thin(PARTING);
    const quickest = await solved(PARTING.replaceAll('uses AGV }', 'uses AGV paths 1 }'));
    expectSame(report.quickest.throughput.total, quickest);
    expectSame(1 + report.quickest.gain, report.throughput.total / quickest);
    expect(printed(report, PARTING)).toMatch(/Keep 2 of 4 paths/);
    expect(printed(report, PARTING)).toMatch(/This is [\d.]+% more than with the quickest paths/);
  });

  test('is said to break a budget or a pin', async () => {
    const text = square('lane', 'budget 5')
      .replace('time 2\n', 'time 2 cost 3\n')
      .replace('AGV }', 'AGV\npin go(A -> South -> B) }');
    expect((await thin(text)).quickest).toMatchObject({
      cost: 6,
      breaks: ['costs 6 where 5 is allowed', 'lacks the pinned go(A -> South -> B)'],
    });
  });
});

describe('further paths', () => {
  test('cannot help if there are none, or if one vehicle is on its quickest path', async () => {
    expect((await thin(PARTING)).furtherPaths).toEqual({ trips: [], couldHelp: false, bound: null });
    const alone = square().replace('AGV capacity 2', 'AGV').replaceAll('uses AGV }', 'uses AGV paths 1 }');
    const report = await thin(alone);
    expect([report.furtherPaths.trips.length, report.furtherPaths.couldHelp, report.quickest.isResult]).toEqual([
      2,
      false,
      true,
    ]);
  });

  test('may meet a demand more cheaply, though they cannot raise the throughput', async () => {
    const text = `zone A, B, C resource AGV
      lane A -> B time 1 cost 500
      lane A -> C -> B time 1
      process P { trip go from A to B uses AGV paths 1 demand 0.1 }`;
    const report = await thin(text, { meetDemand: true });
    const wider = await thin(text.replace('paths 1', 'paths 2'), { meetDemand: true });
    expect([report.cost, report.furtherPaths.couldHelp, wider.cost]).toEqual([500, true, 0]);
    expect(printed(report, text)).toContain('More of them might meet the demand at a lower cost.');
    expect((await thin(text)).furtherPaths.couldHelp).toBe(false);
  });

  test('are given no share of gain over an estimate that the bound lies within', async () => {
    const report = await thin(square().replaceAll('uses AGV }', 'uses AGV paths 1 }'));
    const notesAt = (share) => {
      const total = share * report.furtherPaths.bound;
      const throughput = { total, lower: 0.99 * total, upper: 1.01 * total };
      return pathNotes({ ...report, status: 'estimated', throughput }).at(-1);
    };
    expect(notesAt(1.001)).toContain('which this estimate cannot be told from');
    expect(notesAt(0.7)).toContain('which is about 42.9% more');
  });

  test.each([0, 2, 4, 5])('never exceed the bound, seed %i', async (seed) => {
    const text = textOf(smallLayout(seed));
    const { furtherPaths } = await thin(text.replace(/paths \d/g, 'paths 1'));
    expect(furtherPaths.bound).toBeGreaterThanOrEqual(await solved(text.replace(/paths \d/g, 'paths 20')));
  });

  test('are bounded by the zones where a trip uses no vehicle', async () => {
    const text =
      'zone A, B, C\nlane A -> B time 2\nlane A -> C -> B time 1.5\nprocess P { trip go from A to B paths 1 }';
    expectSame((await thin(text)).furtherPaths.bound, 1 / 1.5);
  });
});

test('closing, opening or turning a lane is worth what the model then makes', async () => {
  const text = model('ladder-oneway').replace('capacity 3', 'capacity 2');
  const { sharedWorth, worth } = await thin(text);
  expect(new Set(sharedWorth.map(({ kind }) => kind))).toEqual(new Set(['lane', 'direction']));
  expect(worth.filter(({ path }) => path)).toHaveLength(9);
  const possible = sharedWorth.filter(({ routes }) => routes);
  expect(possible.length).toBeGreaterThan(1);
  for (const { routes, throughput, kind, kept, from, to } of possible) {
    const paths = Object.values(routes).flatMap(({ trips }) => trips.go.map((zones) => zones.join()));
    expect(paths.some((path) => path.includes(`${from},${to}`))).toBe(kind === 'lane' && !kept);
    const dropped = worth.filter(({ path }) => !paths.includes(path.join()));
    const written = dropped.reduce(
      (edited, { process, path }) => edited.replace(`${process} {`, `$&\ndrop go(${path.join(' -> ')})`),
      text,
    );
    expect(throughput.total / (await solved(written))).toBeCloseTo(1, 3);
  }
});

test.each([
  ['paths', PARTING],
  ['lanes', PARTING.replace('2 paths', '4 lanes')],
  ['paths', `times fixed\n${PARTING}round 2`],
])('each point of a curve of %s is the result under that budget', async (measure, text) => {
  const { curve } = await thin(text, { curve: true });
  expect([curve.measure, curve.points.length > 1 || text.includes('fixed')]).toEqual([measure, true]);
  for (const { budget, total } of curve.points)
    expectSame((await thin(text.replace(/keep \d/, `keep ${budget}`))).throughput.total, total);
});

describe('money', () => {
  const text = model('costs');

  test('the report says what is paid for, and what a part gives for its cost', async () => {
    const report = await thin(text);
    expect([report.cost, report.bought.reduce((sum, { cost }) => sum + cost, 0)]).toEqual([5700, 5700]);
    expect(printed(report, text)).toMatch(/^Spend 5,700 of 6,300 for 0.5079 per unit of time, proved optimal/);
    const added = report.worth.find(({ process, part }) => process === 'P2' && part === 'op2b');
    expect([added.costChange, added.perCost]).toEqual([200 + 1500, added.change / 1700]);
    expect(report.sharedWorth).toMatchObject([
      { name: 'R1', kept: false, costChange: 1500 + 800 + 200 },
      { name: 'R2', kept: true, throughput: null },
    ]);
    expect(report.runnersUp.selections.map(({ cost }) => cost)).toEqual([5300, 6200, 5300]);
  });

  test.each([
    text,
    `times fixed\n${square('lane', 'budget 7\nround 2', ' cost 1.5').replace('time 2\n', 'time 2 cost 2.25\n')}`,
  ])('the curve has exactly the costs at which more money buys more', async (priced) => {
    const under = (budget) => thin(priced.replace(/^budget .*/m, `budget ${budget}`));
    const { curve, omitted } = await thin(priced, { curve: true });
    const { points } = curve;
    expect([curve.measure, omitted, points.length > 1]).toEqual(['cost', undefined, true]);
    for (const [index, { budget, cost, total }] of points.entries()) {
      if (points.length > 6 && index % 3 !== 1) continue;
      expect(cost).toBe(budget);
      expectSame((await under(budget)).throughput.total, total);
      if (index > 0) expectSame((await under(budget - 0.01)).throughput.total, points[index - 1].total);
    }
  });

  test('the headline of a search for the demand gives the margin or the shortfall', async () => {
    const demanded = model('demand-costs');
    const headlineOf = async (own) => printed(await thin(own, { meetDemand: true }), own);
    expect(await headlineOf(demanded)).toMatch(/^Spend 8,300 to meet the demand, with 4.4% to spare, proved cheapest/);
    expect(await headlineOf(`${demanded}budget 8000`)).toMatch(/^The best selection falls 6.0% short of the demand/);
    expect(await headlineOf(demanded.replace(/ cost \d+/g, ''))).toMatch(
      /^Keep \d of 8 stages to meet the demand.*fewest/,
    );
  });
});

test('a sweep tells selections apart by their paths', () => {
  const point = (via) => ({ kept: { P: { stages: ['go'], edges: [], trips: { go: [['A', via, 'B']] } } } });
  expect(withRegions(['C', 'D', 'C'].map(point)).points.map(({ selection }) => selection)).toEqual([0, 1, 0]);
});

describe('exports of a layout', () => {
  const exported = async (text, to, options = {}) => (await analyse('export', text, { to, ...options })).text;
  const timed = square('oneway', '').replace(/time [\d.]+/g, '$& s');

  test('paths come as CSV and JSON, thinned or as they stand, and names stay text', async () => {
    expect((await exported(timed.replaceAll('North', '"=1+1"'), 'paths', { thin: true })).split('\r\n')).toEqual([
      'process,trip,path,step,from,to,time (s),lane is used',
      "East,go,1,1,A,'=1+1,2,one way",
      "East,go,1,2,'=1+1,B,2,one way",
      'West,go,1,1,B,South,2.5,one way',
      'West,go,1,2,South,A,2.5,one way',
      '',
    ]);
    const { paths, lanes } = JSON.parse(await exported(timed, 'paths-json'));
    expect([paths.length, paths[1], lanes[0]]).toEqual([
      4,
      { process: 'East', trip: 'go', zones: ['A', 'South', 'B'], time: 5 },
      { from: 'A', to: 'North', directions: 'both', oneway: true },
    ]);
    const { diagnostics } = await analyse('export', model('paper'), { to: 'paths' });
    expect(diagnostics[0].message).toContain('no `trip` in service');
  });

  test('paths that break a budget or a one-way lane come with a warning, until the model is thinned', async () => {
    const warnings = async (text, options) =>
      (await analyse('export', text, { to: 'paths', ...options })).diagnostics
        .filter(({ code }) => code === 'not-thinned')
        .map(({ message }) => message);
    for (const [text, fault] of [
      [square(), 'it uses 4 paths where 2 are allowed.'],
      [square('lane', '').replace('AGV }', 'AGV keep 1 path }'), 'it gives East 2 paths where 1 is allowed.'],
      [square('oneway', ''), 'it takes the one-way lane A <-> North both ways'],
    ]) {
      expect(await warnings(text)).toEqual([expect.stringContaining(fault)]);
      expect(await warnings(text, { thin: true })).toEqual([]);
      expect(await warnings(applyThinning(text, await thin(text)))).toEqual([]);
    }
  });

  test('flows, the graph and the controller have the kept paths only', async () => {
    const texts = await Promise.all(
      ['flows', 'dot', 'json'].map((to) => exported(`${timed}round 2`, to, { thin: true })),
    );
    expect(texts[0].match(/^,lane,\w+,\w+/gm)).toEqual([
      ',lane,A,North',
      ',lane,North,B',
      ',lane,South,A',
      ',lane,B,South',
    ]);
    expect(texts[1].match(/\w → \w+ → \w: \d s/g)).toEqual(['A → North → B: 4 s', 'B → South → A: 5 s']);
    expect([texts[2].includes('A → North'), texts[2].includes('A → South')]).toEqual([true, false]);
  });
});

test.each([
  ['bounded', 3, 'about 50% more than was found with the quickest paths'],
  ['bounded', 2.5, 'about 50% more than with the quickest paths'],
  ['estimated', 3, 'not clearly different from the quickest paths'],
])('quickest paths whose figure is %s, up to %d, are compared as far as that allows', (status, upper, text) => {
  const quickest = { gain: 0.5, throughput: { status, total: 2, lower: 2, upper } };
  expect(gainText({ status, throughput: { total: 3, lower: 3, upper: 4 }, quickest })).toBe(text);
});
