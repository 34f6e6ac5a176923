import { Random } from '../../src/simulation/random.js';

const ZONES = ['A', 'B', 'C', 'D', 'E'];
const SHAPES = {
  alone: ['route go -> work'],
  last: ['route load -> go'],
  round: ['route load -> go -> work -> back'],
  onward: ['route load -> go -> back'],
  drawn: ['route load -> go', 'chance go -> work = 30%, back = 70%', 'route work -> back'],
  forked: ['route load -> (go & paper) -> work'],
};

/** A seeded ring of five zones with two chords, and two missions on it. `textOf` and `writtenOut` make models of it. */
export function smallLayout(seed, { isFixed = false } = {}) {
  const random = new Random([seed, 16]);
  const pick = (items) => items[random.below(items.length)];
  const lanes = ['AB', 'BC', 'CD', 'DE', 'EA', 'AC', 'BD'].map(([from, to], lane) => ({
    from,
    to,
    isBothWays: lane < 5 || random.below(2) === 0,
    time: 1 + random.below(4),
    uses: random.below(5) === 0 ? ['Crossing'] : [],
  }));
  const shapes = Object.keys(SHAPES).filter((shape) => !isFixed || shape !== 'drawn');
  const missions = ['P', 'Q'].map((name) => {
    const from = pick(ZONES);
    const shape = name === 'P' ? shapes[seed % shapes.length] : pick(['alone', 'last']);
    return { name, from, to: pick(ZONES.filter((zone) => zone !== from)), shape, paths: 2 + random.below(2) };
  });
  const head = [
    ...(isFixed ? ['times fixed'] : []),
    `resource AGV capacity 2${!isFixed && random.below(5) === 0 ? ' mtbf 30 mttr 2' : ''}`,
    'resource Crossing, Desk',
    'mix P = 1, Q = 1',
  ];
  return { lanes, missions, head, roomy: pick(ZONES) };
}

export function textOf(layout) {
  const lanes = layout.lanes.map(
    ({ from, to, isBothWays, time, uses }) =>
      `lane ${from} ${isBothWays ? '<->' : '->'} ${to} time ${time}${uses.map((name) => ` uses ${name}`).join('')}`,
  );
  const process = ({ name, from, to, shape, paths }) => [
    `process ${name} {`,
    ...stagesOf({ from, to, shape }),
    ...tripsOf({ from, to, shape }).map(
      ([trip, start, end]) => `trip ${trip} from ${start} to ${end} uses AGV paths ${paths}`,
    ),
    ...SHAPES[shape],
    '}',
  ];
  return [...layout.head, ...placesOf(layout, 'zone'), ...lanes, ...layout.missions.flatMap(process)].join('\n');
}

/** The same plant without zones, lanes or trips: each trip is the tree of `pathsOf(process, trip)`, stage by stage. */
export function writtenOut(layout, pathsOf) {
  const laneOf = (a, b) =>
    layout.lanes.find(({ from, to, isBothWays }) => (from === a && to === b) || (isBothWays && from === b && to === a));
  const process = (mission) => {
    const lines = new Set(stagesOf(mission));
    const ends = {};
    for (const [trip, start] of tripsOf(mission)) {
      lines.add(`stage ${trip} uses AGV + ${start} time 0`);
      ends[trip] = pathsOf(mission.name, trip).map((zones) =>
        zones.slice(1).reduce((before, zone, index) => {
          const { time, uses } = laneOf(zones[index], zone);
          lines.add(`stage ${before}_${zone} uses ${['AGV', zone, ...uses].join(' + ')} time ${time}`);
          lines.add(`route ${before} -> ${before}_${zone}`);
          return `${before}_${zone}`;
        }, trip),
      );
    }
    const { go, back } = ends;
    const onward = {
      alone: (end) => [`route ${end} -> work`],
      last: () => ['route load -> go'],
      round: (end) => ['route load -> go', `route ${end} -> work -> back`],
      onward: (end) => ['route load -> go', `route ${end} -> back`],
      drawn: (end) => ['route load -> go', `chance ${end} -> work = 30%, back = 70%`, 'route work -> back'],
      forked: (end) => ['route load -> (go & paper)', `route (${end} & paper) -> work`],
    }[mission.shape];
    return [`process ${mission.name} {`, ...new Set([...lines, ...(go ?? back).flatMap(onward)]), '}'];
  };
  return [...layout.head, ...placesOf(layout, 'resource'), ...layout.missions.flatMap(process)].join('\n');
}

function placesOf({ roomy }, keyword) {
  return ZONES.map((zone) => `${keyword} ${zone}${zone === roomy ? ' capacity 2' : ''}`);
}

const has = (shape, name) => SHAPES[shape].join(' ').includes(name);

function stagesOf({ from, to, shape }) {
  return Object.entries({ load: `AGV + ${from} time 2`, work: `AGV + ${to} time 3`, paper: 'Desk time 4' })
    .filter(([name]) => has(shape, name))
    .map(([name, uses]) => `stage ${name} uses ${uses}`);
}

function tripsOf({ from, to, shape }) {
  return [
    ['go', from, to],
    ['back', to, from],
  ].filter(([name]) => has(shape, name));
}
