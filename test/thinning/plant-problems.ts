import fc from 'fast-check';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/**
 * Each shape lists its stages, those at which a job is whole, its first stages if they must be named, and its moves.
 * `a > b` is an edge, `a > b & c` a fork, `a & b > c` a join, and `a ? b | c = 70, d = 30` a draw.
 */
const SHAPES = [
  { whole: 'a b c d', moves: ['a > c', 'a > d', 'b > c', 'b > d'] },
  { whole: 'a b c', starts: 'a, b', moves: ['a > b', 'a > c', 'b > c'] },
  { whole: 'a b t m p', starts: 'a, b', moves: ['a > t', 'b > t', 't ? p = 70, m = 30', 'm > a', 'm > b', 'm > t'] },
  { whole: 'a t m n p q', moves: ['a > t', 't ? p | q = 60, m | n = 40', 'm > t', 'n > t', 'n > p'] },
  { whole: 't m n p', starts: 't', moves: ['t ? m = 50, n | t = 50', 'm > t', 'm > p', 'n > p', 'n > m'] },
  { whole: 't m n p', starts: 't', moves: ['t ? m | n = 100, p = 0', 'm > t', 'm > p', 'n > t', 'n > p'] },
  { whole: 'a b t p', scrap: 'x', moves: ['a > t', 'b > t', 'b > x', 'a > p', 't ? p = 80, x = 20'] },
  { whole: 'a b p', scrap: 'x', moves: ['a > x', 'a > b', 'a > p', 'b > p', 'b > x'] },
  { whole: 'a s j', parts: 'b c d', moves: ['a > b & c', 'b > d', 'b & c > j', 'd & c > j', 'a > s', 's > j'] },
  { whole: 'a j', parts: 'b c d e', moves: ['a > b & c', 'a > d & e', 'b > d', 'c > e', 'd & e > j'] },
  { whole: 'j k', parts: 'a b c d', moves: ['a > c', 'b > c', 'c & d > j', 'j > k'] },
  { whole: 'j k', parts: 'a b c', moves: ['a & b > j', 'a & c > k'] },
  { whole: 'j k l m', parts: 'a b c d', moves: ['a & b > j', 'a & d > k', 'c & b > l', 'c & d > m'] },
  {
    whole: 'a j k l m',
    parts: 'b c d e',
    moves: ['a > b & c', 'b > d', 'c > e', 'b & c > j', 'b & e > k', 'd & c > l', 'd & e > m'],
  },
  {
    whole: 'a t m p',
    parts: 'b c',
    starts: 'a',
    moves: ['a > b & c', 'b & c > t', 'a > t', 't ? p = 75, m | a = 25', 'm > t'],
  },
  {
    whole: 'j',
    parts: 'a t m b c',
    moves: ['a > t', 't ? b = 70, m = 30', 'm > t', 'm > b', 'b & c > j'],
  },
];

/**
 * Small thinning problems that mix chance, loops, scrap, breakdowns, forks, joins, feeders, settings, a travelling
 * carrier and rounds. A process is described as in problems.ts, with its `bundles`, `outcomes` and `starts` besides.
 * Some have errors, such as a fork that needs more than there is.
 */
