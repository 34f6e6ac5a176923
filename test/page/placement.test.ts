import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placement } from '../../client/webview/map/placement.js';

function neighboursOf(zones, lanes) {
  const neighbours = Array.from({ length: zones }, () => []);
  for (const [a, b] of lanes.filter(([a, b]) => a !== b && Math.max(a, b) < zones)) {
    if (neighbours[a].includes(b)) continue;
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

test('a ladder without positions lies level, with its first zone at the top left', () => {
  const ladder = neighboursOf(
    6,
    ['01', '12', '34', '45', '03', '14', '25'].map((lane) => [...lane].map(Number)),
  );
  const points = placement(Array(6).fill(undefined), ladder);
  expect(points.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`)).toEqual([
    '0 0',
    '1 0',
    '2 0',
    '0 1',
    '1 1',
    '2 1',
  ]);
});

test('a zone without a position goes between its neighbours', () => {
  const line = neighboursOf(3, [
    [0, 1],
    [1, 2],
  ]);
  const [a, b, c] = placement([[0, 0], undefined, [3000, 4000]], line);
  expect((c.y - a.y) / (c.x - a.x)).toBeCloseTo(-4 / 3);
  expect([b.x, b.y]).toEqual([expect.closeTo((a.x + c.x) / 2, 1), expect.closeTo((a.y + c.y) / 2, 1)]);
});

test('any zones, lanes and positions give each zone a finite point of its own, and the same each time', () => {
  const coordinate = fc.constantFrom(0, 1, 2, -3, 1e-300, 1e308, -1e308);
  const positions = fc.array(fc.option(fc.tuple(coordinate, coordinate), { nil: undefined, freq: 2 }), {
    minLength: 1,
  });
  const lanes = fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { maxLength: 20, size: 'max' });
  const holds = (own, pairs) => {
    const neighbours = neighboursOf(own.length, pairs);
    const points = placement(own, neighbours);
    expect(points.flatMap(({ x, y }) => [x, y]).filter(Number.isFinite)).toHaveLength(2 * own.length);
    expect(new Set(points.map(({ x, y }) => `${x} ${y}`)).size).toBe(own.length);
    expect(placement(own, neighbours)).toEqual(points);
  };
  fc.assert(fc.property(positions, lanes, holds), { seed: 1, numRuns: 200 });
});
