import { describe, expect, test } from 'vitest';
import { solveFluid } from '../../src/control/fluid.js';
import { compile } from '../../src/language/compile.js';
import { producingPlant } from '../../src/plant/plant.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { FluidBounds } from '../../src/thinning/bounds/fluid.js';
import { precedenceOf, precedes, selectionOf, sizeOf } from '../../src/thinning/selections/candidate.js';
import { Sampler } from '../../src/thinning/selections/sampler.js';
import { SelectionSpace } from '../../src/thinning/selections/space.js';
import { gridText } from '../support/grids.js';
import { analyse, environmentFor, systemOf } from '../support/models.js';
import * as brute from './priced-problems.js';

const RUNS = Number(process.env.RUNS ?? 60);
const TAILS = ['', 'mix P = 1, Q = 2', '', 'supervisor run', 'mix P = 0, Q = 1', 'mix P = 1, Q = 0', ''];

function* problems(runs) {
  for (let seed = 0; seed < runs; seed++) {
    const tail = TAILS[seed % TAILS.length];
    const plain = brute.withBudgets(brute.pricedText(seed), seed);
    if (!plain || (tail === 'supervisor run' && plain.includes('chance'))) continue;
    const text = `${plain}\n${tail}`;
    const system = systemOf(text);
    const named = (candidate) => brute.nameOf(system, selectionOf(candidate));
    yield {
      seed,
      text,
      system,
      named,
      space: new SelectionSpace(system, new Monitor()),
      all: brute.selectionsOf(system),
    };
  }
}

describe('with costs, paths, lanes and one-way lanes', () => {
  test('the space holds only selections that obey, each once, and one around every other', () => {
    for (const { text, system, space, all, named } of problems(RUNS)) {
      const listed = [...space.candidates()];
      const names = listed.map(named);
      expect(
        all.map((selection) => brute.nameOf(system, selection)),
        text,
      ).toEqual(expect.arrayContaining(names));
      expect([new Set(names).size, space.count()], text).toEqual([names.length, names.length]);
      for (const candidate of listed)
        expect(sizeOf(candidate)).toMatchObject(brute.sizeOf(system, selectionOf(candidate)));
      const around = (outer, inner) =>
        space.produced.every((process) => brute.contains(outer[process], inner[process]));
      const within = listed.map(selectionOf);
      expect(
        all.filter((inner) => !within.some((outer) => around(outer, inner))),
        text,
      ).toEqual([]);
      if (!space.isMonotone) expect(names).toHaveLength(all.length);
      else if (space.produced.length === 2 && !text.includes('stage c')) {
        const isMaximal = (inner) => all.filter((outer) => around(outer, inner)).length === 1;
        expect(names, text).toHaveLength(all.filter(isMaximal).length);
      }
    }
  });

  test('a region wins every tie that one of its selections wins, and its fluid bound holds for them', async () => {
    const { solveProgram } = await environmentFor();
    for (const { text, system, space } of problems(RUNS / 3)) {
      const fluid = new FluidBounds(system, solveProgram);
      const regions = [space.root()];
      for (const region of regions) {
        regions.push(...space.split(region));
        for (const candidate of space.candidates(region))
          expect(precedes(precedenceOf(candidate), space.precedenceIn(region)), text).toBe(false);
        const { bound } = solveFluid(producingPlant(system, selectionOf(region.widest)), solveProgram);
        expect(fluid.quick(region.widest), text).toBeGreaterThanOrEqual(bound * (1 - 1e-7));
        expect(fluid.solved(region.widest) / bound, text).toBeCloseTo(1, 5);
      }
    }
  });

  test('the smallest selection in each measure is found, and proved', () => {
    for (const { text, system, space, all } of problems(RUNS / 2)) {
      for (const measure of ['cost', 'lanes', 'paths', 'stages']) {
        const { candidate, isProved } = space.cheapest(measure);
        const least = Math.min(...all.map((selection) => brute.sizeOf(system, selection)[measure]));
        expect([sizeOf(candidate)[measure], isProved], `${measure}\n${text}`).toEqual([least, true]);
      }
    }
  });

  test('what the heuristics draw, vary and cross obeys', () => {
    for (const { seed, text, system, space, all, named } of problems(RUNS)) {
      const sampler = new Sampler(space, seed);
      const [mother, father] = [sampler.random(), sampler.random()];
      const made = [mother, father, sampler.mutate(mother), sampler.mutate(father), sampler.cross(mother, father)];
      expect(
        all.map((selection) => brute.nameOf(system, selection)),
        text,
      ).toEqual(expect.arrayContaining(made.map(named)));
    }
  });
});

