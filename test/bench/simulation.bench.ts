import FlatQueue from 'flatqueue';
import { readFileSync } from 'node:fs';
import { drawTime, Random } from '../../src/simulation/random.js';
import { policiesOf, setupOf } from '../simulation/setups.js';
import { shopText } from '../simulation/shops.js';
import { model } from '../support/models.js';
import { megabytes, rounded, show } from './measure.js';

const EVENTS = 500_000;
const spanOf = (mostEvents) => ({ warmUp: 0, length: Infinity, mostEvents });
const millionsOver = (seconds) => `${rounded(EVENTS / seconds / 1e6)} M`;

/** Only draws times and keeps the event queue, with as many clocks running as the plant has resources. */
function bareLoop({ stages, system }) {
  const [agenda, random] = [new FlatQueue(), new Random([1])];
  const clocks = system.resources.map((_, index) => stages[index % stages.length]);
  for (const clock of clocks) agenda.push(clock, drawTime(clock.time, random));
  for (let event = 0; event < EVENTS; event++) {
    const now = agenda.peekValue();
    const clock = agenda.pop();
    agenda.push(clock, now + drawTime(clock.time, random));
  }
}

/** The least processor seconds that each piece of work takes, in three turns. Other programs hardly add to those. */
function sideBySide(works) {
  const least = {};
  for (let round = 0; round < 3; round++) {
    for (const [name, work] of Object.entries(works)) {
      const before = process.cpuUsage();
      work();
      const { user, system } = process.cpuUsage(before);
      least[name] = Math.min(least[name] ?? Infinity, (user + system) / 1e6);
    }
  }
  return least;
}

function compare(title, setup, policies) {
  const runs = policies.map((policy) => [
    policy.name,
    () => setup.trials.replicate(policy.create([1]), [1], spanOf(EVENTS)),
  ]);
  const { bare, ...seconds } = sideBySide({ bare: () => bareLoop(setup.plant), ...Object.fromEntries(runs) });
  for (const [name, taken] of Object.entries(seconds)) {
    const rates = `${millionsOver(taken)} events a second, bare ${millionsOver(bare)}`;
    show(`${title}, ${name}: time over the bare loop's`, taken / bare, rates);
  }
}

for (const name of ['line-3', 'cell-small']) {
  const setup = await setupOf(model(name));
  compare(name, setup, policiesOf(setup).slice(0, 2));
}
const shop = await setupOf(shopText(1, { processes: 10, operations: 6, alternatives: 3, machines: 6 }), 'banker');
compare('10 processes under banker', shop, [shop.baseline('fifo')]);
const network = await setupOf(readFileSync('examples/agv-network.ras', 'utf8'));
compare('agv-network', network, [network.baseline('fifo')]);

/** The most memory held at ten points of one measured run. */
function memoryOver(events) {
  const fifo = shop.baseline('fifo').create([1]);
  let [most, due] = [0, 0];
  const next = (floor) => {
    if (floor.events > due) {
      due += events / 10;
      globalThis.gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      most = Math.max(most, heapUsed + arrayBuffers);
    }
    return fifo.decide(floor);
  };
  shop.trials.replicate({ decide: next }, [2], spanOf(events));
  return most;
}

const [short, long] = [EVENTS / 2, 10 * EVENTS].map(memoryOver);
show('memory held in a run 20 times as long', long / short, `${megabytes(long)}, ${megabytes(short)}`, { atMost: 1.1 });
