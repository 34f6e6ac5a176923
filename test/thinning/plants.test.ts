import { expect, test } from 'vitest';
import { thin } from '../../src/analysis/thin.js';
import { routesOf } from '../../src/thinning/selections/naming.js';
import { partsOf } from '../../src/wording/drops.js';
import { beyond, pathsOf, plansOf } from '../../src/wording/routes.js';
import { keptSizeText } from '../../src/wording/thinning.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';

const thinBriefly = async (text, options = {}) =>
  (await thin(systemOf(text), options, { ...(await environmentFor(options)), brief: true })).report;

/** Each stage has a machine of its own. */
function processWith(stages, ...lines) {
  const names = stages.split(' ');
  const declared = names.map((name) => `stage ${name} uses M${name} time 1`);
  return `resource ${names.map((name) => `M${name}`).join(', ')}\nprocess P {\n${[...declared, ...lines].join('\n')}\n}`;
}

function routesIn(text) {
  const [process] = systemOf(text).processes;
  return routesOf(process, process.inService);
}

test.each(['auto', 'exhaustive', 'tabu', 'genetic'])('%s keeps the rework of a test that it keeps', async (method) => {
  const { kept, throughput } = await thinBriefly(model('chance-thin'), { method });
  expect(throughput.total).toBeCloseTo(0.635998153917, 5);
  expect(pathsOf(kept.P1)).toEqual([
    'op1b -> op2a -> test',
    'op1b -> op2b -> test',
    'test -> pack = 80%',
    'test -> mend = 20%',
    'mend -> op1b',
  ]);
});

test('forks, joins, outcomes and loops read as they are written', () => {
  const chair = routesIn(
    processWith(
      'cut legs seat fit test mend box bag',
      'route cut -> (legs & seat) -> fit -> test',
      'chance test -> (box | bag) = 95%, mend = 5%',
      'route mend -> test',
    ),
  );
  expect(plansOf(chair, 100)).toBeUndefined();
  expect(pathsOf(chair)).toEqual([
    'cut -> (legs & seat) -> fit -> test',
    'test -> (box | bag) = 95%',
    'test -> mend = 5%',
    'mend -> test',
  ]);
  const fed = routesIn(processWith('a b c d', 'route a -> b', 'route (b & c) -> d'));
  expect(pathsOf(fed)).toEqual(['a -> b', '(b & c) -> d']);
  expect(partsOf(beyond(fed, { stages: ['a', 'b', 'd'], edges: [['a', 'b']] }))).toEqual(['c']);
  const again = routesIn(processWith('a b', 'start a', 'chance a -> a = 12.5%, b = 87.5%'));
  expect(pathsOf(again)).toEqual(['a -> a = 12.5%', 'a -> b = 87.5%']);
});

test('a first stage that an edge leads to begins plans of its own', () => {
  const routes = routesIn(processWith('a b c', 'start a, b', 'route a -> b -> c'));
  expect(plansOf(routes, 10)).toEqual(['a -> b -> c', 'b -> c']);
});

test('a budget on the routes of one process leaves the loop of another alone, and the curve counts edges', async () => {
  const other =
    'process Q {\nstage x uses Ma time 1\nstage y uses Mb time 2\nstage z uses Mb time 1\nroute x -> (y | z)\nkeep 1 route\n}';
  const text = `${processWith('a b', 'start a', 'chance a -> a = 10%, b = 90%')}\n${other}\nmix P = 1, Q = 1`;
  const report = await analyse('thin', text, { curve: true, rules: 0 });
  expect(report.kept.Q.stages).toEqual(['x', 'z']);
  expect(report.curve.measure).toBe('edges');
  expect(keptSizeText(report, { budgets: [{ process: 'Q', measure: 'routes', most: 1 }] })).toBe('1 of 2 routes');
});

test('a budget that only the way of the scrap would fit is refused, with the size that does fit', async () => {
  const text = processWith(
    'a b c',
    'stage bin uses Mb time 1 yield 0',
    'route a -> b -> c',
    'route a -> bin',
    'keep 1 edge',
  );
  const { diagnostics } = await analyse('thin', text);
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: 'budget-too-small', message: expect.stringContaining('needs at least 2 edges') }),
  );
});
