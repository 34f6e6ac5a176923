import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitsBlocks } from '../../src/control/blocks/bins.js';
import { forecastMarkings, surveyNodes } from '../../src/control/survey.js';
import { compile } from '../../src/language/compile.js';
import { censusByListing, countAdmitted } from '../../src/logic/census.js';
import { describeStuck, findDeadlock, stuckJobs } from '../../src/logic/deadlock.js';
import { searchDeadlock } from '../../src/logic/deadlock-search.js';
import { forecastSize } from '../../src/logic/size-forecast.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { censusByDiagrams } from '../../src/logic/symbolic/census.js';
import { applyMove, isFeasible } from '../../src/plant/moves.js';
import { describeMove } from '../../src/plant/names.js';
import { buildPlant, computeFree, hasTrips, producingPlant } from '../../src/plant/plant.js';
import { plantText, randomPlants } from '../plants/random-plants.js';
import { shopText } from '../simulation/shops.js';
import { gridText } from '../support/grids.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { randomSystems, textOf } from '../support/random-systems.js';

const WIDE = `resource Store capacity 300
resource Crane
process P {
  stage lift uses Crane
  stage rest uses 10 * Store
  stage lower uses Crane
  stage pack uses 25 * Store
  route lift -> rest -> lower -> pack
}`;

/** Makes the steps from the empty plant, and gives the jobs by stage. */
function replay(plant, trace) {
  const [jobs, free] = [new Int32Array(plant.stages.length), new Int32Array(plant.capacities.length)];
  for (const step of trace) {
    const move = plant.moves.find((own) => JSON.stringify(describeMove(plant, own)) === JSON.stringify(step));
    computeFree(plant, jobs, free);
    expect(isFeasible(move, jobs, free)).toBe(true);
    applyMove(jobs, move);
  }
  return jobs;
}

/** Returns whether the model can deadlock. */
function expectSameCensus(text, environment) {
  const plant = buildPlant(systemOf(text));
  const { deadlock, ...counts } = censusByDiagrams(plant, environment);
  const { deadlock: listed, ...listedCounts } = censusByListing(plant, environment);
  expect(counts, text).toEqual(listedCounts);
  expect(deadlock?.trace.length, text).toBe(listed?.trace.length);
  const admitted = countAdmitted(plant, optimalSupervisor(plant, environment), environment);
  if (!hasTrips(plant))
    expect(forecastSize(plant, optimalSupervisor(plant, environment), () => 1, Infinity, environment).size, text).toBe(
      admitted,
    );
  if (deadlock) {
    const stuck = stuckJobs(plant, replay(plant, deadlock.trace));
    expect(deadlock.stuck).not.toEqual([]);
    expect(deadlock.stuck).toEqual(describeStuck(plant, stuck));
  }
  return deadlock !== null;
}

test('diagrams give the counts of the list, and as short a way into deadlock', async () => {
  const environment = await environmentFor();
  const systems = fc.sample(randomSystems({ mostStages: 10 }), { seed: 18, numRuns: 150 });
  const deadlocking = systems.filter((system) => expectSameCensus(textOf(system), environment));
  expect(deadlocking.length).toBeGreaterThan(15);
});

test('so they do with draws, loops, forks and joins', async () => {
  const environment = await environmentFor();
  const texts = fc.sample(randomPlants({ mostStages: 8 }), { seed: 18, numRuns: 150 }).map(plantText);
  const deadlocking = texts.filter((text) => compile(text).system && expectSameCensus(text, environment));
  for (const construct of ['chance', '&'])
    expect(deadlocking.filter((text) => text.includes(construct)).length).toBeGreaterThan(10);
});

test.each([
  ['trips', gridText({ rows: 3, vehicles: 3, missions: 2, paths: 2 })],
  ['a carrier', model('dual-arm')],
  ['scrap', model('uzam-cell').replace(/(stage \w+ uses \w+ time [\d.]+)/, '$1 yield 90%')],
  ['a constraint', model('require')],
  ['feeders', model('feeders-shared')],
  ['a large capacity', WIDE],
])('so they do with %s', async (_, text) => {
  expectSameCensus(text, await environmentFor());
});

test("Chen and Li's net has the published numbers of states", async () => {
  const { states, deadlock } = await analyse('states', model('chen-48'));
  expect(states).toEqual({ reachable: 142_865_280, safe: 84_489_428, boundary: 40_319_764, admitted: 84_489_428 });
  expect(deadlock.trace).toHaveLength(5);
});

/** Each job takes the next machine in a ring, so it takes one job on every machine to deadlock. */
const ringText = (machines, more = '') =>
  Array.from(
    { length: machines },
    (_, own) => `resource M${own}
    process P${own} { stage a uses M${own} stage b uses M${(own + 1) % machines} route a -> b }`,
  ).join('\n') + more;

test('where the list gives up, diagrams find a deadlock or prove that there is none', async () => {
  const environment = await environmentFor();
  const search = (text) => {
    const plant = buildPlant(systemOf(text));
    expect(findDeadlock(plant, environment, 1000).isConclusive).toBe(false);
    return searchDeadlock(plant, environment, 1000);
  };
  expect(search(ringText(20)).deadlock.trace).toHaveLength(20);
  expect(search(ringText(20, '\nrequire P0.a + P1.a <= 1'))).toEqual({ deadlock: null, isConclusive: true });
});

test('states that are too many to count exactly are refused without a list', async () => {
  const { diagnostics } = await analyse('states', ringText(40));
  expect(diagnostics[0].message).toMatch(/about 1.2e19 logical states/);
});

describe('the forecast of the nodes', () => {
  test('is exact without settings and rounds, and otherwise not far above', async () => {
    const environment = await environmentFor();
    const drawn = fc.sample(randomPlants({ mostStages: 7 }), { seed: 7, numRuns: 80 }).map(plantText);
    const ways = new Set();
    for (const text of [...drawn, model('round'), model('carrier-random')]) {
      const { system } = compile(text);
      if (!system) continue;
      const plant = producingPlant(system);
      const limits = { ...environment, memory: environment.memory.scratch() };
      const supervisor = optimalSupervisor(plant, limits);
      const share =
        forecastMarkings(plant, supervisor, Infinity, limits) / surveyNodes(plant, supervisor, limits).nodes;
      if (fitsBlocks(plant)) expect(share, text).toBeCloseTo(1, 9);
      expect(share, text).toBeGreaterThan(0.4);
      expect(share, text).toBeLessThan(1.5);
      ways.add(fitsBlocks(plant));
    }
    expect(ways.size).toBe(2);
  });

  const SHOP = shopText(3, { processes: 8, operations: 4, alternatives: 2, machines: 9 });
  const KIT = 'process Kit { stage a uses M1 time 1 stage b uses M2 time 1 stage c uses M3 time 1 route (a & b) -> c }';

  test.each([
    ['diagrams', SHOP, /293,637,384 nodes in 4,220,843 logical states/],
    ['a sample', `${SHOP}\nsupervisor banker`, /A sample puts the model/],
    ['diagrams, for the general builder', `${SHOP}\n${KIT}`, /A forecast puts the model/],
  ])('refuses a large shop early, by %s', async (_, text, reason) => {
    const { diagnostics } = await analyse('solve', text, { estimate: false, maxMemory: '1GB' });
    expect(diagnostics[0].message).toMatch(reason);
  });
});