export function randomPlantProblems({ isFixed = false, supervisors = ['optimal', 'optimal', 'banker'] } = {}) {
  return fc.noBias(fc.noShrink(fc.nat())).map((seed) => {
    const generator = xoroshiro128plus(seed);
    generator.jump();
    const pick = (...items) => items[uniformInt(generator, 0, items.length - 1)];
    const extra = isFixed ? '' : pick('', '', 'breakdowns', 'breakdowns', 'settings', 'carrier');
    const isCertain = ({ moves, scrap }) => !scrap && !moves.join().includes('?');
    const shapes = isFixed ? SHAPES.filter((shape) => shape.parts && isCertain(shape)) : SHAPES;
    const first = processOf(pick(...shapes), pick, extra, isFixed);
    const processes =
      isFixed || pick(true, false) ? [first] : [first, processOf(pick(...SHAPES.slice(0, 2)), pick, extra)];
    const budgetFor = (own) => {
      const measure = pick('edges', 'stages');
      const most = Math.round(pick(0.6, 0.7, 0.8) * own.reduce((sum, process) => sum + process[measure].length, 0));
      return [{ measure, most }];
    };
    const isShared = processes.length > 1 && pick(true, false);
    if (!isShared) for (const process of processes) process.budgets = budgetFor([process]);
    const mix = processes.length > 1 ? pick('', 'mix P0 = 1, P1 = 2', 'mix P0 = 1, P1 = 1\nround 2') : '';
    const problem = { processes, budgets: isShared ? budgetFor(processes) : [], supervisor: pick(...supervisors) };
    const keep = ({ measure, most }) => `keep ${most} ${measure}`;
    const text = [
      isFixed ? 'times fixed' : '',
      `resource R0${extra === 'breakdowns' ? ' mtbf 5 mttr 3' : ''}`,
      'resource R1, R2, R3, R4',
      { settings: 'changeover R0 time 1.5', carrier: 'carrier Arm pick 0.2 place 0 travel 0.5' }[extra] ?? '',
      ...processes.map(
        ({ lines, budgets }, index) => `process P${index} {\n${[...lines, ...budgets.map(keep)].join('\n')}\n}`,
      ),
      ...problem.budgets.map(keep),
      mix,
      `supervisor ${problem.supervisor}`,
    ].join('\n');
    return { ...problem, text };
  });
}

function processOf({ whole, parts = '', scrap, starts, moves }, pick, extra, isFixed = false) {
  const names = (text) => text.match(/[a-z]/g) ?? [];
  const offset = pick(0, 1, 2, 3, 4);
  const stageLine = (name, resource, good) => {
    const setting = extra === 'settings' && resource === 0 ? pick('(u)', '(v)', '(u -> v)') : '';
    return `stage ${name} uses R${resource}${setting} time ${pick(0.5, 1, 2, 3)}${good}`;
  };
  const anyResource = () => pick(0, 1, 2, 3, 4);
  const lines = [
    ...names(whole).map((name) => stageLine(name, anyResource(), isFixed ? '' : pick('', '', '', ' yield 60%'))),
    ...names(parts).map((name, index) => stageLine(name, (offset + index) % 5, '')),
    ...(scrap ? [stageLine(scrap, anyResource(), ' yield 0')] : []),
    ...(starts ? [`start ${starts}`] : []),
    `limit ${pick(1, 2, 2)}`,
  ];
  const [bundles, outcomes] = [[], []];
  const side = (text) => (names(text).length > 1 ? `(${text.trim()})` : text.trim());
  for (const [index, move] of moves.entries()) {
    const [from, to] = move.split(/[>?]/);
    const edgesTo = (text) => names(from).flatMap((tail) => names(text).map((head) => `${tail} -> ${head}`));
    if (move.includes('?')) {
      const drawn = to.split(',').map((outcome) => outcome.split('='));
      outcomes.push(...drawn.map(([stages]) => ({ stage: from.trim(), edges: edgesTo(stages) })));
      bundles.push(...edgesTo(to).map((edge) => [edge]));
      lines.push(`chance ${from}-> ${drawn.map(([stages, odds]) => `${side(stages)} =${odds}%`).join(', ')}`);
    } else {
      bundles.push(edgesTo(to));
      const isCarried = extra === 'carrier' && index < 3 && !move.includes('&');
      lines.push(`route ${side(from)} -> ${side(to)}${isCarried ? ' by Arm' : ''}`);
    }
  }
  const [stages, edges] = [names(`${whole} ${parts} ${scrap ?? ''}`), [...new Set(bundles.flat())]];
  const pins = pick([], [], [], [pick(...stages)], [pick(...edges)]);
  lines.push(...pins.map((part) => `pin ${part}`));
  return { stages, edges, bundles, outcomes, starts: starts && names(starts), pins, budgets: [], lines };
}
