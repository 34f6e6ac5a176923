import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCtMdp } from '../../src/control/paper/ct-mdp.js';
import { solveCtMdp } from '../../src/control/paper/solve.js';
import { evaluateSeparately } from '../support/dense-chain.js';
import { environmentFor, solverOutcomeOf } from '../support/models.js';
import { forAll, randomSystems, textOf } from '../support/random-systems.js';

const expectClose = (value, wanted, within = 1e-6) =>
  expect(Math.abs(value - wanted)).toBeLessThanOrEqual(within * Math.abs(wanted) + 1e-12);

const reportOf = async (text, options) => (await solverOutcomeOf(text, options)).report;

async function solvedIfSmall(system, mostNodes, options = {}) {
  const outcome = await solverOutcomeOf(textOf(system), { rules: 0, ...options });
  expect(outcome.report.status, textOf(system)).toBe('optimal');
  fc.pre(outcome.report.size.nodes <= mostNodes);
  return outcome;
}

test("the pass equals the paper's LP, and its bounds enclose it", () =>
  forAll(randomSystems(), 150, async (system) => {
    const { report, solved } = await solvedIfSmall(system, 600);
    const environment = await environmentFor();
    const { throughput, classes } = solveCtMdp(buildCtMdp(solved.plant, solved.supervisor, environment), environment);
    const { total, lower, upper } = report.throughput;
    expectClose(total, throughput);
    expect(lower).toBeLessThanOrEqual(throughput * (1 + 1e-8));
    expect(upper).toBeGreaterThanOrEqual(throughput * (1 - 1e-8));
    expect(upper - lower).toBeLessThanOrEqual(1e-6 * total);
    expect(report.policy.kind === 'campaigns', textOf(system)).toBe(classes.length > 1);
  }));

test.each(['sweep', 'lp'])(
  'the policy of %s, run from any state and evaluated separately, gives the reported figures',
  (method) =>
    forAll(fc.tuple(randomSystems(), fc.nat()), 60, async ([system, start]) => {
      await solvedIfSmall(system, 300);
      const { report, solved } = await solvedIfSmall(system, 300, { method });
      const { regimes, shares } = solved.solution.policy;
      const runs = regimes.map((regime) => evaluateSeparately(solved, regime, start % report.size.nodes));
      const mean = (of) => runs.reduce((sum, run, regime) => sum + shares[regime] * of(run), 0);
      const weights = system.processes.reduce((sum, { weight }) => sum + weight, 0);
      report.performance.processes.forEach(({ name, stages }, process) => {
        const throughput = mean((run) => run.throughputs[process]);
        expectClose(report.throughput.byProcess[name], throughput);
        if (system.hasMix)
          expectClose(throughput, (report.throughput.total * system.processes[process].weight) / weights);
        for (const { name: stageName, working, finished } of stages) {
          const stage = solved.plant.stages.findIndex((other) => other.process === process && other.name === stageName);
          expect(working).toBeCloseTo(
            mean((run) => run.working[stage]),
            6,
          );
          expect(working + finished).toBeCloseTo(
            mean((run) => run.jobs[stage]),
            6,
          );
        }
      });
    }),
);

test('renaming and reordering change nothing', () =>
  forAll(randomSystems(), 60, async (system) => {
    const plain = await reportOf(textOf(system), { rules: 0 });
    const disguise = { name: (name) => `"${[...name].reverse().join('\\" ')}"`, order: (lines) => lines.toReversed() };
    const disguised = await reportOf(textOf(system, disguise), { rules: 0 });
    expect(disguised.size).toEqual(plain.size);
    expectClose(disguised.throughput.total, plain.throughput.total, 2e-6);
  }));

test.each(['optimal', 'banker'])('more routes never hurt under %s', (supervisor) =>
  forAll(randomSystems(), 50, async (system) => {
    const step = system.processes[0].steps.findIndex((alternatives) => alternatives.length > 1);
    fc.pre(step >= 0);
    const full = await reportOf(textOf(system), { supervisor, rules: 0 });
    const thinned = await reportOf(textOf(system, { extra: [[`drop s${step}a`]] }), { supervisor, rules: 0 });
    expect(thinned.throughput.lower).toBeLessThanOrEqual(full.throughput.upper);
  }),
);

test('no supervisor beats the optimal one', () =>
  forAll(randomSystems(), 50, async (system) => {
    const { supervisor, supervisors, throughput } = await reportOf(textOf(system), {
      supervisor: 'run | banker | optimal',
      rules: 0,
    });
    expect(supervisors.map((tried) => tried.supervisor)).toEqual(['run', 'banker', 'optimal']);
    for (const tried of supervisors) {
      expect(tried.throughput).toBeLessThanOrEqual(supervisors[2].throughput * (1 + 1e-6));
      expect(tried.shareOfSafe).toBeLessThanOrEqual(1);
    }
    expectClose(throughput.total, supervisors[2].throughput, 3e-6);
    expect(supervisors.find((tried) => tried.supervisor === supervisor).cost).toBeLessThan(3e-6);
  }));
