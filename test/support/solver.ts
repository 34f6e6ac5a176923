import { BlockProcess } from '../../src/control/blocks/block-process.js';
import { BlockSpace } from '../../src/control/blocks/block-space.js';
import { countBlocks } from '../../src/control/blocks/count.js';
import { Convergence } from '../../src/control/iteration/convergence.js';
import { PolicyIteration } from '../../src/control/iteration/policy-iteration.js';
import { ColumnPool } from '../../src/control/mix/column-pool.js';
import { ColumnGeneration } from '../../src/control/mix/generation.js';
import { oneJobAtATime } from '../../src/control/mix/one-at-a-time.js';
import { optimise } from '../../src/control/optimise.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { mixToKeep, producingPlant } from '../../src/plant/plant.js';
import { Random } from '../../src/simulation/random.js';

export function spaceOf(system, context) {
  const plant = producingPlant(system);
  return new BlockSpace(countBlocks(plant, optimalSupervisor(plant, context), context), context);
}

export function processOf(system, context) {
  return new BlockProcess(spaceOf(system, context), context);
}

/** Builds the nodes and closes the bounds, without a report. */
export function optimumOf(system, context, tolerance = 1e-6) {
  const plant = producingPlant(system);
  const own = { ...context, memory: context.memory.scratch() };
  return optimise(plant, optimalSupervisor(plant, own), { tolerance }, own);
}

/** Solves a mix by plain column generation, without the bundle method. */
export function byMasterDuals(process, context) {
  const iteration = new PolicyIteration(process, context);
  const starts = process.plant.processes.map((product) => oneJobAtATime(process, iteration, product));
  const pool = new ColumnPool(mixToKeep(process.plant), starts, context.solveProgram, iteration.memory);
  const convergence = new Convergence({ tolerance: 9e-7 }, context.monitor, '');
  const ending = new ColumnGeneration(iteration, pool).run(convergence);
  return { ending, lower: 1 / convergence.upper, upper: 1 / convergence.lower, passes: iteration.passes };
}

/** Equal machines in series: 2 × 3^(machines − 1) nodes. */
export function lineText(machines, capacity = 1) {
  const numbers = Array.from({ length: machines }, (_, index) => index + 1);
  return `resource ${numbers.map((i) => `M${i}`).join(', ')} capacity ${capacity}
    process Part {
      ${numbers.map((i) => `stage s${i} uses M${i} time 1`).join('\n')}
      route ${numbers.map((i) => `s${i}`).join(' -> ')}
    }`;
}

/** A seeded shop in a mix. Each product visits three to `mostStages` of the machines, in an order of its own. */
export function jobShopText(seed, { products, machines, mostStages = 4 }) {
  const random = new Random([seed, 18]);
  const lines = Array.from({ length: machines }, (_, machine) => `resource M${machine}`);
  for (let product = 0; product < products; product++) {
    const unused = [...Array(machines).keys()];
    const stages = Array.from({ length: 3 + random.below(mostStages - 2) }, (_, stage) => `s${stage}`);
    const use = (name) =>
      `stage ${name} uses M${unused.splice(random.below(unused.length), 1)} time ${2 + random.below(11)}`;
    lines.push(`process P${product} {`, ...stages.map(use), `route ${stages.join(' -> ')}`, '}');
  }
  const shares = Array.from({ length: products }, (_, product) => `P${product} = ${1 + random.below(4)}`);
  return [...lines, `mix ${shares}`].join('\n');
}
