import { describe, expect, test } from 'vitest';
import { buildCtMdp } from '../../src/control/paper/ct-mdp.js';
import { policyOf } from '../../src/control/paper/policy.js';
import { solveCtMdp } from '../../src/control/paper/solve.js';
import { jobsIn } from '../../src/plant/markings.js';
import { evaluateSeparately } from '../support/dense-chain.js';
import { analyse, environmentFor, model, outcomeOf } from '../support/models.js';

// A refined state is written as the jobs in process and finished at s1, the same at s2, and those in process at s3.
// The numbers are the paper's.
const TABLE_3 = {
  0: ['00 00 0', [4, 5, 6]],
  1: ['10 00 0', [4, 6]],
  2: ['00 10 0', [5, 6]],
  3: ['10 10 0', [6]],
  7: ['01 00 0', [13, 16, 18, 20, 21]],
  8: ['00 01 0', [15, 16, 18, 20, 21]],
  9: ['01 10 0', [13, 18, 21]],
  10: ['10 01 0', [15, 20, 21]],
  19: ['01 01 0', [26, 27, 28, 29]],
  22: ['00 01 1', [26, 29]],
  23: ['01 00 1', [27, 28]],
  24: ['01 10 1', [28]],
  25: ['10 01 1', [29]],
  30: ['01 01 1', [31]],
};
const TABLE_4 = {
  4: ['10 00 0', [7]],
  5: ['00 10 0', [8]],
  6: ['10 10 0', [9, 10]],
  13: ['01 10 0', [19]],
  15: ['10 01 0', [19]],
  16: ['00 00 1', [0]],
  18: ['00 10 1', [2, 22]],
  20: ['10 00 1', [1, 23]],
  21: ['10 10 1', [3, 24, 25]],
  26: ['00 01 1', [8]],
  27: ['01 00 1', [7]],
  28: ['01 10 1', [9, 30]],
  29: ['10 01 1', [10, 30]],
  31: ['01 01 1', [19]],
};

const written = (marking) => `${marking[0]}${marking[1]} ${marking[2]}${marking[3]} ${marking[4]}`;
const rowsOf = (table, targets) =>
  Object.fromEntries(Object.values(table).map(([state, next]) => [state, next.map((k) => targets[k][0]).sort()]));

async function ctMdpOf(text) {
  const { solved } = await outcomeOf('solve', text);
  const environment = await environmentFor();
  return { mdp: buildCtMdp(solved.plant, solved.supervisor, environment), environment };
}

describe("the paper's example", () => {
  test('has the eight logical states of Table 1, all safe', async () => {
    const { mdp } = await ctMdpOf(model('paper'));
    const logical = new Set(
      [...mdp.decisionStates, ...mdp.tangibleStates].map(({ state }) => jobsIn(mdp.plant, state).join('')),
    );
    expect([...logical].sort()).toEqual(['000', '001', '010', '011', '100', '101', '110', '111']);
    expect(await analyse('states', model('paper'))).toMatchObject({
      states: { reachable: 8, safe: 8, boundary: 0, admitted: 8 },
      deadlock: null,
    });
  });

  test('has a node for each state of Table 2, once the blocking flags are left out', async () => {
    const { graph } = (await outcomeOf('solve', model('paper'))).solved.solution.policy;
    const nodes = Array.from({ length: graph.size }, (_, node) => written(graph.markingOf(node)));
    const table2 = new Set([...Object.values(TABLE_3), ...Object.values(TABLE_4)].map(([state]) => state));
    expect(nodes.sort()).toEqual([...table2].sort());
  });

  test('has the decision states and the 35 actions of Table 3', async () => {
    const { decisionStates, actions } = (await ctMdpOf(model('paper'))).mdp;
    const resulting = (own) => own.map((action) => written(actions[action].tangible.state)).sort();
    const rows = decisionStates.map((decision) => [written(decision.state), resulting(decision.actions)]);
    expect(Object.fromEntries(rows)).toEqual(rowsOf(TABLE_3, TABLE_4));
    expect(actions).toHaveLength(35);
  });

  test('has the tangible states and the races of Table 4', async () => {
    const { decisionStates, tangibleStates } = (await ctMdpOf(model('paper'))).mdp;
    const resulting = (branches) => branches.map(({ to }) => written(decisionStates[to].state)).sort();
    const rows = tangibleStates.map(({ state, branches }) => [written(state), resulting(branches)]);
    expect(Object.fromEntries(rows)).toEqual(rowsOf(TABLE_4, TABLE_3));
    // The paper's worked gain: λ3 / (λ1 + λ3) in state 20.
    const state20 = tangibleStates.find(({ state }) => written(state) === TABLE_4[20][0]);
    expect(state20).toMatchObject({ sojourn: 1 / 4, gains: [3 / 4] });
  });

  test.each([
    [1, 2, 's2'],
    [2, 1, 's1'],
    [0.11, 0.1, 's1'],
  ])('keeps the faster first stage at rates %d and %d, as Equation 24 says', async (first, second, kept) => {
    const text = model('paper').replace(/R1 rate \S+/, `R1 rate ${first}`);
    const report = await analyse('thin', text.replace(/R2 rate \S+/, `R2 rate ${second}`));
    expect(report.kept.P1.edges).toEqual([[kept, 's3']]);
  });
});

