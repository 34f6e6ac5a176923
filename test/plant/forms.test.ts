import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockProcess } from '../../src/control/blocks/block-process.js';
import { surveyGeneral } from '../../src/control/general/general-process.js';
import { optimiseProcess } from '../../src/control/optimise.js';
import { graphOf } from '../../src/control/policy/graph.js';
import { surveyNodes } from '../../src/control/survey.js';
import { explore } from '../../src/logic/explore.js';
import { buildSupervisor } from '../../src/logic/supervisors/build.js';
import { endOfOperation } from '../../src/plant/constructs/operations.js';
import { allowedMoves, emptyMarking, jobsIn, race } from '../../src/plant/markings.js';
import { describeMove, namesOf } from '../../src/plant/names.js';
import { producingPlant } from '../../src/plant/plant.js';
import { freeUnits, isEnabled, step } from '../../src/plant/step.js';
import { watchOf } from '../../src/policy/admission.js';
import { Random } from '../../src/simulation/random.js';
import { Simulator } from '../../src/simulation/simulator.js';
import { unratedModuleOf } from '../export/drive.js';
import { environmentFor, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { simpleRules } from '../../src/analysis/exporting/candidates.js';

// Each fast form of the event table is held to `step`, on seeded random systems.

const cases = fc.tuple(randomSystems({ mostStages: 6 }), fc.constantFrom('optimal', 'banker', 'run'));

function forEachPlant(runs, check) {
  return forAll(cases, runs, async ([description, kind]) => {
    const text = `${textOf(description)}\nsupervisor ${kind}`;
    const [plant, context] = [producingPlant(systemOf(text)), await environmentFor()];
    await check({ text, plant, context, supervisor: buildSupervisor(plant, { kind }, context) });
  });
}

/** What `step` says that the controller may do in a marking, and where each choice leads. */
function optionsByStep(plant, supervisor, marking) {
  const racing = race(plant, marking);
  const rate = racing.reduce((sum, event) => sum + event.rate, 0);
  const waiting = { move: null, time: 1 / rate, next: racing.map((event) => ({ ...event, odds: event.rate / rate })) };
  const moves = allowedMoves(plant, marking, supervisor);
  return [
    ...(rate > 0 ? [waiting] : []),
    ...moves.map((move) => ({ move, time: 0, next: step(plant, marking, move.event) })),
  ];
}

function markingsByStep(plant, supervisor) {
  const found = new Map([[emptyMarking(plant).join(), emptyMarking(plant)]]);
  for (const marking of found.values())
    for (const { next } of optionsByStep(plant, supervisor, marking))
      for (const after of next) found.set(after.marking.join(), after.marking);
  return [...found.values()];
}

/** An option as text, with the odds of equal outcomes added up. */
function written({ move, time, next }) {
  const odds = new Map();
  for (const outcome of next) {
    const key = `${outcome.marking} earns ${outcome.departure}`;
    odds.set(key, (odds.get(key) ?? 0) + outcome.odds);
  }
  const outcomes = [...odds].map(([key, share]) => `${key} at ${Math.fround(share)}`);
  return `${move?.id ?? 'wait'} takes ${Math.fround(time)}: ${outcomes.sort().join('; ')}`;
}

function expectSameAsStep(process, plant, supervisor) {
  const graph = graphOf(process);
  const markings = markingsByStep(plant, supervisor);
  const found = markings.map((marking) => {
    const node = graph.nodeOf(marking);
    const options = graph.optionsAt(node).map(({ move, time, targets, probabilities, departures }) => {
      const next = targets.map((to, i) => ({
        marking: graph.markingOf(to),
        odds: probabilities[i],
        departure: departures[i],
      }));
      return written({ move, time, next });
    });
    return [graph.markingOf(node), graph.jobsAt(node), ...options].join('\n');
  });
  const wanted = markings.map((marking) =>
    [marking, jobsIn(plant, marking), ...optionsByStep(plant, supervisor, marking).map(written)].join('\n'),
  );
  expect(found).toEqual(wanted);
  expect(graph.size).toBe(markings.length);
}

test('exploring finds the logical states of the markings that `step` reaches', () =>
  forEachPlant(60, ({ plant, supervisor, context }) => {
    const explored = new Set();
    explore(plant, context, { supervisor, skipsInstants: true, visit: (jobs) => void explored.add(jobs.join()) });
    expect(explored).toEqual(
      new Set(markingsByStep(plant, supervisor).map((marking) => jobsIn(plant, marking).join())),
    );
  }));

test('the blocks have the nodes, moves, odds and times of `step`', () =>
  forEachPlant(60, ({ plant, supervisor, context }) => {
    const process = surveyNodes(plant, supervisor, context).build(context);
    expect(process).toBeInstanceOf(BlockProcess);
    expectSameAsStep(process, plant, supervisor);
  }));

test('the general builder has them too, and is solved to the same throughput', () =>
  forEachPlant(40, ({ plant, supervisor, context }) => {
    const [general, blocks] = [surveyGeneral, surveyNodes].map((survey) =>
      survey(plant, supervisor, context).build(context),
    );
    expectSameAsStep(general, plant, supervisor);
    const [first, second] = [general, blocks].map((own) =>
      optimiseProcess(own, { tolerance: 1e-7 }, context).solution(),
    );
    expect([first.stopped, second.stopped]).toEqual(['converged', 'converged']);
    expect(first.lower / second.lower).toBeCloseTo(1, 6);
  }));

/** The events that a real plant can report: the table's timed ones, and the end of an operation in any phase. */
function reportable({ byTrigger, stages }) {
  return [
    ...byTrigger.timed,
    ...stages.flatMap((stage) => stage.phases.map((_, phase) => endOfOperation(stage, phase))),
  ];
}

test('the simulator allows the moves that `step` does, and goes only where `step` leads', () =>
  forEachPlant(60, ({ plant, supervisor }) => {
    const random = new Random([1]);
    const faults = new Set();
    let [possible, events] = [[emptyMarking(plant)], 0];
    const afterEvent = (marking) =>
      reportable(plant).flatMap((event) => (isEnabled(plant, marking, event) ? step(plant, marking, event) : []));
    const decide = (floor) => {
      const marking = floor.marking.counts;
      const allowed = allowedMoves(plant, marking, supervisor);
      const seen = plant.moves.filter((move) => move.event.trigger === 'controlled' && floor.allows(move));
      // A very short operation can end in the same instant as another.
      for (; events < floor.events; events++) possible = possible.flatMap(afterEvent).map((after) => after.marking);
      if (!possible.some((own) => own.join() === marking.join())) faults.add('a marking that `step` does not lead to');
      if (seen.map(({ id }) => id).join() !== allowed.map(({ id }) => id).join()) faults.add('other moves');
      if (floor.jobs.join() !== jobsIn(plant, marking).join()) faults.add('other jobs');
      if (floor.free.some((free, resource) => free !== freeUnits(plant, marking, resource)))
        faults.add('other free units');
      const move = allowed[random.below(allowed.length + Number(floor.inProcess > 0))] ?? null;
      possible = move ? step(plant, marking, move.event).map((after) => after.marking) : [marking.slice()];
      return move;
    };
    const simulator = new Simulator(
      plant,
      { decide, readsPhases: true },
      { key: [2], admission: watchOf(plant, supervisor) },
    );
    simulator.runUntil(Infinity, 300);
    expect([...faults]).toEqual([]);
    expect(simulator.events).toBeGreaterThanOrEqual(300);
  }));

test.each(['optimal', 'fifo'])('the exported controller for the policy %s keeps its books as `step` does', (policy) =>
  forEachPlant(25, async ({ text, plant, supervisor }) => {
    const { createController } = await unratedModuleOf(
      text,
      policy === 'fifo' ? simpleRules(policy, plant) : undefined,
    );
    const random = new Random([3]);
    const controller = createController({ random: () => random.uniform() });
    const stageOf = (job) =>
      plant.stages.find((_, stage) => Object.values(namesOf(plant, stage)).join() === [job.process, job.stage].join());
    const placeOf = (job) => (job.finished ? stageOf(job).finished : stageOf(job).phases[job.phase]);
    let marking = emptyMarking(plant);
    const follow = (orders) => {
      for (const { process, from, to } of orders.filter((order) => order.to !== null)) {
        const move = allowedMoves(plant, marking, supervisor).find(
          (allowed) => JSON.stringify(describeMove(plant, allowed)) === JSON.stringify({ process, from, to }),
        );
        [{ marking }] = step(plant, marking, move.event);
      }
      const books = emptyMarking(plant);
      for (const job of controller.jobs()) books[placeOf(job)]++;
      expect(books.join()).toBe(marking.join());
    };
    follow(controller.start());
    for (let event = 0; event < 100; event++) {
      const working = controller.jobs().filter(({ finished }) => !finished);
      const job = working[random.below(working.length)];
      [{ marking }] = step(plant, marking, endOfOperation(stageOf(job), job.phase));
      follow(controller.finished(job.job));
    }
  }),
);
