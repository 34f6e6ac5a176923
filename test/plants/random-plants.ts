import fc from 'fast-check';

const RESOURCES = 4;

/** Each shape has stages from `a` on. A way is `[from, to]`, and a chance is `[stage, outcomes]`. */
const SHAPES = {
  line: { stages: 'ab', starts: 'a', ways: [['a', 'b']] },
  choice: {
    stages: 'abc',
    starts: 'a',
    ways: [
      ['a', 'b'],
      ['a', 'c'],
    ],
  },
  split: { stages: 'abc', starts: 'a', ways: [], chances: [['a', ['b', 'c']]] },
  loop: { stages: 'abc', starts: 'a', ways: [['a', 'b']], chances: [['b', ['c', 'a']]] },
  again: { stages: 'ab', starts: 'a', ways: [], chances: [['a', ['b', 'a']]] },
  mending: { stages: 'abcd', starts: 'a', ways: [['c', 'a']], chances: [['a', ['bd', 'c']]] },
  fork: {
    stages: 'abcd',
    starts: 'a',
    ways: [
      ['a', 'bc'],
      ['bc', 'd'],
    ],
    parts: 'bc',
  },
  feeders: { stages: 'abc', starts: 'ab', ways: [['ab', 'c']], parts: 'ab' },
  longFeeder: {
    stages: 'abcd',
    starts: 'ac',
    ways: [
      ['a', 'b'],
      ['bc', 'd'],
    ],
    parts: 'abc',
  },
  reworkedPart: { stages: 'abcd', starts: 'ac', ways: [['bc', 'd']], chances: [['a', ['b', 'a']]], parts: 'abc' },
};

/** Small random plants with exponential times, as plain descriptions. `shapes` names those to draw from. */
export function randomPlants({ shapes = Object.keys(SHAPES), hasSettings = true, mostStages = 6 } = {}) {
  const stage = fc.record({
    uses: fc
      .uniqueArray(fc.nat(RESOURCES - 1), { minLength: 1, maxLength: 2, size: 'xsmall' })
      .chain((uses) => fc.constantFrom(uses, uses.slice(0, 1))),
    time: fc.constantFrom(0.5, 1, 1, 2, 3, 0),
    yield: fc.constantFrom(1, 1, 1, 1, 0.8, 0.5),
    setting: fc.constantFrom('x', 'y'),
  });
  const process = fc.record({
    shape: fc.constantFrom(...shapes),
    stages: fc.array(stage, { minLength: 4, maxLength: 4 }),
    odds: fc.constantFrom(0.95, 0.7, 0.5),
    weight: fc.constantFrom(1, 1, 2),
  });
  const breakdowns = fc.constantFrom(null, null, null, null, [5, 1], [300, 40]);
  return fc
    .record({
      resources: fc.array(fc.record({ capacity: fc.constantFrom(1, 1, 2), breakdowns }), {
        minLength: RESOURCES,
        maxLength: RESOURCES,
      }),
      processes: fc.array(process, { minLength: 1, maxLength: 2 }),
      keeps: fc.constantFrom('nothing', 'mix', 'mix', ...(hasSettings ? ['round'] : [])),
      changeover: fc.constantFrom(null, null, null, ...(hasSettings ? [1.5] : [])),
    })
    .map(shaped)
    .filter(({ processes }) => processes.flatMap(({ stages }) => stages).length <= mostStages);
}

function shaped({ resources, processes, keeps, changeover }) {
  const isSwitched = changeover !== null && resources[0].capacity === 1;
  return {
    resources,
    changeover: isSwitched ? changeover : null,
    keeps: processes.length > 1 ? keeps : 'nothing',
    processes: processes.map(({ shape, stages, odds, weight }) => {
      const { stages: names, starts, ways, chances = [], parts = '' } = SHAPES[shape];
      return {
        weight,
        starts: [...starts],
        ways: ways.map((way) => way.map((side) => [...side])),
        chances: chances.map(([stage, [first, second]]) => ({
          stage,
          outcomes: [
            { odds, next: [...first] },
            { odds: 1 - odds, next: [...second] },
          ],
        })),
        stages: [...names].map((name, index) => ({
          ...stages[index],
          name,
          yield: parts.includes(name) || keeps === 'round' ? 1 : stages[index].yield,
          setting: isSwitched && stages[index].uses.includes(0) ? stages[index].setting : null,
        })),
      };
    }),
  };
}

export function plantText({ resources, processes, keeps, changeover }) {
  const group = (names, sign) => (names.length > 1 ? `(${names.join(` ${sign} `)})` : names[0]);
  const processText = ({ stages, starts, ways, chances }, index) => {
    const lines = [
      ...stages.map(({ name, uses, time, yield: good, setting }) => {
        const needs = uses.map((resource) => `R${resource}${resource === 0 && setting ? `(${setting})` : ''}`);
        return `stage ${name} uses ${needs.join(' + ')} time ${time}${good < 1 ? ` yield ${good}` : ''}`;
      }),
      ...(chances.length > 0 ? [`start ${starts.join(', ')}`] : []),
      ...ways.map((way) => `route ${way.map((side) => group(side, '&')).join(' -> ')}`),
      ...chances.map(
        ({ stage, outcomes }) =>
          `chance ${stage} -> ${outcomes.map(({ odds, next }) => `${group(next, '|')} = ${Math.round(100 * odds)}%`).join(', ')}`,
      ),
    ];
    return `process P${index} {\n  ${lines.join('\n  ')}\n}`;
  };
  const settings = new Set(processes.flatMap(({ stages }) => stages.flatMap(({ setting }) => setting ?? [])));
  return [
    ...resources.map(
      ({ capacity, breakdowns }, index) =>
        `resource R${index} capacity ${capacity}${breakdowns ? ` mtbf ${breakdowns[0]} mttr ${breakdowns[1]}` : ''}`,
    ),
    ...(settings.size > 1 ? [`changeover R0 time ${changeover}`] : []),
    ...processes.map(processText),
    ...(keeps === 'nothing' ? [] : [`mix ${processes.map(({ weight }, index) => `P${index} = ${weight}`).join(', ')}`]),
    ...(keeps === 'round' ? [`round ${processes.reduce((sum, { weight }) => sum + weight, 0)}`] : []),
  ].join('\n');
}