describe.each(['exhaustive', 'exact', 'mip'])('thinning by %s', (method) => {
  test('never uses a dropped edge whose ends are both kept, as Equation 27 would', async () => {
    const { throughput, status } = await analyse('thin', model('edge-leak'), { method });
    expect(status).toBe('optimal');
    expect(throughput.total).toBeCloseTo(4 / 3, 5);
  });

  test("builds each selection's own supervisor", async () => {
    // With `out`, jobs at `a` and `b` together are safe. The pin and the budget take `out` away.
    const text = (more) => `resource X, Y, Z
      process P { stage a uses X time 1 stage on uses Y time 1 stage out uses Z time 1 route a -> (on | out) ${more} }
      process Q { stage b uses Y time 1 stage back uses X time 1 route b -> back }
      mix P = 1, Q = 1`;
    const { report, solved } = await outcomeOf('thin', text('keep 1 edge pin on'), { method });
    const facing = ({ stages }) => Int32Array.from(stages, ({ name }) => Number(name === 'a' || name === 'b'));
    const full = (await outcomeOf('solve', text(''))).solved;
    expect(full.supervisor.admits(facing(full.plant))).toBe(true);
    expect(solved.supervisor.admits(facing(solved.plant))).toBe(false);
    expect(report.throughput.total).toBeCloseTo(2 / 3, 5);
  });
});

describe.each(['sweep', 'lp'])('with a mix, by %s', (method) => {
  test('decisions are drawn as x / Σx, where Equation 17 would deliver 1:3', async () => {
    const { report, solved } = await outcomeOf('solve', model('one-machine-mix'), { method });
    expect(report.policy.kind).toBe('randomized');
    const { throughputs } = evaluateSeparately(solved, solved.solution.policy.regimes[0]);
    for (const throughput of throughputs) expect(throughput).toBeCloseTo(0.25, 6);
  });

  test('an optimum span over two closed classes is reported as campaigns', async () => {
    const { policy, throughput } = await analyse('solve', model('corridor'), { method });
    expect(policy.kind).toBe('campaigns');
    expect(throughput.total).toBeCloseTo(2 / 3, 6);
    const made = policy.regimes.map(({ byProcess }) => Object.keys(byProcess).filter((name) => byProcess[name] > 0));
    expect(made.sort()).toEqual([['A'], ['B']]);
    for (const { share } of policy.regimes) expect(share).toBeCloseTo(0.5, 6);
  });
});

test('Figure 5 gives every transient state an action that leads to the recurrent ones', async () => {
  const { mdp, environment } = await ctMdpOf(model('two-machines-one-robot'));
  const [rates] = solveCtMdp(mdp, environment).classes;
  const policy = policyOf(mdp, rates);
  const arrives = new Set([...rates.keys()].map((action) => mdp.actions[action].from));
  expect(arrives.size).toBeLessThan(mdp.decisionStates.length);
  for (const [state, [[action]]] of policy) {
    if (mdp.actions[action].tangible.branches.some(({ to }) => arrives.has(to))) arrives.add(state);
  }
  expect(arrives.size).toBe(mdp.decisionStates.length);
});
