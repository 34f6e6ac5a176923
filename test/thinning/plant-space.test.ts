import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveFluid } from '../../src/control/fluid.js';
import { compile } from '../../src/language/compile.js';
import { withDropLines } from '../../src/language/drop-lines.js';
import { fullSelection } from '../../src/model/system.js';
import { producingPlant } from '../../src/plant/plant.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { FluidBounds } from '../../src/thinning/bounds/fluid.js';
import { selectionOf } from '../../src/thinning/selections/candidate.js';
import { droppedBy, keptBy } from '../../src/thinning/selections/naming.js';
import { Sampler } from '../../src/thinning/selections/sampler.js';
import { SelectionSpace } from '../../src/thinning/selections/space.js';
import { environmentFor, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { maximalAmong, nameOf, selectionFrom } from './oracle.js';
import { plantSelectionsOf } from './plant-oracle.js';
import { randomPlantProblems } from './plant-problems.js';

const problems = randomPlantProblems({ supervisors: ['optimal', 'optimal', 'banker', 'run'] });
const named = (candidate) => nameOf(selectionFrom(keptBy(candidate)));

function spaceAndSelections(problem) {
  const { system } = compile(problem.text);
  fc.pre(!!system);
  const space = new SelectionSpace(system, new Monitor());
  const all = plantSelectionsOf(problem, system);
  return { system, space, wanted: (space.isMonotone ? maximalAmong(all) : all).map(nameOf).sort() };
}

test('the space holds each maximal selection once, and where more routes may hurt each selection', () =>
  forAll(problems, 80, async (problem) => {
    const { space, wanted } = spaceAndSelections(problem);
    expect([...space.candidates()].map(named).sort(), problem.text).toEqual(wanted);
    expect(space.count()).toBe(wanted.length);
  }));

test('a region holds its selections, claims no more edges than they have, and bounds their fluid programs', async () => {
  const { solveProgram } = await environmentFor();
  await forAll(problems, 25, async (problem) => {
    // A limit is charged to one branch of a fork, and the programs of two selections need not choose the same one.
    const text = problem.text.includes('&') ? problem.text.replaceAll(/limit \d/g, '') : problem.text;
    const { system, space, wanted } = spaceAndSelections({ ...problem, text });
    fc.pre(wanted.length > 0 && wanted.length < 20);
    const fluid = new FluidBounds(system, solveProgram);
    const regions = [space.root()];
    for (const region of regions) {
      regions.push(...space.split(region));
      const bound = fluid.solved(region.widest);
      for (const candidate of space.candidates(region)) {
        const isWithin = ({ list }, process) => list.every((part) => region.widest[process].parts[part]);
        expect(candidate.every(isWithin)).toBe(true);
        expect(candidate.reduce((sum, { size }) => sum + size.edges, 0)).toBeGreaterThanOrEqual(region.leastEdges);
        const program = solveFluid(producingPlant(system, selectionOf(candidate)), solveProgram).bound;
        expect(bound / program, problem.text).toBeGreaterThan(1 - 1e-7);
        expect(fluid.quick(candidate) / program, problem.text).toBeGreaterThan(1 - 1e-7);
        if (!region.open) expect(bound / program, problem.text).toBeLessThan(1 + 2e-6);
      }
    }
  });
});

test('what the heuristics draw, vary and cross lies in the space, and its drop lines give it back', () =>
  forAll(fc.tuple(problems, fc.nat()), 40, async ([problem, seed]) => {
    const { space, wanted } = spaceAndSelections(problem);
    fc.pre(wanted.length > 0);
    const sampler = new Sampler(space, seed);
    const [mother, father] = [sampler.random(), sampler.random()];
    for (const made of [mother, father, sampler.mutate(mother), sampler.cross(mother, father)])
      expect(wanted, problem.text).toContain(named(made));
    const applied = systemOf(withDropLines(problem.text, droppedBy(mother)));
    expect(fullSelection(applied), problem.text).toEqual(selectionOf(mother));
  }));
