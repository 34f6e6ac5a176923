import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OUTSIDE } from '../../src/plant/stages.js';
import { MOST_LEAD } from '../../src/policy/mix-quotas.js';
import { Overfull } from '../../src/simulation/job.js';
import { Simulator } from '../../src/simulation/simulator.js';
import { sum } from '../../src/simulation/statistics.js';
import { model } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';
import { policiesOf, setupOf } from './setups.js';

/** Keeps books of its own from the moves alone, and lists what is wrong in them. */
function auditor({ plant: { system, stages }, supervisor }) {
  const [places, gone, faults] = [new Map(), new Set(), new Set()];
  const check = (holds, fault) => holds || faults.add(fault);
  let clock = 0;
  function moved({ serial, finish }, { from, to }, now) {
    check(now >= clock, 'time ran backwards');
    check(!gone.has(serial), 'a job that had left moved again');
    check((places.get(serial) ?? OUTSIDE) === from, 'a job moved from where it was not');
    check(from === OUTSIDE || finish <= now, 'a job moved before it was finished');
    clock = now;
    if (to === OUTSIDE) return void (places.delete(serial), gone.add(serial));
    places.set(serial, to);
    const jobs = new Int32Array(stages.length);
    const free = system.resources.map(({ capacity }) => capacity);
    const room = system.processes.map(({ limit }) => limit ?? Infinity);
    for (const stage of places.values()) {
      jobs[stage]++;
      room[stages[stage].process]--;
      for (const { resource, amount } of stages[stage].needs) free[resource] -= amount;
    }
    if (Math.min(...free, ...room) < 0) faults.add('a capacity or limit was exceeded');
    else check(supervisor.admits(jobs), 'the supervisor was disobeyed');
  }
  return { moved, places, gone, faults };
}

test('under every policy and supervisor, capacities and the mix hold, and no job is lost or finished twice', () => {
  const cases = fc.tuple(randomSystems(), fc.constantFrom('optimal', 'banker', 'run'), fc.boolean());
  return forAll(cases, 60, async ([description, kind, isFixed]) => {
    const text = textOf(description);
    const setup = await setupOf(isFixed ? text.replaceAll(/time (1|2|0\.5)$/gm, 'time fixed($1)') : text, kind);
    for (const policy of policiesOf(setup)) {
      const simulator = setup.trials.start(policy.create([1]), [1]);
      const { places, gone, faults } = (simulator.observer = auditor(setup));
      simulator.runUntil(Infinity, 3000);
      const loads = sum([...simulator.loaded]);
      expect([...faults], policy.name).toEqual([]);
      expect(new Map(simulator.present().map(({ serial, stage }) => [serial, stage]))).toEqual(places);
      expect(gone.size + places.size).toBe(loads);
      expect(gone.size).toBeGreaterThan(100);
      // The solver's policy keeps the mix on average only, which is tested with the estimates.
      const mostStray = { optimal: Infinity, value: MOST_LEAD, guided: 15 }[policy.name] ?? 2;
      for (const [process, share] of (setup.plant.system.mix ?? []).entries())
        expect(Math.abs(simulator.loaded[process] - share * loads), policy.name).toBeLessThanOrEqual(mostStray);
    }
  });
});

const line = (times) => `resource ${times.map((_, i) => `M${i}`)}
  process P { ${times.map((time, i) => `stage s${i} uses M${i} time ${time}`).join('\n')}
  route ${times.map((_, i) => `s${i}`).join(' -> ')} }`;

test('a line of equal fixed times moves in step, and is never blocked', async () => {
  const setup = await setupOf(line(['fixed(0.1)', 'fixed(0.1)', 'fixed(0.1)']));
  for (const policy of setup.baselines()) {
    const span = { warmUp: 1, length: 100, mostEvents: 1e6 };
    const { departures, length, held, worked } = setup.trials.replicate(policy.create([1]), [1], span);
    expect(Math.abs(departures[0] - 10 * length)).toBeLessThan(1);
    expect([...held, ...worked]).toEqual(new Array(6).fill(expect.closeTo(length, 9)));
  }
});

test('a policy is asked only after all events of an instant, also where rounding parts them', async () => {
  const setup = await setupOf(`resource A, B, C, D
    process P { stage a uses A time fixed(0.1)  stage b uses B time fixed(0.2)  stage d uses D time 1  route a -> b -> d  limit 1 }
    process Q { stage c uses C time fixed(0.3)  stage d uses D time 1  route c -> d  limit 1 }`);
  const fifo = setup.baseline('fifo').create([1]);
  const seen = [];
  const watching = { decide: (floor) => (floor.now > 0.2 && seen.push(sum([...floor.finished])), fifo.decide(floor)) };
  setup.trials.start(watching, [1]).runUntil(0.31);
  expect(0.1 + 0.2).not.toBe(0.3);
  expect(seen[0]).toBe(2);
});

test('policies on one key meet the same times, stage by stage', async () => {
  const setup = await setupOf(model('cell-small'), 'banker');
  const [first, second] = [setup.baseline('fifo'), setup.baseline('shortest-time')].map((policy) => {
    const simulator = setup.trials.start(policy.create([5]), [5]);
    const times = [];
    simulator.observer = { moved: ({ start, finish }, { from }) => from === 0 && times.push(finish - start) };
    simulator.runUntil(Infinity, 2000);
    return times.slice(0, 10);
  });
  expect(first).toHaveLength(10);
  expect(second).toEqual(first.map((time) => expect.closeTo(time, 9)));
});

test('a policy that deadlocks, or asks the impossible, is caught', async () => {
  const setup = await setupOf(model('corridor'));
  const run = (policy) => () => new Simulator(setup.plant, policy, { key: [1] }).runUntil(100);
  expect(run(setup.baseline('fifo').create([1]))).toThrow('deadlocked');
  expect(run({ decide: () => setup.trials.layout.loads[0] })).toThrow('not possible');
});

test('a policy that would fill a vast store is stopped', async () => {
  const setup = await setupOf(line(['0', '1']).replace('M0,', 'M0 capacity 1000000 resource '), 'banker');
  expect(() => setup.trials.start(setup.baseline('fifo').create([1]), [1]).runUntil(1)).toThrow(Overfull);
});
