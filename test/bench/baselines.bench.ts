// The solver beside the methods that it replaces. Each baseline runs once, since it takes about a minute.
import loadHighs from 'highs';
import { buildCtMdp } from '../../src/control/paper/ct-mdp.js';
import { horizonFor, throughputProgram } from '../../src/control/paper/program.js';
import { throughputLp } from '../../src/export/throughput-lp.js';
import { optimalSupervisor } from '../../src/logic/supervisors/optimal.js';
import { producingPlant } from '../../src/plant/plant.js';
import { environmentFor, model, systemOf } from '../support/models.js';
import { optimumOf, processOf } from '../support/solver.js';
import { duration, secondsOf, show, sideBySide } from './measure.js';
import { valueIteration } from './value-iteration.js';

const TOLERANCE = 1e-6;

function requireSame(found, { lower }) {
  if (!(Math.abs(found / lower - 1) < 10 * TOLERANCE)) throw new Error(`A baseline found ${found}, not ${lower}.`);
}

async function besideTheLp() {
  const [system, context] = [systemOf(model('cell-small')), await environmentFor({ threads: 1 })];
  const { pass } = await sideBySide({ pass: () => optimumOf(system, context).solution() }, 10);
  const plant = producingPlant(system);
  const mdp = buildCtMdp(plant, optimalSupervisor(plant, context), context);
  const [highs, text] = [await loadHighs(), throughputLp(mdp, { kind: 'optimal' })];
  const tolerances = { primal_feasibility_tolerance: TOLERANCE, dual_feasibility_tolerance: TOLERANCE };
  let result;
  const byHighs = await secondsOf(() => (result = highs.solve(text, tolerances)));
  console.log(
    `  HiGHS ends ${result.Status} at ${result.ObjectiveValue}; the optimum is ${optimumOf(system, context).lower}`,
  );
  // glpk.js only counts if it is the faster.
  const program = throughputProgram(mdp, horizonFor(mdp));
  const byGlpk = await secondsOf(() => (result = context.solveProgram(program, { seconds: byHighs })));
  const isSolved = result.status === 'optimal';
  const faster = Math.min(byHighs, isSolved ? byGlpk : Infinity);
  const detail = `${duration(pass)}; HiGHS ${duration(byHighs)}, glpk.js ${isSolved ? '' : 'over '}${duration(byGlpk)}`;
  show("cell-small.ras: times as fast as the paper's LP", faster / pass, detail, { atLeast: 500 });
}

async function besideValueIteration() {
  const system = systemOf(model('cell'));
  const contexts = [await environmentFor({ threads: 1 }), await environmentFor({ threads: 2 })];
  const solves = contexts.map((context) => () => optimumOf(system, context).solution());
  const { alone, shared } = await sideBySide({ alone: solves[0], shared: solves[1] }, 3);
  let result;
  const baseline = await secondsOf(() => (result = valueIteration(processOf(system, contexts[0]), TOLERANCE)));
  const optimum = optimumOf(system, contexts[1]);
  requireSame(result.throughput, optimum);
  const detail = `${duration(alone)} for ${optimum.passes} passes, ${duration(baseline)} for ${result.passes} passes`;
  show('cell.ras: times as fast as value iteration, on 1 thread', baseline / alone, detail, { atLeast: 30 });
  show('  on 2 threads', baseline / shared, duration(shared));
}

await besideValueIteration();
await besideTheLp();
