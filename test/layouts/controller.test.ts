import { expect, test } from 'vitest';
import { drawTime, Random } from '../../src/simulation/random.js';
import { loadModule, unratedModuleOf } from '../export/drive.js';
import { exported } from '../formats/support.js';
import { analyse, systemOf } from '../support/models.js';

const MISSION = `
  zone A, B, N, S
  resource AGV capacity 2
  lane A <-> N <-> B time 2
  lane A <-> S <-> B time 3
  lane N <-> S time 1
  process P {
    stage load uses AGV + A time 2
    trip out from A to B uses AGV
    stage put uses AGV + B time 1
    trip back from B to A uses AGV paths 2
    route load -> out -> put -> back
  }`;
const RETURNED = MISSION.replace('put -> back', 'put  start load  chance put -> back = 1').replace(
  'route load -> out -> put',
  'route load -> out  chance out -> put = 70%, back = 30%',
);

/** Drives the vehicles by the orders' lanes alone, restarting the controller now and then. Gives the throughput. */
function runFleet({ createController }, text, { jobs = 1500, restartEvery = Infinity } = {}) {
  const { resources, layout, processes } = systemOf(text);
  const nameOf = (zone) => resources[zone].name;
  const legs = processes[0].stages.flatMap(({ trip }) => trip?.paths.flat() ?? []);
  const [random, places, stages, agenda] = [new Random([5]), new Map(), new Map(), []];
  let [controller, now, made, events] = [createController(), 0, 0, 0];
  const carryOut = ({ job, from, to, lane, finished, outcomes }) => {
    expect(from).toBe(stages.get(job) ?? null);
    stages.set(job, to);
    if (to === null) return void (places.delete(job), made++);
    const stage = processes[0].stages.find(({ name }) => name === to);
    const leg = legs.find((own) => nameOf(own.from) === lane?.from && nameOf(own.to) === lane.to);
    if (lane) expect(lane.from).toBe(places.get(job));
    places.set(
      job,
      lane?.to ??
        nameOf(stage.needs.find(({ resource }) => layout.zones.some((zone) => zone.resource === resource)).resource),
    );
    expect(new Set(places.values()).size).toBe(places.size);
    const outcome = outcomes?.[outcomes.length > 1 && random.uniform() >= 0.7 ? 1 : 0];
    if (!finished) agenda.push({ job, outcome, time: now + drawTime((leg ?? stage).time, random) });
  };
  controller.start().forEach(carryOut);
  while (made < jobs) {
    const { job, outcome, time } = agenda.sort((a, b) => b.time - a.time).pop();
    now = time;
    controller.finished(job, { outcome }).forEach(carryOut);
    if (++events % restartEvery !== 0) continue;
    const present = controller.jobs();
    (controller = createController()).start(present).forEach(carryOut);
  }
  return made / now;
}

test.each([
  ['a round trip', MISSION],
  ['a chance after a trip', RETURNED],
])('the controller for %s names each lane, and makes the solver’s figure', async (_, text) => {
  const [module, { throughput }] = [await unratedModuleOf(text), await analyse('solve', text, { rules: 0 })];
  expect(runFleet(module, text) / throughput.total).toBeCloseTo(1, 1);
  expect(runFleet(module, text, { jobs: 100, restartEvery: 3 })).toBeGreaterThan(0);
});

test.each([
  ['as it is', `times fixed ${MISSION}`, {}],
  ['thinned', `times fixed ${MISSION} keep 2 paths`, { thin: true }],
])('the controller of a layout under fixed times, %s, makes what it states', async (_, text, options) => {
  const module = await loadModule(await exported(text, 'js', options));
  expect(runFleet(module, text, { jobs: 200 }) / module.data.throughput.total).toBeCloseTo(1, 1);
});

test('the controller of a layout under a dispatch rule makes what it states, and survives restarts', async () => {
  const module = await loadModule(await exported(MISSION, 'js', { policy: 'fifo' }));
  expect(runFleet(module, MISSION) / module.data.throughput.total).toBeCloseTo(1, 1);
  expect(runFleet(module, MISSION, { jobs: 100, restartEvery: 3 })).toBeGreaterThan(0);
});
