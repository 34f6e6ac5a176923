import { describe, expect, test } from 'vitest';
import { imported, importedThroughput, logicalStates, refusalOf } from '../formats/support.js';
import { markingsOf, netOf, pnmlOf } from './nets.js';

const weight = (value) => `<rate><value>${value}</value></rate>`;
const rate = (value) => `${weight(value)}<timed><value>true</value></timed>`;
const probability = (value) => `<toolspecific tool="WoPeD"><probability>${value}</probability></toolspecific>`;
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('weights', () => {
  const START = ['go: Idle M -> Test', 'tested: Test -> Done M'];
  const ENDS = ['packed: Pack -> Idle', 'fixed: Fix -> Idle'];
  const SPLIT = netOf('Idle=1 M=1', ...START, 'good: Done -> Pack', 'bad: Done -> Fix', ...ENDS);
  const TIMES = { tested: rate(1), packed: rate(1), fixed: rate(0.1) };
  const weighted = (good, bad, net = SPLIT, times = TIMES) =>
    pnmlOf(net, 'PIPE', { good: weight(good), bad: weight(bad), ...times });

  test.each([
    [3, 1, 'Pack = 75%, Fix = 25%'],
    [0.5, 0.5, 'Pack = 50%, Fix = 50%'],
    [2, 1, 'Pack = 2/3, Fix = 1/3'],
  ])('%s and %s become a chance, whether the net has times or not', async (good, bad, odds) => {
    for (const times of [TIMES, {}])
      expect(await imported(weighted(good, bad, SPLIT, times))).toMatchObject({
        text: expect.stringContaining(`chance Done -> ${odds}`),
        warnings: '',
      });
  });

  test("give the net's throughput", async () => {
    expect(await importedThroughput(weighted(3, 1))).toBeCloseTo(1 / (1 + 0.75 * 1 + 0.25 * 10), 5);
  });

  test('may lead back to the first stage, and out of the plant', async () => {
    const net = netOf('Idle=1', 'go: Idle -> Test', 'tested: Test -> Done', 'good: Done -> Idle', 'bad: Done -> Test');
    const model = await imported(weighted(4, 1, net));
    expect(model.text).toMatch(/start Test\n.*\n +chance Done -> good = 80%, Test = 20%/);
    expect(codesOf(model)).toEqual(['added-stage']);
    expect(await importedThroughput(weighted(4, 1, net))).toBeCloseTo(0.8, 5);
    expect((await refusalOf(weighted(1, 1, net))).message).toContain('weights other than 1');
  });

  test('of ways that can be closed stay a chance, with a warning', async () => {
    const net = netOf(
      'Idle=2 M=1',
      ...START,
      'good: Done -> Pack',
      'bad: Done M -> Fix',
      ENDS[0],
      'fixed: Fix -> Idle M',
    );
    const { text, warnings } = await imported(weighted(3, 1, net));
    expect(text).toContain('Pack = 75%, Fix = 25%');
    expect(warnings).toContain('`bad` is drawn only while `M` is free');
  });

  test.each([
    ['PIPE gives every transition', weighted(1, 1)],
    ['which is not a number', weighted('#(Done)', 1)],
    [
      'compete for place `Idle`',
      weighted(3, 1, netOf('Idle=1', 'good: Idle -> Pack', 'bad: Idle -> Fix', ...ENDS), {}),
    ],
    [
      'A join cannot be drawn',
      weighted(
        3,
        1,
        netOf('Idle=1', 'go: Idle -> a', 'split: a -> b c', 'good: b c -> Pack', 'bad: b c -> Fix', ...ENDS),
        {},
      ),
    ],
    ['adding up to 1', pnmlOf(SPLIT, 'standard', { 'good-Pack': probability(0.75), 'bad-Fix': probability(0.5) })],
  ])('that become no chance are warned of: %s', async (warning, net) => {
    const { text, warnings } = await imported(net);
    expect(text).not.toContain('chance');
    expect(warnings).toContain(warning);
  });

  test("are the probabilities of WoPeD's arcs", async () => {
    const { text, warnings } = await imported(
      pnmlOf(SPLIT, 'WoPeD', { 'good-Pack': probability(0.75), 'Done-bad': probability(0.25) }),
    );
    expect([/chance.*/.exec(text)[0], warnings]).toEqual(['chance Done -> Pack = 75%, Fix = 25%', '']);
    expect((await refusalOf(pnmlOf(SPLIT, 'WoPeD', { 'good-Pack': probability(75) }))).message).toContain(
      'from 0 to 1',
    );
  });
});

describe('forks and joins', () => {
  test.each([
    [
      'a branch keeps what it alone returns',
      /stage c uses Saw.*\n[^]*route a -> \(b & c\)\n.*\n +route \(b & d\) -> e\n +limit 2/,
      netOf('I=2 Saw=1 Mill=1', 't: I Saw -> a', 'u: a Mill -> b c', 'v: c -> d Saw', 'w: b d -> e Mill', 'x: e -> I'),
    ],
    [
      'only one of three branches can hold a tool',
      /stage e +uses Tool\n/,
      netOf(
        'I=2 Tool=1',
        't: I Tool -> a',
        'u: a -> b c e',
        'v: b c -> d',
        'w: e -> f Tool',
        'x: d f -> g',
        'y: g -> I',
      ),
    ],
    [
      'a branch that holds nothing gets a limit that never binds',
      /stage c\n[^]*limit 2/,
      netOf('R=2', 't: R -> a', 'u: a -> b c', 'v: b c -> d', 'w: d -> R'),
    ],
    [
      'feeders are loaded apart',
      /route \(a & b\) -> c/,
      netOf('A=2 B=1', 't: A -> a', 'u: B -> b', 'v: a b -> c B', 'w: c -> A'),
    ],
  ])('%s, and the markings are kept', async (_, written, net) => {
    const { text, warnings, system } = await imported(pnmlOf(net));
    expect([text, warnings]).toEqual([expect.stringMatching(written), '']);
    expect(await logicalStates(system)).toEqual(markingsOf(net));
  });

  test('a fork at the start and a timed join each get a stage', async () => {
    const net = netOf('I=1', 'go: I -> a b', 'u: a -> c', 'v: b -> d', 'fit: c d -> I');
    const content = pnmlOf(net, 'PIPE', { u: rate(1), v: rate(2), fit: rate(0.5) });
    expect(codesOf(await imported(content))).toEqual(['added-stage', 'added-stage']);
    expect(await importedThroughput(content)).toBeCloseTo(1 / (1 + 1 / 2 - 1 / 3 + 2), 5);
  });

  test('a fork that never joins is refused', async () => {
    const net = netOf('R=1 S=1', 't: R -> a', 'u: a S -> b c', 'v: b -> R', 'w: c -> S');
    expect((await refusalOf(pnmlOf(net))).code).toBe('unsound');
  });
});
