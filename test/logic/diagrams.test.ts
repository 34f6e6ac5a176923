import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { censusByListing } from '../../src/logic/census.js';
import { describeStuck, stuckJobs } from '../../src/logic/deadlock.js';
import { censusByDiagrams } from '../../src/logic/symbolic/census.js';
import { applyMove, isFeasible } from '../../src/plant/moves.js';
import { describeMove } from '../../src/plant/names.js';
import { buildPlant, computeFree } from '../../src/plant/plant.js';
import { plantText, randomPlants } from '../plants/random-plants.js';
import { gridText } from '../support/grids.js';
import { analyse, environmentFor, model, systemOf } from '../support/models.js';
import { randomSystems, textOf } from '../support/random-systems.js';

const WIDE = `resource Store capacity 300
resource Crane
process P {
  stage lift uses Crane
  stage rest uses Store
  stage lower uses Crane
  stage pack uses 2 * Store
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
  const texts = fc.sample(randomPlants({ mostStages: 8 }), { seed: 18, numRuns: 200 }).map(plantText);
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
