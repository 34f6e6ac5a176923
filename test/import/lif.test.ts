import { expect, test } from 'vitest';
import { importWithQuestions } from '../../src/import/import.js';
import { refusalOf } from '../formats/support.js';
import { importedLayout } from './layouts.js';

const node = (nodeId, x, y, types = ['Tug', 'Fork']) => ({
  nodeId,
  nodePosition: { x, y },
  vehicleTypeNodeProperties: types.map((vehicleTypeId) => ({ vehicleTypeId })),
});
const edge = (startNodeId, endNodeId, ...types) => ({
  edgeId: startNodeId + endNodeId,
  startNodeId,
  endNodeId,
  vehicleTypeEdgeProperties: (types.length > 0 ? types : [{}]).map((own) => ({ vehicleTypeId: 'Tug', ...own })),
});
const lif = (...layouts) =>
  JSON.stringify({ layouts: layouts.map((own, index) => ({ layoutId: `L${index}`, ...own })) }, null, 1);

const NODES = [node('A', 0, 0), node('B', '3', 4), node('C', 3, 0)];

test('an edge takes its length over its speed, and one without a speed is no slower than the others', async () => {
  const edges = [
    edge('A', 'B', { maxSpeed: 2 }),
    edge('B', 'A', { maxSpeed: 2 }),
    edge('B', 'C', { maxSpeed: 0.5 }),
    edge('C', 'A'),
  ];
  const stations = [{ stationId: 'S1', stationName: 'Dock', interactionNodeIds: ['C', 'A'] }];
  const { from, lanes, warnings, text } = await importedLayout(lif({ nodes: NODES, edges, stations }));
  expect([from, lanes]).toEqual(['lif', ['A <-> B 2.5', 'B -> C 8', 'C -> A 1.5']]);
  expect(warnings).toContain('`param speed = 2`');
  expect(text).toContain('Dock (S1): C or A');
});

test('a trajectory gives the length of its curve', async () => {
  const controlPoints = [
    { x: 10, y: 0 },
    { x: 10, y: 10, weight: Math.SQRT1_2 },
    { x: 0, y: 10 },
  ];
  const along = (knotVector) =>
    importedLayout(
      lif({
        nodes: [node('A', 10, 0), node('B', 0, 10)],
        edges: [edge('A', 'B', { trajectory: { degree: 2, knotVector, controlPoints } })],
      }),
    );
  expect((await along([0, 0, 0, 1, 1, 1])).lanes).toEqual([`A -> B ${(5 * Math.PI).toFixed(2)}`]);
  expect(await along([0, 1])).toMatchObject({
    lanes: ['A -> B 14.14'],
    warnings: expect.stringContaining('no valid curve'),
  });
});

test('an edge may end in another layout, which is drawn beside the first if it would lie over it', async () => {
  const { lanes, zones, warnings } = await importedLayout(
    lif(
      { nodes: NODES, edges: [edge('A', 'D')] },
      { nodes: [node('D', 0, 2), node('E', 1, 2)], edges: [edge('D', 'E')] },
    ),
  );
  expect(lanes).toEqual(['A -> D 2', 'D -> E 1']);
  expect(zones).toMatchObject({ A: [0, 0], D: [4, 2], E: [5, 2] });
  expect(warnings).toMatch(/into another layout[^]*set beside them: `L1`/);
});

test('the model is for one type of vehicle, which the user may choose', async () => {
  const fork = { vehicleTypeId: 'Fork', maxSpeed: 0.5 };
  const nodes = [...NODES, node('D', 9, 0, ['Tug'])];
  const file = lif({ nodes, edges: [edge('A', 'B', { maxSpeed: 1 }, fork), edge('C', 'D', {}, fork), edge('B', 'C')] });
  expect((await importedLayout(file)).lanes).toEqual(['A -> B 5', 'C -> D 6', 'B -> C 4']);
  const [{ answers }] = importWithQuestions(Buffer.from(file), {}).questions;
  expect(answers.map(({ label }) => label)).toEqual(['Tug (3 lanes)', 'Fork (1 lane)']);
  expect((await importedLayout(file, answers[1].options)).lanes).toEqual(['A -> B 10']);
  expect((await refusalOf(file, { select: 'Crane' })).message).toContain('no vehicle type `Crane`');
});

test.each([
  [{ edges: [edge('A', 'Z')] }, '"Z"', 'The edge `AZ` ends at the node `Z`, which the file does not have.'],
  [{ edges: [edge('A', 'B', { maxSpeed: -1 })] }, '-1', '`maxSpeed` is negative: `-1`.'],
  [{ nodes: [node('A', 'left', 0)] }, 'left', '`x` must be a number, but is `left`.'],
  [{ edges: 'none' }, 'none', '`edges` must be a list, but is `none`.'],
])('a fault is refused at its line: %#', async (fields, culprit, message) => {
  const file = lif({ nodes: NODES, ...fields });
  const line = file.split('\n').findIndex((text) => text.includes(culprit)) + 1;
  expect(await refusalOf(file)).toMatchObject({ line, message });
});