function oneInTwelve(text) {
  let lanes = 0;
  return text.replace(/^lane/gm, (word) => (lanes++ % 12 === 0 ? 'oneway' : word));
}

test.each([
  ['a budget on paths', (text) => `${text}keep 30 paths`],
  ['a budget on lanes', (text) => `${text}keep 85 lanes`],
  ['one-way lanes', (text) => `${oneInTwelve(text)}keep 24 paths`],
])('24 trips on a grid are drawn and varied under %s', (_, limited) => {
  const space = new SelectionSpace(systemOf(limited(gridText({ missions: 12, paths: 8, spread: 0.3 }))), new Monitor());
  const sampler = new Sampler(space, 1);
  const made = [sampler.random(), sampler.random()];
  for (let step = 0; step < 10; step++) made.push(sampler.mutate(made.at(-1)), sampler.cross(made[0], made.at(-1)));
  expect(made.filter((candidate) => !space.fits(candidate))).toEqual([]);
  expect(new Set(made.map((candidate) => precedenceOf(candidate).key)).size).toBeGreaterThan(10);
});

describe('a model in which nothing fits is refused with the reason', () => {
  const RING = `zone A, B, C
    resource AGV cost 100
    lane A <-> B <-> C time 1 cost 20
    lane A <-> C time 5 cost 50
    process P { trip go from A to C uses AGV }
    process Q { trip go from B to A uses AGV }`;
  const refusalOf = async (text) => {
    const { diagnostics } = compile(text).system ? await analyse('thin', text) : compile(text);
    expect(diagnostics.map(({ code }) => code)).toEqual(['budget-too-small']);
    return diagnostics[0].message;
  };
  /** The language's own check is quicker and knows less, so the budget is put past it. */
  const searchedRefusalOf = (text, measure, most) =>
    new SelectionSpace(systemOf(text), new Monitor()).under(measure, most).refusal().diagnostics[0].message;

  test('the cheapest selection shares its purchases', async () => {
    expect(await refusalOf(`${RING}\nbudget 139`)).toContain('140');
    expect(searchedRefusalOf(RING, 'cost', 139)).toBe(
      'The cheapest selection costs 140. Raise the budget to 140 or more.',
    );
  });

  test('too few lanes or paths', () => {
    expect(searchedRefusalOf(RING, 'lanes', 1)).toContain('The smallest selection uses 2 lanes.');
    expect(searchedRefusalOf(RING, 'paths', 1)).toContain('The processes together need at least 2 paths');
  });

  test('a budget that a path beyond the candidates might meet', () => {
    const text = 'zone A, B, C lane A -> C -> B time 1 lane A -> B time 5 process P { trip go from A to B paths 1 }';
    expect(searchedRefusalOf(text, 'lanes', 1)).toContain('or try more candidates with `paths`');
  });

  test('one-way lanes that admit no directions', async () => {
    const text =
      'zone A, B\noneway A <-> B time 1\nprocess P { trip go from A to B }\nprocess Q { trip go from B to A }';
    expect(await refusalOf(text)).toMatch(
      /no directions.* `P.go` takes `A -> B`, and every candidate of `Q.go` takes it the other/,
    );
  });
});
