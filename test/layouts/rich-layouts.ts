import { Random } from '../../src/simulation/random.js';

const ZONES = ['A', 'B', 'C', 'D', 'E'];

/** A seeded ring of five zones, whose missions draw on most constructs that can stand beside trips. */
export function richLayout(seed, { isFixed = false } = {}) {
  const random = new Random([seed, 61]);
  const pick = (items) => items[random.below(items.length)];
  const maybe = (oneIn, text) => (random.below(oneIn) === 0 ? text : '');
  const extra = (oneIn) => maybe(oneIn, ` + ${pick(['Power', 'Power', '2 * Power', 'Crossing'])}`);
  const lanes = ['AB', 'BC', 'CD', 'DE', 'EA', 'AC'].map(([from, to], lane) => {
    const arrow = lane < 5 && random.below(4) > 0 ? '<->' : '->';
    return `lane ${from} ${arrow} ${to} time ${random.below(5)}${maybe(4, ` uses ${pick(['Gate', 'Power'])}`)}`;
  });
  const names = ['P', 'Q', 'R'].slice(0, 2 + random.below(2));
  const processes = names.map((name) => {
    const from = pick(ZONES);
    const [to, other] = [0, 1].map(() => pick(ZONES.filter((zone) => zone !== from)));
    const vehicle = () => pick(['AGV', 'AGV', 'AGV', 'AGV', '2 * AGV', 'Tug']);
    const own = vehicle();
    const uses = () => (random.below(5) === 0 ? vehicle() : own);
    const stage = (stage, place) =>
      `stage ${stage} uses ${place} + ${uses()}${extra(4)} time ${1 + random.below(5)}` +
      (isFixed ? maybe(5, ` wait ${random.below(4)}`) : maybe(8, ' yield 90%'));
    const trip = (trip, start, end) =>
      `trip ${trip} from ${start} to ${end} uses ${uses()}${extra(6)} paths ${1 + random.below(2)}`;
    const body = pick([
      () => ['route load -> go'],
      () => [stage('work', to), trip('back', to, from), 'route load -> go -> work -> back'],
      () => [stage('work', to), trip('aside', from, other), 'route load -> (go | aside)', 'route go -> work'],
      () => [stage('work', to), stage('spare', `${to} + Mill`), 'route load -> go -> (work | spare)'],
      () => [stage('work', to), stage('cut', 'Mill'), 'route load -> go -> work', 'route work -> cut by Robot'],
      () => [stage('cut', `Mill${maybe(2, `(${name})`)}`), 'route cut -> load -> go'],
    ])();
    const lines = [stage('load', from), trip('go', from, to), ...body, maybe(3, `limit ${1 + random.below(2)}`)];
    return `process ${name} {\n${lines.join('\n')}\n}`;
  });
  const mix = `mix ${names.map((name) => `${name} = 1`).join(', ')} ${maybe(2, `round ${names.length * pick([1, 2])}`)}`;
  return [
    isFixed ? 'times fixed' : '',
    ...ZONES.map((zone) => `zone ${zone}${maybe(5, ' capacity 2')}${isFixed ? '' : maybe(8, ' mtbf 30 mttr 2')}`),
    `resource AGV capacity ${3 + random.below(2)}`,
    'resource Tug, Gate, Crossing, Mill',
    'resource Power capacity 3',
    `carrier Robot hands ${1 + random.below(2)} pick 1 place ${random.below(2)}${maybe(2, ' travel 1')}`,
    processes.some((text) => text.includes('Mill(')) ? 'changeover Mill time 2' : '',
    ...lanes,
    ...processes,
    random.below(4) > 0 ? mix : '',
    maybe(3, `require ${pick(['P.go', '2 * P.go', 'P.load'])} + ${pick(['Q.go', 'Q.load + Q.go'])} <= 2`),
  ].join('\n');
}
