import { describe, expect, test } from 'vitest';
import { explore } from '../../src/logic/explore.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { zoneNames } from '../../src/model/trips.js';
import { isScrapping } from '../../src/plant/moves.js';
import { buildPlant } from '../../src/plant/plant.js';
import { withSentences } from '../../src/policy/rules/sentences.js';
import { gridText } from '../support/grids.js';
import { analyse, environmentFor, systemOf } from '../support/models.js';
import { richLayout } from './rich-layouts.js';
import { smallLayout, textOf, writtenOut } from './small-layouts.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const solve = (text) => analyse('solve', text, { rules: 0 });

function byHand(layout) {
  const system = systemOf(textOf(layout));
  return writtenOut(layout, (process, trip) =>
    system.processes
      .find(({ name }) => name === process)
      .stages.find(({ name }) => name === trip)
      .trip.paths.map((path) => zoneNames(system, path)),
  );
}

describe('a trip gives the throughput of its tree written out by hand', () => {
  const compare = async (layout) => {
    const [short, long] = [await solve(textOf(layout)), await solve(byHand(layout))];
    expect([short.status, long.status]).toEqual(['optimal', 'optimal']);
    expect(short.throughput.total / long.throughput.total).toBeCloseTo(1, 5);
  };
  test.each(seeds(18))('under random times, seed %i', (seed) => compare(smallLayout(seed)));
  test.each(seeds(5))('under fixed times, seed %i', (seed) => compare(smallLayout(seed, { isFixed: true })));
});

const CROSSING = `
zone A, B, C, X, D, E, F
resource AGV
lane A -> B -> X -> D -> F time 1
lane A -> C -> X -> E -> F time 2
process P {
  stage load uses AGV + A time 1
  trip go from A to F uses AGV
  route load -> go
  DROPS
}`;

describe('the legs of a trip', () => {
  const namesIn = (text) => buildPlant(systemOf(text)).stages.map(({ name }) => name);

  test('share equal ends, and need no beginning where the vehicle stands there already', () => {
    const lanes = ['A → B', 'A → C', 'B → X', 'C → X', 'X → D', 'X → E', 'D → F', 'E → F'];
    expect(namesIn(CROSSING.replace('DROPS', '')).toSorted()).toEqual(
      ['load', ...lanes.map((lane) => `go: ${lane}`)].toSorted(),
    );
  });

  test('never lead from one kept path onto another where the two cross', async () => {
    const drops = 'drop go(A -> B -> X -> D -> F)\n drop go(A -> C -> X -> E -> F)';
    expect((await solve(CROSSING.replace('DROPS', drops))).throughput.total).toBeCloseTo(1 / 7, 6);
    expect((await solve(CROSSING.replace('DROPS', ''))).throughput.total).toBeCloseTo(1 / 5, 6);
  });

  test.each(seeds(6))('have different names, grid %i', (seed) => {
    const names = namesIn(gridText({ rows: 4, missions: 1, paths: 12, spread: 0.3, seed }));
    expect(new Set(names).size).toBe(names.length);
  });

  test.each([
    ['load', 'go: A → B', 'AGV + A', 'Never drive P on to B after load'],
    ['go', 'go: A → B', 'AGV', 'Never drive P on to B at the start of go'],
    ['go: A → B', 'go: B → X', 'AGV', 'Never drive P on to X after go: A → B'],
  ])('are told as drives in a rule on the move from %s', (from, to, uses, sentence) => {
    const plant = buildPlant(systemOf(CROSSING.replace('DROPS', '').replace('AGV + A', uses)));
    const [{ text }] = withSentences([{ kind: 'hold', move: { process: 'P', from, to }, while: [] }], plant);
    expect(text).toBe(sentence);
  });

  test('are reported as one stage, and by lane', async () => {
    const { performance } = await solve(CROSSING.replace('DROPS', ''));
    const [{ stages, edges }] = performance.processes;
    expect(stages).toMatchObject([
      { name: 'load', flow: expect.closeTo(0.2, 6) },
      { name: 'go', flow: expect.closeTo(0.2, 6), working: expect.closeTo(0.8, 6) },
    ]);
    expect(edges).toEqual([{ from: 'load', to: 'go', flow: expect.closeTo(0.2, 6) }]);
    const used = performance.lanes.filter(({ flow }) => flow > 0.1).map(({ from, to }) => from + to);
    expect(used).toEqual(['AB', 'BX', 'XD', 'DF']);
  });
});

/** Holds the supervisor to a search backwards from the empty plant, which does not count on scrap. */
async function verdictsOn(plant) {
  const environment = await environmentFor();
  const { table, events } = explore(plant, environment, { keepEvents: true });
  const before = Array.from({ length: table.size }, () => []);
  for (let state = 0; state < table.size; state++)
    for (let event = events.first[state]; event < events.first[state + 1]; event++)
      if (!isScrapping(plant.moves[events.move[event]])) before[events.target[event]].push(state);
  const safe = new Set([0]);
  for (const state of safe) for (const earlier of before[state]) safe.add(earlier);

  const supervisor = optimalSupervisor(plant, environment);
  const jobs = new Int32Array(plant.stages.length);
  const wrong = before.filter((_, state) => (table.unpack(state, jobs), supervisor.admits(jobs) !== safe.has(state)));
  return { unsafe: table.size - safe.size, wrong };
}

const VARIED_GRIDS = {
  'as it is': (text) => text,
  'with room for two': (text) => text.replace(/^zone R\dC1 .*/gm, '$& capacity 2'),
  'with a crossing': (text) => `resource Crossing\n${text.replace(/^lane R\dC1 <-> R\dC2 .*/gm, '$& uses Crossing')}`,
  'with vehicles that are given up': (text) =>
    text.replace('AGV capacity 4', 'AGV capacity 2').replaceAll('unload uses AGV + ', 'unload uses '),
  'behind many other zones': (text) => `zone ${seeds(29).map((zone) => `Z${zone}`)}\n${text}`,
};

test.each(Object.keys(VARIED_GRIDS).flatMap((kind, index) => seeds(index === 0 ? 6 : 3).map((seed) => [seed, kind])))(
  'the search for jams admits exactly the states that can be emptied, grid %i %s',
  async (seed, kind) => {
    const grid = {
      rows: 2,
      columns: 3 + (seed % 2),
      vehicles: 4,
      missions: 3,
      paths: 1 + (seed % 3),
      spread: 0.4,
      seed,
    };
    const plant = buildPlant(systemOf(VARIED_GRIDS[kind](gridText(grid))));
    const { unsafe, wrong } = await verdictsOn(plant);
    expect(unsafe).toBeGreaterThan(0);
    expect(wrong).toEqual([]);
  },
);

test('the search for jams is exact with limits, constraints, carriers, amounts and choices of stages', async () => {
  for (const seed of seeds(300))
    expect((await verdictsOn(buildPlant(systemOf(richLayout(seed))))).wrong, `seed ${seed}`).toEqual([]);
});
