import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitsBlocks } from '../../src/control/blocks/bins.js';
import { surveyGeneral } from '../../src/control/general/general-process.js';
import { PlainKernel } from '../../src/control/kernel/plain.js';
import { optimiseProcess } from '../../src/control/optimise.js';
import { compile } from '../../src/language/compile.js';
import { explore } from '../../src/logic/explore.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { isControlled, isScrapping } from '../../src/plant/moves.js';
import { producingPlant } from '../../src/plant/plant.js';
import { OUTSIDE } from '../../src/plant/stages.js';
import { environmentFor, solverOutcomeOf, systemOf } from '../support/models.js';
import { forAll } from '../support/random-systems.js';
import { processOf } from '../support/solver.js';
import { bestThroughput } from './oracle.js';
import { plantText, randomPlants } from './random-plants.js';

const valid = (options) => randomPlants(options).filter((plant) => compile(plantText(plant)).system !== undefined);
const totalOf = async (text, options) =>
  (await solverOutcomeOf(text, { rules: 0, ...options })).report.throughput.total;

test("the solver, the paper's LP and a separate chain agree, and the bounds enclose that optimum", () =>
  forAll(valid(), 60, async (plant) => {
    const [best, text] = [await bestThroughput(plant), plantText(plant)];
    fc.pre(best !== undefined);
    for (const method of ['sweep', 'lp']) {
      const { status, throughput } = (await solverOutcomeOf(text, { rules: 0, method })).report;
      expect(status, text).toBe('optimal');
      expect(throughput.lower, text).toBeLessThan(best * (1 + 1e-7));
      expect(throughput.upper, text).toBeGreaterThan(best * (1 - 1e-7));
      expect(throughput.total / best, text).toBeCloseTo(1, 5);
    }
  }));

test.each(['optimal', 'banker'])('no draws can drive a state that `%s` admits into deadlock', (kind) =>
  forAll(valid({ hasSettings: false, mostStages: 8 }), 60, async (description) => {
    const [text, context] = [plantText(description), await environmentFor()];
    const plant = producingPlant(systemOf(text));
    const supervisor = buildSupervisor(plant, { kind }, context);
    const visit = (jobs) => void expect(supervisor.admits(jobs), text).toBe(true);
    const { table, events } = explore(plant, context, { supervisor, keepEvents: true, visit });
    expect(table.size, text).toBeGreaterThan(1);
    // Every draw stays among these states. So it is enough that each has some way to the empty one, without luck in scrap.
    const isUseful = (move) =>
      isControlled(move) ? move.from !== OUTSIDE : !isScrapping(move) || plant.stages[move.from].isSink;
    const emptied = new Set([0]);
    for (let before = 0; before < emptied.size;) {
      before = emptied.size;
      for (let state = 0; state < table.size; state++)
        for (let event = events.first[state]; event < events.first[state + 1]; event++)
          if (isUseful(plant.moves[events.move[event]]) && emptied.has(events.target[event])) emptied.add(state);
    }
    expect(emptied.size, text).toBe(table.size);
  }),
);

test('certain odds, a full yield and an endless time between failures change nothing', () =>
  forAll(valid({ shapes: ['line', 'choice'], hasSettings: false }), 15, async (plant) => {
    const text = plantText(plant);
    const certain = text
      .replaceAll('route a -> b\n  route a -> c', 'chance a -> (b | c) = 100%')
      .replaceAll('route a -> b', 'chance a -> b = 100%')
      .replace(/(time [\d.]+)$/gm, '$1 yield 100%')
      .replace(/(capacity \d)$/gm, '$1 mtbf 1e12 mttr 1');
    expect((await totalOf(certain)) / (await totalOf(text)), certain).toBeCloseTo(1, 5);
  }));

test('both kernels make the same pass to the last bit, and the blocks have the optimum of the general builder', () =>
  forAll(
    valid({ shapes: ['line', 'split', 'loop', 'again', 'mending'], hasSettings: false }),
    30,
    async (description) => {
      const text = plantText(description).replace('time 2', 'time erlang(2, 2)');
      const [system, context] = [systemOf(text), await environmentFor()];
      fc.pre(fitsBlocks(producingPlant(system)));
      const process = processOf(system, context);
      fc.pre(process.size < 3000);
      const plain = new PlainKernel(process.space.layout);
      const multipliers = Float64Array.from(
        { length: process.processes + 1 },
        (_, index) => 0.3 * (process.processes - index),
      );
      for (let pass = 0; pass < 3; pass++) {
        expect(process.pass(multipliers), text).toEqual(plain.pass(multipliers));
        expect(process.updated, text).toEqual(plain.updated);
        for (const kernel of [process, plain]) kernel.relax(0.9, 0.1);
      }
      const general = surveyGeneral(
        process.plant,
        buildSupervisor(process.plant, { kind: 'optimal' }, context),
        context,
      ).build(context);
      const [inBlocks, inRows] = [process, general].map(
        (own) => optimiseProcess(own, { tolerance: 1e-7 }, context).lower,
      );
      expect(inBlocks / inRows, text).toBeCloseTo(1, 6);
    },
  ));
