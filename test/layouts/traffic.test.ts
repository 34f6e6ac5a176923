import { expect, test } from 'vitest';
import { surveyNodes } from '../../src/control/survey.js';
import { countAdmitted } from '../../src/logic/census.js';
import { sampledStates } from '../../src/logic/sampled-size.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { buildPlant } from '../../src/plant/plant.js';
import { Monitor } from '../../src/runtime/monitor.js';
import { Trials } from '../../src/simulation/trials.js';
import { Congestion } from '../../src/thinning/searches/congestion.js';
import { onQuickestPaths } from '../../src/thinning/searches/path-guesses.js';
import { SelectionSpace } from '../../src/thinning/selections/space.js';
import { gridText } from '../support/grids.js';
import { environmentFor, systemOf } from '../support/models.js';

const plantOf = (grid) => buildPlant(systemOf(gridText(grid)));

test.each([1, 2, 3])(
  'a watched run is the run under the supervisor alone, and never deadlocks, grid %i',
  async (seed) => {
    // With room for two in some zones, jams can have several jobs at one stage.
    const text = gridText({ rows: 5, vehicles: 8, missions: 4, paths: 3, spread: 0.3, seed });
    const plant = buildPlant(
      systemOf(text.replace(/^zone R\dC[13] .*/gm, (zone) => (seed > 1 ? `${zone} capacity 2` : zone))),
    );
    const supervisor = optimalSupervisor(plant, await environmentFor());
    const [watched, alone] = [supervisor, { ...supervisor, watch: undefined }].map((own) => {
      const trials = new Trials(plant, own, new Monitor());
      return trials.score(trials.baseline('fifo'), [seed], 5000);
    });
    expect(watched.throughput).toBeGreaterThan(0);
    expect(watched).toEqual(alone);
  },
);

test.each([1, 2])('a sample tells the number of states within a fifth, grid %i', async (seed) => {
  const plant = plantOf({ rows: 4, vehicles: 3, missions: 3, paths: 2, spread: 0.3, seed });
  const environment = await environmentFor();
  const supervisor = optimalSupervisor(plant, environment);
  const ones = plant.stages.map(() => 1);
  const share =
    sampledStates(plant, supervisor, ones, Infinity, environment) / countAdmitted(plant, supervisor, environment);
  expect(Math.abs(share - 1)).toBeLessThan(0.2);
});

test('a large layout is refused from a sample, before its states are explored', async () => {
  const [plant, environment] = [plantOf({}), await environmentFor()];
  expect(() => surveyNodes(plant, optimalSupervisor(plant, environment), environment)).toThrow(
    /A sample puts the model/,
  );
});

test('oncoming traffic counts for more congestion than a slower path beside it', () => {
  const space = new SelectionSpace(
    systemOf(`zone A, B, N1, N2, S1, S2
      lane A <-> N1 <-> N2 <-> B time 10
      lane A <-> S1 <-> S2 <-> B time 11
      process East { trip go from A to B }
      process West { trip go from B to A }`),
    new Monitor(),
  );
  const headOn = onQuickestPaths(space.whole);
  const apart = headOn.with(1, space.whole[1].without(space.networks[1].pathsOf[0][0]));
  const at = (flow) => new Congestion(space.system, [[flow], [flow]], 1);
  expect(at(0.02).of(apart)).toBeLessThan(at(0.02).of(headOn));
  expect(at(0.0001).of(apart)).toBeGreaterThan(at(0.0001).of(headOn));
});
