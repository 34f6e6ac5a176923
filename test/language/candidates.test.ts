import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { LaneNetwork, quickestPaths } from '../../src/model/quickest-paths.js';
import { zoneNames, zonesOf } from '../../src/model/trips.js';
import { gridText } from '../support/grids.js';
import { systemOf } from '../support/models.js';
import { runs } from './random-text.js';

const ZONES = 7;
const pair = fc.tuple(fc.nat(ZONES - 1), fc.nat(ZONES - 1)).filter(([from, to]) => from !== to);
/** Times are tenths, whose sums tie often and are rounded differently. */
const layouts = fc
  .uniqueArray(fc.tuple(pair, fc.nat(4), fc.boolean()), { maxLength: 24, size: 'max', selector: ([ends]) => `${ends}` })
  .map((written) =>
    written.map(([[from, to], tenths, isTwoWay]) => ({
      from,
      to,
      tenths,
      directions: isTwoWay && !written.some(([ends]) => `${ends}` === `${to},${from}`) ? 'both' : 'one',
      time: tenths === 0 ? { kind: 'instant' } : { kind: 'exponential', mean: tenths / 10 },
      needs: [],
    })),
  );

function allPathsInOrder(lanes, zones, target, used = []) {
  if (zones.at(-1) === target)
    return [{ zones, used, tenths: used.reduce((sum, lane) => sum + lanes[lane].tenths, 0) }];
  const paths = lanes.flatMap(({ from, to, directions }, lane) => {
    const next = from === zones.at(-1) ? to : directions === 'both' && to === zones.at(-1) ? from : undefined;
    return next === undefined || zones.includes(next)
      ? []
      : allPathsInOrder(lanes, [...zones, next], target, [...used, lane]);
  });
  const byLanes = (a, b) => a.used.map((lane, index) => lane - b.used[index]).find(Boolean);
  return paths.sort((a, b) => a.tenths - b.tenths || a.used.length - b.used.length || byLanes(a, b));
}

test('the paths come in the order that listing all of them and sorting them in whole numbers gives', () => {
  let most = 0;
  fc.assert(
    fc.property(layouts, pair, (lanes, [from, to]) => {
      const found = [...quickestPaths(new LaneNetwork(lanes, ZONES), from, to)].map((path) => `${zonesOf(path)}`);
      expect(found).toEqual(allPathsInOrder(lanes, [from], to).map(({ zones }) => `${zones}`));
      most = Math.max(most, found.length);
    }),
    runs(400),
  );
  expect(most).toBeGreaterThan(30);
});

test.each([
  ['', ['A B', 'A D B', 'A C B', 'A E B'], true],
  ['paths 2', ['A B', 'A D B'], true],
  ['paths 5', ['A B', 'A D B', 'A C B', 'A E B', 'A F B'], undefined],
  ['paths 9', ['A B', 'A D B', 'A C B', 'A E B', 'A F B'], undefined],
])('a trip with `%s` has its candidates, and says whether there are more', (clause, paths, hasMore) => {
  const system = systemOf(`zone A, B, C, D, E, F
    lane A -> F -> B time uniform(1 min, 3 min)
    lane A -> E -> B time 1 min
    lane C -> B time 1 s  lane A -> D time 7 s  lane D -> B time 4 s  lane A -> C time 10 s
    lane A -> B time 11 s
    process P { trip go from A to B ${clause} }`);
  const { trip } = system.processes[0].stages[0];
  expect(trip.paths.map((path) => zoneNames(system, path).join(' '))).toEqual(paths);
  expect(trip.hasMore).toBe(hasMore);
});

test('a grid of 1,000 zones with equal times is checked without listing its paths', () => {
  const text = `${gridText({ rows: 32, missions: 6, paths: 8 })}\nkeep 14 paths\nkeep 900 lanes`;
  const before = process.cpuUsage();
  const { system, diagnostics } = compile(text);
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(10);
  expect(diagnostics.filter(({ code }) => code !== 'idle-budget')).toEqual([]);
  const trips = system.processes.flatMap(({ stages }) => stages.flatMap(({ trip }) => trip ?? []));
  expect(trips.map(({ paths, hasMore }) => [paths.length, hasMore])).toEqual(Array(12).fill([8, true]));
});
