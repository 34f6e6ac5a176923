// How often the simulation's intervals cover values that are known exactly, and how many events they take.
import { readFileSync } from 'node:fs';
import { tableEntrant } from '../../src/simulation/entrants.js';
import { runExperiment } from '../../src/simulation/experiment.js';
import { findLimit, settlingTime } from '../../src/simulation/limit.js';
import { pollaczekKhinchine, queue } from '../simulation/queues.js';
import { setupOf } from '../simulation/setups.js';
import { model, solverOutcomeOf } from '../support/models.js';
import { rounded, show } from './measure.js';

const SEEDS = 200;
const RARE_FAILURES = `resource A, B mtbf 40 h mttr 2 h
  process P { stage a uses A time 5 min  stage b uses B time 5 min  route a -> b }`;

async function cover(title, setup, policy, goal, exact) {
  let [covered, events, error] = [0, 0, 0];
  for (let seed = 1001; seed <= 1000 + SEEDS; seed++) {
    const { sample } = await runExperiment(setup.trials, [policy], { ...goal, seed });
    const { mean, lower, upper } = sample.leadTimes?.mean() ?? sample.throughput();
    covered += Number(lower <= exact && exact <= upper);
    events += sample.events / SEEDS;
    error += (mean / exact - 1) / SEEDS;
  }
  const detail = `${rounded(events)} events, mean error ${rounded(100 * error)}%`;
  // That is 95%, less two standard errors.
  show(`${title}, to ${100 * goal.precision}%: % covered`, (100 * covered) / SEEDS, detail, { atLeast: 92 });
}

for (const [title, text, precision] of [
  ['line-3', model('line-3'), 0.002],
  ['breakdown-line', model('breakdown-line'), 0.01],
  ['rare failures', RARE_FAILURES, 0.005],
  ['paper', model('paper'), 0.005],
  ['robot-cell', readFileSync('examples/robot-cell.ras', 'utf8'), 0.01],
]) {
  const [setup, { report, solved }] = [await setupOf(text), await solverOutcomeOf(text, { rules: 0 })];
  await cover(title, setup, setup.local(tableEntrant(solved.solution.policy)), { precision }, report.throughput.total);
}

for (const [title, demand, time, square, precision] of [
  ['M/M/1 at 0.7', 0.7, '1', 2, 0.02],
  ['M/G/1 at 0.7', 0.7, 'gamma(1, 1.5)', 3.25, 0.05],
  ['M/G/1 at 0.6, lognormal with a cv of 2', 0.6, 'lognormal(1, 2)', 5, 0.05],
]) {
  const setup = (await setupOf(queue(demand, time))).withArrivals({ rate: demand });
  const { limit } = await findLimit(setup, setup.trials.baseline('fifo'), { seed: 1, demand, mostEvents: 1e6 });
  const goal = { precision, settling: settlingTime(setup.plant, limit, demand) };
  await cover(title, setup, setup.baseline('fifo'), goal, pollaczekKhinchine(demand, 1, square));
}
