import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/language/compile.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { keptBy } from '../../src/thinning/selections/naming.js';
import { Sampler } from '../../src/thinning/selections/sampler.js';
import { SelectionSpace } from '../../src/thinning/selections/space.js';
import { model, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { maximalAmong, nameOf, selectionFrom, selectionsOf } from './oracle.js';
import { randomProblems, textOf } from './problems.js';

const problems = fc.oneof(
  randomProblems({ mostProcesses: 1, mostStages: 8, mostEdges: 11 }),
  randomProblems({ mostProcesses: 3, mostStages: 5, mostEdges: 5 }),
);
const named = (candidate) => nameOf(selectionFrom(keptBy(candidate)));
const spaceOf = (text) => new SelectionSpace(systemOf(text), new Monitor());

/** The space of a problem in which every process is produced, and the selections that it should hold. */
function spaceAndSelections(drawn) {
  const problem = { ...drawn, hasMix: false };
  const all = selectionsOf(problem);
  fc.pre(all.length > 0 && all.length <= 600);
  const mayHurt = problem.supervisor.includes('run') && !problem.supervisor.includes('optimal');
  return { space: spaceOf(textOf(problem)), wanted: (mayHurt ? all : maximalAmong(all)).map(nameOf).sort() };
}

test('a model has errors exactly if no selection fits it', () =>
  forAll(problems, 80, async (problem) => {
    expect(!compile(textOf(problem)).system, textOf(problem)).toBe(selectionsOf(problem).length === 0);
  }));

test('the space holds each maximal selection once, and under `run` each selection', () =>
  forAll(problems, 120, async (problem) => {
    const { space, wanted } = spaceAndSelections(problem);
    expect([...space.candidates()].map(named).sort(), textOf(problem)).toEqual(wanted);
    expect(space.count()).toBe(wanted.length);
  }));

test('a region holds its selections, and claims no more edges than they have', () =>
  forAll(problems, 60, async (problem) => {
    const { space } = spaceAndSelections(problem);
    const regions = [space.root()];
    for (const region of regions) {
      regions.push(...space.split(region));
      for (const candidate of space.candidates(region)) {
        const isWithin = ({ list }, process) => list.every((part) => region.widest[process].parts[part]);
        expect(candidate.every(isWithin)).toBe(true);
        expect(candidate.reduce((sum, { size }) => sum + size.edges, 0)).toBeGreaterThanOrEqual(region.leastEdges);
      }
    }
  }));

test('what the heuristics draw, vary and cross lies in the space', () =>
  forAll(fc.tuple(problems, fc.nat()), 100, async ([problem, seed]) => {
    const { space, wanted } = spaceAndSelections(problem);
    const sampler = new Sampler(space, seed);
    for (let draw = 0; draw < 5; draw++) {
      const [mother, father] = [sampler.random(), sampler.random()];
      for (const made of [mother, sampler.mutate(mother), sampler.cross(mother, father)]) {
        expect(wanted, textOf(problem)).toContain(named(made));
      }
    }
  }));

test.each([
  ['shop-wide', 2809],
  ['shop-deep', 7056],
])('%s has %i maximal selections', (name, selections) => {
  expect(spaceOf(model(name)).count()).toBe(selections);
});

test('an interruption ends a slow count under a shared budget, but not a quick one', () => {
  const countOf = (processes, isCancelled) => {
    const text = Array.from(
      { length: processes },
      (_, own) => `process P${own} { stage a uses M time 1  stage b uses M time 2 }`,
    );
    let isBuilt = false;
    const monitor = new Monitor({ isCancelled: () => isBuilt && isCancelled });
    const space = new SelectionSpace(systemOf(`resource M ${text.join(' ')} keep ${processes} stages`), monitor);
    isBuilt = true;
    return space.count();
  };
  expect(countOf(3, true)).toBe(2 ** 3);
  expect(countOf(12, false)).toBe(2 ** 12);
  expect(countOf(12, true)).toBeUndefined();
});
