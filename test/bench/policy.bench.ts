// The scalable policy against the exact optimum and fifo. With --full, on 60 shops.
import { smallShopText } from '../simulation/shops.js';
import { analyse } from '../support/models.js';
import { show } from './measure.js';

/** The policy was designed on shops with lower seeds. Keep it so. */
const FIRST_SEED = 9001;
const SHOPS = process.argv.includes('--full') ? 60 : 24;

const results = [];
for (let seed = FIRST_SEED; seed < FIRST_SEED + SHOPS; seed++) {
  const text = smallShopText(seed);
  const report = await analyse('simulate', text, { policy: 'scalable', precision: 0.005 });
  const optimum = (report.exact ?? (await analyse('solve', text, { estimate: false })).throughput).upper;
  const [scalable, fifo] = ['scalable', 'fifo'].map((name) => report.comparison.find(({ policy }) => policy === name));
  results.push({
    seed,
    scalable: scalable.throughput.mean / optimum,
    fifo: fifo.throughput.mean / optimum,
    // Both shares come from runs on the same random numbers.
    overFifo: scalable.shareOfBest.mean / fifo.shareOfBest.mean,
  });
}

const meanOf = (figure) => results.reduce((sum, result) => sum + result[figure], 0) / SHOPS;
function showWorst(name, figure, target) {
  const [worst] = results.toSorted((a, b) => a[figure] - b[figure]);
  show(name, worst[figure], `seed ${worst.seed}`, target);
}

show('scalable over the optimum, mean', meanOf('scalable'), `${SHOPS} shops`, { atLeast: 0.95 });
showWorst('scalable over the optimum, worst', 'scalable');
show('fifo over the optimum, mean', meanOf('fifo'));
showWorst('fifo over the optimum, worst', 'fifo');
showWorst('scalable over fifo, worst', 'overFifo', { atLeast: 1 });
