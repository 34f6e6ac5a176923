import { expect, test } from 'vitest';
import { refusalOf } from '../formats/support.js';
import { importedLayout } from './layouts.js';

const GRAPH = `building_name: shed
levels:
  L1:
    lanes:
    - [0, 1, &slow {speed_limit: 0.5}]
    - [1, 0, *slow]
    - [1, 2, {door_name: gate, mutex: aisle}]
    - [2, 3, {<<: *slow, is_bidirectional: true}]
    vertices:
    - [0, 0, {name: '', spawn_robot_name: r1}]
    - [3, 4, {name: 007}]
    - [3, 0, {name: 007}]
    - [5, 0, {name: v0}]
`;

const BUILDING = `name: shed
reference_level_name: L1
levels:
  L2:
    elevation: 4
    fiducials: [[0, 0, a], [200, 0, b]]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]
    vertices:
      - [200, 0, 0, ""]
      - [0, 0, 0, ward, {dropoff_ingestor: [1, bed]}]
  L1:
    elevation: 0
    fiducials: [[0, 0, a], [100, 0, b]]
    measurements:
      - [0, 1, {distance: [3, 10]}]
    doors:
      - [3, 4, {name: [1, gate]}]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0], mutex: [1, ""]}]
      - [0, 2, {bidirectional: [4, false], graph_idx: [2, 1], speed_limit: [3, 0.5], mutex: [1, aisle]}]
    vertices:
      - [0, 0, 0, store, {pickup_dispenser: [1, shelf]}]
      - [100, 0, 0, ""]
      - [0, 30, 0, yard]
      - [50, -10, 0, ""]
      - [50, 10, 0, ""]
lifts:
  Lift: {x: 100, y: 0, yaw: 0, width: 2, depth: 2, reference_floor_name: L1, level_doors: {L1: [d], L2: [d]}}
`;

test('a graph has directed lanes, and each vertex gets a name of its own', async () => {
  const { from, lanes, vehicles, warnings } = await importedLayout(GRAPH);
  expect([from, vehicles]).toEqual(['rmf', 1]);
  expect(lanes).toEqual(['v0 2 <-> 007 10', '007 -> 007 2 12 + aisle', '007 2 <-> v0 4']);
  expect(warnings).toMatch(/param doorTime = 8 s[^]*gets a number: `007 2`/);
});

test('a building is scaled by measurements and fiducials, and its lift joins the levels', async () => {
  const { lanes, zones, warnings, text } = await importedLayout(BUILDING);
  expect(lanes).toEqual([
    'store -> L1_1 18 + Lift',
    'L1_1 -> store 18',
    'L2_0 -> ward 10',
    'ward -> L2_0 10 + Lift',
    'L1_1 <-> L2_0 20 + Lift',
  ]);
  expect(zones).toEqual({ store: [0, 0], L1_1: [10, 0], L2_0: [22, 0], ward: [12, 0] });
  expect(warnings).toContain('It leaves out `1`. Choose one with --select.');
  expect(text).toContain('from store to ward and drives back');
});

test("another graph can be chosen, and an image's second coordinate points down", async () => {
  const { lanes, zones } = await importedLayout(BUILDING, { select: '1' });
  expect([lanes, zones.yard]).toEqual([['store -> yard 6 + aisle'], [0, -3]]);
});

test.each([
  ['reference_image', [0.05, 0], 'a pixel is taken to be 0.05 m'],
  ['cartesian_meters', [1, 0], 'speed'],
  ['wgs84', [111_319.491, 0], 'speed'],
])('coordinates in %s become metres', async (system, position, warning) => {
  const file = `coordinate_system: ${system}\nlevels: {L1: {vertices: [[0, 0, 0, a], [1, 0, 0, b]], lanes: [[0, 1, {}]]}}`;
  expect(await importedLayout(file)).toMatchObject({
    zones: { b: position },
    warnings: expect.stringContaining(warning),
  });
});

test.each([
  [GRAPH.replace('[2, 3,', '[2, 4,'), 8, 'An entry of `lanes` names the vertex 4, but its level has 4 vertices'],
  [GRAPH.replace('[5, 0,', '[5, far,'), 13, 'must be a number, but is `far`'],
  [GRAPH.replace('    vertices', '\tvertices'), 9, 'not valid YAML'],
  [BUILDING.replace('[3, 10]', '[3, 0]'), 16, 'gives no scale'],
  [BUILDING.replace('level_name: L1', 'level_name: L9'), 2, 'names the level `L9`'],
])('a fault is refused at its line: %#', async (file, line, cause) => {
  expect(await refusalOf(file, { name: 'shed.yaml' })).toMatchObject({ line, message: expect.stringContaining(cause) });
});
