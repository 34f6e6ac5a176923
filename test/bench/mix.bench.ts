// The solver with a mix, on seeded shops that it was not tuned on.
import { optimiseProcess } from '../../src/control/optimise.js';
import { count } from '../../src/wording/numbers.js';
import { environmentFor, systemOf } from '../support/models.js';
import { byMasterDuals, jobShopText, processOf } from '../support/solver.js';
import { duration, megabytes, rounded, runRas, show, sideBySide } from './measure.js';

const environment = await environmentFor({ threads: 1 });
const SHOPS = [
  { products: 3, machines: 7, mostStages: 7 },
  { products: 5, machines: 6, mostStages: 5 },
  { products: 8, machines: 5, mostStages: 5 },
  { products: 12, machines: 5, mostStages: 4 },
];

for (const [index, shop] of SHOPS.entries()) {
  const system = systemOf(jobShopText(101 + index, shop));
  const passes = {};
  let nodes;
  const searching = (name, search) => () => {
    const context = { ...environment, memory: environment.memory.scratch() };
    const process = processOf(system, context);
    [nodes, passes[name]] = [process.size, search(process, context).passes];
  };
  const { bundle, duals } = await sideBySide(
    {
      bundle: searching('bundle', (process, context) => optimiseProcess(process, { tolerance: 1e-6 }, context)),
      duals: searching('duals', byMasterDuals),
    },
    2,
  );
  const detail = `${count(nodes)} nodes; ${duration(bundle)} and ${passes.bundle} passes, ${duration(duals)} and ${passes.duals}`;
  show(`${shop.products} products: times as fast as plain column generation`, duals / bundle, detail);
}

const [small, large] = [5, 7].map((machines) => {
  const text = jobShopText(111, { products: 8, machines, mostStages: 5 });
  return runRas(['solve', '-', '--threads', '1', '--no-estimate'], text);
});
const growth = large.report.size.nodes / small.report.size.nodes;
const cost = ({ report, seconds, peakBytes }) =>
  `${count(report.size.nodes)} nodes in ${duration(seconds)} and ${megabytes(peakBytes)}`;
const name = `ras solve with ${rounded(growth)} times the nodes: time for each node`;
show(name, large.seconds / small.seconds / growth, `${cost(large)}; ${cost(small)}`, { atMost: 1.3 });
