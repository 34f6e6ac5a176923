import { expect, test } from 'vitest';
import { formatModel } from '../../src/language/format.js';
import { refusalOf } from '../formats/support.js';
import { analyse } from '../support/models.js';
import { importedLayout } from './layouts.js';

const point = (name, x = 0, y = 0) => `<point name="${name}" positionX="${x}" positionY="${y}" type="HALT_POSITION"/>`;
const path = (from, to, length, forward, reverse = 0, locked = false) =>
  `<path name="${from}${to}" sourcePoint="${from}" destinationPoint="${to}" length="${length}" maxVelocity="${forward}" maxReverseVelocity="${reverse}" locked="${locked}"/>`;
const vehicle = (name, forward, reverse = forward) =>
  `<vehicle name="${name}" maxVelocity="${forward}" maxReverseVelocity="${reverse}"/>`;
const location = (name, type, linked) => `<location name="${name}" type="${type}"><link point="${linked}"/></location>`;
const block = (name, type, ...members) =>
  `<block name="${name}" type="${type}">${members.map((member) => `<member name="${member}"/>`).join('')}</block>`;
const plant = (...parts) =>
  ['<?xml version="1.0"?>', '<!-- <pnml> -->', '<model version="6.0.0">', ...parts, '</model>'].join('\n');

const POINTS = [point('A'), point('B', 4000), point('C', 4000, -2500)];
const RING = [...POINTS, path('A', 'B', 4000, 1000), path('B', 'C', 3000, 500), path('C', 'A', 5000, 1000)];

test('points are zones in metres, and a path takes its length over its velocity in each direction', async () => {
  const paths = [path('A', 'B', 4000, 1000, 1000), path('B', 'C', 3000, 1500, 500), path('A', 'C', 5000, 0, 1000)];
  const { from, zones, lanes, vehicles, text } = await importedLayout(plant(...POINTS, ...paths, vehicle('V', 2000)));
  expect({ from, zones, vehicles }).toEqual({
    from: 'opentcs',
    zones: { A: [0, 0], B: [4, 0], C: [4, -2.5] },
    vehicles: 1,
  });
  expect(lanes).toEqual(['A <-> B 4', 'B -> C 2', 'C -> B 6', 'C -> A 5']);
  expect(formatModel(text)).toBe(text);
});

test('older files name their positions otherwise, or have them only in the drawing', async () => {
  const old = plant(...RING).replace(/position([XY])/g, (_, axis) => `${axis.toLowerCase()}Position`);
  expect((await importedLayout(old)).zones.C).toEqual([4, -2.5]);
  const drawn = [...'AB'].map(
    (name, index) =>
      `<modelLayoutElement visualizedObjectName="${name}"><property name="POSITION_X" value="${index}000"/><property name="POSITION_Y" value="500"/></modelLayoutElement>`,
  );
  const unplaced = plant(
    point('A'),
    point('B'),
    path('A', 'B', 1, 1),
    `<visualLayout>${drawn.join('')}</visualLayout>`,
  );
  expect((await importedLayout(unplaced)).zones).toEqual({ A: [0, 0.5], B: [1, 0.5] });
});

test('the fleet caps the speed, and one that cannot reverse goes one way', async () => {
  const { lanes, warnings, vehicles } = await importedLayout(
    plant(...POINTS, path('A', 'B', 4000, 2000, 500), vehicle('V', 800, 0), vehicle('W', 500, 0)),
  );
  expect([lanes, vehicles]).toEqual([['A -> B 5'], 2]);
  for (const cause of [
    'differ in their `maxVelocity`',
    'top speed',
    'No vehicle can reverse',
    'to or from these zones: `C`',
  ])
    expect(warnings).toContain(cause);
});

test('locked paths, loops and the slower of parallel paths are left out with a warning', async () => {
  const quicker = path('A', 'B', 1000, 1000).replace('"AB"', '"short"');
  const { lanes, warnings } = await importedLayout(
    plant(...RING, path('A', 'C', 1, 1, 1, true), path('B', 'B', 1, 1), quicker, path('B', 'A', 0, 1)),
  );
  expect(lanes).toEqual(['A -> B 1', 'B -> C 6', 'C -> A 5', 'B -> A 0']);
  for (const cause of [
    'Locked paths are left out: `AC`',
    'itself are left out: `B -> B`',
    'quickest is kept',
    'no time: `B -> A`',
  ])
    expect(warnings).toContain(cause);
});

test('a block is held on its paths and on the lanes into its points', async () => {
  const blocks = [block('Gate', 'SINGLE_VEHICLE_ONLY', 'AB', 'B', 'C'), block('Aisle', 'SAME_DIRECTION_ONLY', 'CA')];
  const { lanes, warnings, text } = await importedLayout(
    plant(...RING, ...blocks, location('In', 'T', 'A'), location('Out', 'T', 'C')),
  );
  expect(lanes).toEqual(['A -> B 4 + Gate', 'B -> C 6 + Gate', 'C -> A 5']);
  expect(text).toContain('stage unload uses AGV + C + Gate');
  expect(warnings).toMatch(/`SAME_DIRECTION_ONLY` are left out.*`Aisle`/);
});

test('the example is a round trip between stations for loads, which solves and thins as it is', async () => {
  const types = '<locationType name="T"><allowedOperation name="Load"/></locationType>';
  const stations = [location('Charger', 'Plug', 'A'), location('In', 'T', 'B'), location('Out', 'T', 'C')];
  const { text, warnings } = await importedLayout(plant(...RING, vehicle('V', 1000), types, ...stations));
  expect(warnings).toBe('');
  expect(text).toMatch(/Charger: A\n[^]*only an example[^]*from In to Out and drives back/);
  // One vehicle takes 15 s for the ring, and 30 s at each station.
  for (const analysis of ['solve', 'thin'])
    expect((await analyse(analysis, text)).throughput.total).toBeCloseTo(3600 / 75, 3);
});

test('names stay text, and the names that the import adds give way', async () => {
  const names = ['AGV', 'a &quot;b&quot; \\&#10;}'];
  const { zones, text } = await importedLayout(
    plant(...names.map((name, index) => point(name, index)), path(names[0], names[1], 1, 1)),
  );
  expect(Object.keys(zones)).toEqual(['AGV', 'a "b" \\ }']);
  expect(text).toContain('uses "AGV 2" + AGV');
});

test.each([
  [path('A', 'Z', 1, 1), 'The path `AZ` ends at the point `Z`, which the file does not have.'],
  [path('A', 'B', -1, 1), 'The path `AB` has the `length` `-1`, which is negative.'],
  [path('A', 'B', 1, 'fast'), 'The path `AB` has the `maxVelocity` `fast`, which is not a number.'],
  [point('A'), 'The point `A` is already in line 4.'],
  [
    block('Gate', 'SINGLE_VEHICLE_ONLY', 'Z'),
    'The block `Gate` names the path or the point `Z`, which the file does not have.',
  ],
])('%s is refused at its line', async (part, message) => {
  expect(await refusalOf(plant(...POINTS, part))).toMatchObject({ code: 'bad-layout', line: 7, message });
});
