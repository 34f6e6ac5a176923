import { expect, test } from 'vitest';
import { writtenEdgesOf } from '../../src/plant/names.js';
import { buildPlant } from '../../src/plant/plant.js';
import { systemOf } from '../support/models.js';

const system = systemOf(`times fixed
resource In, Mill, Wash
resource Pallet capacity 3
carrier Robot hands 2 pick 3 place 4 travel 1
changeover Mill time 5
process P {
  stage load uses In + 2 * Pallet time 1 wait 6
  stage mill uses Mill(rough -> fine) + Pallet time 9
  stage wash uses Wash time 2
  route load -> (mill | wash) by Robot
  route mill -> wash
  limit 4
}`);

function described({ stages, resources }) {
  const use = ({ settings }, { resource, amount }) => {
    const setting = settings?.find((own) => own.resource === resource);
    const names = setting && [setting.needs, setting.leaves].map((index) => resources[resource].settings[index]);
    return `${amount > 1 ? `${amount} ` : ''}${resources[resource].name}${names ? `(${names})` : ''}`;
  };
  return stages.map(
    (stage) => `${stage.name}: ${stage.needs.map((need) => use(stage, need)).join(' + ')}, ${stage.time.value ?? 0}`,
  );
}

test('a carried edge is a pick, a hold and a place', () => {
  const plant = buildPlant(system);
  expect(described(plant)).toEqual([
    'load: In + 2 Pallet, 1',
    'Robot picks from load: Robot(In,In) + hands of Robot + In + 2 Pallet, 3',
    'on Robot after load: hands of Robot, 0',
    'Robot places at mill: Robot(Mill,Mill) + hands of Robot + Mill(rough,rough) + Pallet, 4',
    'mill: Mill(rough,fine) + Pallet, 9',
    'Robot places at wash: Robot(Wash,Wash) + hands of Robot + Wash, 4',
    'wash: Wash, 2',
  ]);
  expect(plant.stages.map(({ successors }) => successors)).toEqual([[1], [2], [3, 5], [4], [6], [6], []]);
  expect(plant.stages.map(({ wait }) => wait).filter(Boolean)).toEqual([6]);
  expect([...plant.capacities]).toEqual([1, 1, 1, 3, 1, 2, 4]);
  const edges = plant.moves.flatMap((move) => writtenEdgesOf(plant, move));
  expect(edges.sort()).toEqual(system.processes[0].edges);
});

test('the hold keeps what the stages that are selected have in common', () => {
  const selection = [
    {
      stages: [0, 1, 2],
      edges: [
        [0, 1],
        [1, 2],
      ],
    },
  ];
  const stages = described(buildPlant(system, selection));
  expect(stages).toContain('on Robot after load: hands of Robot + Pallet, 0');
  expect(stages).toHaveLength(6);
});

test('an edge with two carriers can be served by either', () => {
  const { stages } = buildPlant(
    systemOf(
      'resource A, B carrier X, Y process P { stage a uses A stage b uses B route a -> b by X route a -> b by Y route a -> b }',
    ),
  );
  expect(stages[0].successors.map((next) => stages[next].name)).toEqual(['X picks from a', 'Y picks from a']);
});
