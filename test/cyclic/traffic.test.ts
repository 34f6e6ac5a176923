import { expect, test } from 'vitest';
import { convoysOf, dispatchedOrders } from '../../src/cyclic/orders/dispatched.js';
import { withMoments } from '../../src/cyclic/orders/moments.js';
import { everyState, jobsMade } from '../../src/cyclic/orders/order.js';
import { accepted } from '../../src/cyclic/problem.js';
import { faultIn } from '../../src/cyclic/replay.js';
import { proportionsOf } from '../../src/cyclic/rounds.js';
import { timetableOf } from '../../src/cyclic/timetable.js';
import { timingOf } from '../../src/cyclic/timing.js';
import { richLayout } from '../layouts/rich-layouts.js';
import { gridText } from '../support/grids.js';
import { scheduled, setupOf } from './support.js';

test('five vehicles on a loop of 40 zones get a schedule that meets the bound, with little effort', async () => {
  const zones = Array.from({ length: 40 }, (_, index) => `Z${index}`);
  const lanes = zones.map(
    (zone, at) => `lane ${zone} -> ${zones[(at + 1) % 40]} time ${4 + ((7 * at * at) % 9)}.${at}`,
  );
  const text = `times fixed zone ${zones.join(', ')} resource AGV capacity 5
    ${lanes.join('\n')}
    process A { trip go from Z0 to Z17 uses AGV }
    process B { trip go from Z8 to Z5 uses AGV }
    process C { trip go from Z20 to Z29 uses AGV }
    process D { trip go from Z32 to Z25 uses AGV }
    mix A = 1, B = 1, C = 1, D = 1`;
  const { lower, upper } = await scheduled(text, { effort: 1e8, skipsTieBreaks: true });
  expect(lower / upper).toBeCloseTo(1, 6);
});

test.each(['optimal', 'banker'])('the cycles of free traffic keep the mix, and %s admits them', async (kind) => {
  const grid = gridText({ rows: 4, vehicles: 4, missions: 3, paths: 2, spread: 0.3 });
  const { plant, supervisor } = await setupOf(`${grid}times fixed\nsupervisor ${kind}`);
  const timing = timingOf(plant);
  const orders = [...dispatchedOrders(timing, supervisor, [0, 1, 2], { spent: 0 })].filter(Boolean);
  expect(orders.length).toBeGreaterThan(1);
  for (const order of orders) {
    expect(new Set(jobsMade(timing, order)).size).toBe(1);
    expect(everyState(order, (jobs) => Math.min(...jobs) >= 0 && supervisor.admits(jobs))).toBe(true);
  }
});

test('trains on a single track get a schedule with long convoys, with little effort', async () => {
  const text = `times fixed zone A, B, C, D, E, F, G resource Train capacity 6
    lane A <-> B <-> C <-> D <-> E <-> F <-> G time 1
    process Up { trip go from A to G uses Train }
    process Down { trip go from G to A uses Train }
    mix Up = 1, Down = 1`;
  const { lower } = await scheduled(text, { effort: 2e8, skipsTieBreaks: true });
  // The first of 24 trains takes 6, and each of the others 1 more.
  expect(lower).toBeGreaterThanOrEqual(24 / 29 - 1e-9);
});

test('the cycles of free traffic pass the replay, with waits, carriers, limits and rounds', async () => {
  let cycles = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { plant, supervisor } = await setupOf(richLayout(seed, { isFixed: true }));
    const [timing, proportions, tally] = [timingOf(plant), proportionsOf(plant), { spent: 0 }];
    if (timing.switches.length > 0) continue;
    for (const round of proportions ? convoysOf(proportions) : [plant.processes]) {
      for (const order of dispatchedOrders(timing, supervisor, round, tally)) {
        const cycle = order && accepted({ timing, supervisor, proportions }, order, tally);
        if (!cycle) continue;
        cycles++;
        const timetable = timetableOf(timing, withMoments(timing, cycle, 0));
        expect(faultIn(timetable, supervisor, proportions?.quota), `seed ${seed}`).toBeUndefined();
      }
    }
  }
  expect(cycles).toBeGreaterThan(200);
});
