import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RasError } from '../../src/library/error.js';
import { importModel } from '../../src/library/exchange.js';
import { randomPlants } from '../formats/random-plants.js';
import { essence, exported, imported, logicalStates } from '../formats/support.js';
import { markingsOf, netIn, pnmlOf } from '../import/nets.js';
import { analyse, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';

const CHAIR = `resource Mill mtbf 40 h mttr 2 h
resource Saw, Booth, Bench, Gauge, Pack
process Chair {
  stage cut uses Saw time 2 min yield 98%
  stage legs uses Mill time 6 min
  stage seat uses Booth time 5 min
  stage fit uses Bench time 3 min
  stage test uses Gauge time 1 min
  stage mend uses Bench time 4 min
  stage pack uses Pack time 1 min
  route cut -> (legs & seat) -> fit -> test
  chance test -> pack = 95%, mend = 5%
  route mend -> test
}`;
const process = (stages, ...lines) =>
  `resource R capacity 9\nprocess P {\n${[...[...stages].map((name) => `stage ${name} uses R time 1`), ...lines].join('\n')}\n}`;
const AWKWARD = [
  CHAIR,
  process('abcdefg', 'route (a & b) -> g', 'route (c & d) -> e -> g', 'route f -> g', 'limit 2'),
  process('abcd', 'route (a & b) -> d', 'route (a & c) -> d', 'limit 2'),
  process('abcde', 'route (a & b) -> (c & d) -> e', 'limit 2'),
  process('abc', 'chance a -> (b | c) = 30%, c = 70%', 'limit 2'),
  process('ab', 'start a', 'chance a -> a = 10%, b = 90%', 'limit 2'),
  process('ab', 'start a', 'chance a -> b = 100%', 'limit 2'),
  process('abc', 'start a, b', 'route a -> b -> c', 'limit 2'),
];

async function expectSameSystemAndStates(text) {
  const net = await exported(text, 'pnml');
  const { system, warnings } = await imported(net);
  expect(essence(system)).toEqual(essence(systemOf(text)));
  expect(warnings.replace(/.*a resource that nothing uses.*\n?/g, '')).toBe('');
  const markings = markingsOf(netIn(net));
  if (markings) expect(await logicalStates(systemOf(text), true)).toEqual(markings);
  return markings !== undefined;
}

test('a net has the logical states of its model as markings, and imports back to the same system', async () => {
  for (const text of AWKWARD) expect(await expectSameSystemAndStates(text)).toBe(true);
});

test('so it is for random plants', async () => {
  let compared = 0;
  await forAll(randomPlants(), 25, async (text) => void (compared += Number(await expectSameSystemAndStates(text))));
  expect(compared).toBeGreaterThan(12);
});

test("PIPE's net has no notes, and still gives the same states and odds", () =>
  forAll(randomPlants({ hasLosses: false }), 20, async (text) => {
    const net = await exported(text, 'pipe');
    const { system } = await imported(net);
    const odds = ({ processes }) =>
      processes
        .flatMap(({ chances = [] }) => chances.flatMap(({ outcomes }) => outcomes.map((own) => own.odds)))
        .sort();
    expect(odds(system)).toEqual(odds(systemOf(text)));
    const markings = markingsOf(netIn(net));
    if (markings) expect((await logicalStates(system)).length).toBe(markings.length);
  }));

test('a net with forks whose arcs are changed at random is refused, or keeps its markings', async () => {
  const outcomes = { imported: 0, refused: 0 };
  const nets = await Promise.all(
    [
      process('abcde', 'route a -> (b & c)', 'route b -> d', 'route (d & c) -> e', 'limit 2'),
      ...AWKWARD.slice(2, 4),
    ].map(async (text) => netIn(await exported(text, 'pnml'))),
  );
  const change = fc.record({ place: fc.nat(), transition: fc.nat(), side: fc.nat(1), weight: fc.nat(2) });
  await forAll(
    fc.tuple(fc.constantFrom(...nets), fc.array(change, { maxLength: 2 }), fc.nat(), fc.nat()),
    120,
    async ([given, changes, taker, giver]) => {
      const net = structuredClone(given);
      const [places, transitions] = [Object.keys(net.places), Object.values(net.transitions)];
      net.places.tool = 2;
      transitions[taker % transitions.length][0].tool = transitions[giver % transitions.length][1].tool = 1;
      for (const { place, transition, side, weight } of changes.slice(1)) {
        const [id, arcs] = [places[place % places.length], transitions[transition % transitions.length][side]];
        if (weight > 0) arcs[id] = weight;
        else Reflect.deleteProperty(arcs, id);
      }
      const outcome = await importModel(Buffer.from(pnmlOf(net))).catch((error) => error);
      if (outcome instanceof RasError) return void outcomes.refused++;
      if (outcome.diagnostics.some(({ code }) => code === 'added-stage')) return;
      outcomes.imported++;
      expect(await logicalStates(systemOf(outcome.text))).toEqual(markingsOf(net));
    },
  );
  expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(8);
});

test('odds and yields outlast notes that no longer fit', async () => {
  const net = await exported(CHAIR, 'pnml');
  for (const edited of [net.replace('holds="1*r0"', 'holds="1*r2"'), net.replace('mttr="2 h"', 'mttr="2 h, X"')]) {
    const { text, warnings } = await imported(edited);
    expect(warnings).toContain('no longer fit');
    expect(text).toMatch(/yield 98%[^]*chance "Chair.test" -> "Chair.pack" = 95%, "Chair.mend" = 5%/);
  }
});

test('an outcome that is never drawn is left out, and the report says so', async () => {
  const { text, diagnostics } = await analyse('export', process('abc', 'chance a -> b = 100%, c = 0%'), { to: 'pnml' });
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'left-out' }));
  expect((await imported(text)).text).toContain('chance a -> b = 100%\n');
});

test('a net for PIPE refuses scrap and breakdowns by name', async () => {
  const { diagnostics } = await analyse('export', CHAIR, { to: 'pipe' });
  expect(diagnostics.map(({ message }) => /does not take (.*),/.exec(message)[1]).sort()).toEqual([
    'a `yield`',
    'breakdowns',
  ]);
});
