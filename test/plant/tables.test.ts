import { describe, expect, test } from 'vitest';
import { fitsBlocks } from '../../src/control/blocks/bins.js';
import { optimise } from '../../src/control/optimise.js';
import { buildCtMdp } from '../../src/control/paper/ct-mdp.js';
import { solveCtMdp } from '../../src/control/paper/solve.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { fullSelection } from '../../src/model/system.js';
import { buildPlant, CONSTRUCTS } from '../../src/plant/plant.js';
import { addEvent, addPlace, putting } from '../../src/plant/table.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';

// Event tables that the language cannot write, and that the blocks cannot hold. The general builder must solve them.

/** A job in process at the first stage is stopped at `failure`, and goes on after a repair. */
const breakdowns =
  (failure, repair) =>
  (table, [stage]) => {
    const down = addPlace(table, { stage: 0, holds: stage.holds });
    addEvent(table, 'timed', [stage.phases[0]], [putting([down])], failure);
    addEvent(table, 'timed', [down], [putting([stage.phases[0]])], repair);
  };

/** Changes what becomes of a job that is finished at a last stage. */
const inspection = (outcomesOf) => (table, stages) => {
  for (const event of table.byTrigger.immediate)
    event.outcomes = outcomesOf(event.outcomes[0], stages[table.places[event.takes[0]].stage]);
};
const scrap = (share) => inspection((good) => [{ ...good, odds: 1 - share }, putting([], share)]);
const rework = (share) => inspection((good, { phases }) => [{ ...good, odds: 1 - share }, putting([phases[0]], share)]);

async function solved(text, construct) {
  const [system, context] = [systemOf(text), await environmentFor()];
  const plant = buildPlant(system, fullSelection(system), [...CONSTRUCTS, construct]);
  const supervisor = optimalSupervisor(plant, context);
  expect(fitsBlocks(plant)).toBe(false);
  const solution = optimise(plant, supervisor, { tolerance: 1e-7 }, context).solution();
  expect(solution.stopped).toBe('converged');
  return { ...solution, byProgram: () => solveCtMdp(buildCtMdp(plant, supervisor, context), context).throughput };
}

function expectBounds({ lower, upper, policy }, throughput) {
  expect(lower).toBeLessThanOrEqual(throughput * (1 + 1e-9));
  expect(upper).toBeGreaterThanOrEqual(throughput * (1 - 1e-9));
  expect(policy.throughputs.reduce((sum, part) => sum + part) / throughput).toBeCloseTo(1, 6);
}

describe('one machine of rate 2', () => {
  const text = 'resource M  process P { stage work uses M rate 2 }';

  test.each([
    [0.1, 0.4],
    [1e-4, 1e-3],
    [50, 200],
  ])('makes its rate times its availability, if it fails at rate %d and is repaired at %d', async (failure, repair) =>
    expectBounds(await solved(text, breakdowns(failure, repair)), (2 * repair) / (failure + repair)),
  );

  test('loses the share that is scrapped', async () => expectBounds(await solved(text, scrap(0.25)), 1.5));

  test('loses the share that is done again', async () => expectBounds(await solved(text, rework(0.4)), 1.2));
});

test("the paper's example with breakdowns has the throughput of the paper's LP", async () => {
  const solution = await solved(model('paper'), breakdowns(0.3, 0.5));
  expectBounds(solution, solution.byProgram());
});

test.each([
  ['breakdowns', breakdowns(0.2, 0.7)],
  ['scrap', scrap(0.3)],
  ['rework', rework(0.3)],
])("random systems with %s, with and without a mix, have the throughput of the paper's LP", (_, construct) =>
  forAll(randomSystems({ mostStages: 5, exponentialOnly: true }), 25, async (description) => {
    const solution = await solved(textOf(description), construct);
    expectBounds(solution, solution.byProgram());
  }),
);
