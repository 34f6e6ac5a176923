import { describe, expect, test } from 'vitest';
import { Contest } from '../../src/analysis/orders/contest.js';
import { runAnalysis } from '../../src/analysis/run.js';
import { input } from '../../src/jobs/inputs/replications.js';
import { runExperiment } from '../../src/simulation/experiment.js';
import { sampleOf } from '../../src/simulation/one-round.js';
import { steppingClock } from '../support/clock.js';
import { analyse, environmentFor, systemOf } from '../support/models.js';
import { CHANGING, pollaczekKhinchine, queue } from './queues.js';
import { setupOf } from './setups.js';

const near = (value, exact, share = 0.05) => expect(Math.abs(value / exact - 1), `${value}`).toBeLessThan(share);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** Without the curve and the comparison, as in a study. */
async function briefly(text, given = {}) {
  const options = { policy: 'fifo', precision: 0.03, ...given };
  const environment = { ...(await environmentFor(options)), brief: true };
  return (await runAnalysis({ analysis: 'simulate', system: systemOf(text), options }, environment)).report;
}

/** A few runs of about 4,000 orders each, without a search for the limit. */
async function leadTimesOf(text, rate, rules, seed = 1) {
  const setup = (await setupOf(text)).withArrivals({ rate });
  const policy = rules ? setup.portable('rules', { kind: 'rules', rules }) : setup.baseline('fifo');
  const span = { warmUp: 200 / rate, length: 4000 / rate, mostEvents: 1e6 };
  return (await sampleOf(setup.plant, policy, [seed], 6, span)).leadTimes;
}

const TWO = `resource M
process P {
  stage a uses M time 1
  demand 0.3
}
process Q {
  stage a uses M time 2
  demand 0.1
}`;

describe('the parts of a lead time', () => {
  const expectParts = ({ mean, split }, parts) => {
    expect(split.outside + split.work + split.blocking + split.repair).toBeCloseTo(mean, 8);
    for (const [part, exact] of Object.entries(parts))
      if (exact === 0) expect(split[part], part).toBeLessThan(0.01);
      else near(split[part], exact, 0.08);
  };

  test('repairs count apart from work', async () => {
    const times = await leadTimesOf(queue(0.1, '2', 'mtbf 5 mttr 1'), 0.1);
    expectParts(times.figures(), { work: 2, repair: 0.4, blocking: 0 });
  });

  test('a scrapped order is made again, and its lead time runs on', async () => {
    const times = await leadTimesOf(queue(0.2, '1 yield 50%'), 0.2);
    expectParts(times.figures(), { work: 2, outside: pollaczekKhinchine(0.2, 2, 8) - 2 });
  });

  const STAGES = `resource A, B, C, D
process P {
  stage quick uses A time fixed(1)
  stage slow uses B time fixed(5)
  stage fit uses C time fixed(2)`;

  test.each([
    ['a fork', 'stage cut uses D time fixed(3)\n route cut -> (quick & slow) -> fit', 10],
    ['feeders', 'route (quick & slow) -> fit', 7],
  ])('after %s, the part that the join waited for counts', async (_, routes, work) => {
    const times = await leadTimesOf(`${STAGES}\n ${routes}\n demand 1e-4 }`, 1e-4);
    expectParts(times.figures(), { work, outside: 0, blocking: 0 });
  });

  test('they add up where parts overtake each other', async () => {
    const text = `resource A, B, C, D capacity 3 mtbf 10 mttr 1
process P {
  stage cut uses D time 1
  stage left uses A time 2
  stage right uses B time 2
  stage fit uses C time 1 yield 90%
  route cut -> (left & right) -> fit
  demand 0.6
}`;
    const figures = (await leadTimesOf(text, 0.6)).figures();
    expectParts(figures, {});
    expect(Object.values(figures.split).every((part) => part > 0)).toBe(true);
  });
});

test('the interval of a lead time allows for long operations that the runs have not met', async () => {
  const exact = pollaczekKhinchine(0.6, 1, 1 + 3 ** 2);
  let covered = 0;
  for (let seed = 1; seed <= 20; seed++) {
    const { lower, upper } = (await leadTimesOf(queue(0.6, 'lognormal(1, 3)'), 0.6, undefined, seed)).mean();
    covered += Number(lower <= exact && exact <= upper);
  }
  expect(covered).toBeGreaterThanOrEqual(18);
});

describe('policies', () => {
  const waiting = pollaczekKhinchine(0.4, 1.25, 3.5) - 1.25;

  test('fifo takes the oldest order, whatever its process', async () => {
    const times = await leadTimesOf(TWO, 0.4);
    for (const process of [0, 1]) near(times.figures(process).split.outside, waiting, 0.1);
  });

  test('neither a sequence nor a rule about the mix waits for an order', async () => {
    const rules = [
      { kind: 'sequence', processes: ['P', 'P', 'P', 'Q'] },
      { kind: 'mix', batch: 8, lead: 0 },
    ];
    const times = await leadTimesOf(TWO, 0.4, rules);
    // The work that waits is the same under every policy that never idles.
    const [p, q] = [0, 1].map((process) => times.figures(process).split.outside);
    near(0.3 * p + 0.2 * q, 0.5 * waiting, 0.1);
  });

  test('a round is left out with a warning, and a process without orders has no lead time', async () => {
    const report = await briefly(`${TWO}\nprocess R { stage a uses M time 9 demand 0 }\nround 4`);
    expect(codesOf(report)).toEqual(['left-out']);
    near(report.leadTime.mean, waiting + 1.25);
    expect(report.leadTime.byProcess.R).toBeNull();
  });

  test('the scalable policy is the default, and meets a demand that changeovers put beyond the simple rules', async () => {
    const report = await briefly(CHANGING, { policy: undefined, precision: 0.1 });
    expect(report.policy.name).toBe('scalable');
    near(report.throughput.total, 0.6);
  });

  test('the comparison leaves out a policy that falls behind', async () => {
    const setup = await setupOf(CHANGING);
    const contest = new Contest(setup, 0.6, 1);
    expect(await contest.admitRivals([['fifo', setup.trials.baseline('fifo')]])).toEqual([]);
    expect(contest.notes[0].message).toMatch(/^fifo is left out.* makes 0\.[34]/);
  });

  test('the comparison ranks by lead time, and the curve follows the formula', async () => {
    const report = await analyse('simulate', TWO, { policy: 'fifo', precision: 0.03 });
    const { comparison, loadCurve, leadTime, runs } = report;
    expect(runs.precisionReached).toBeCloseTo((leadTime.upper - leadTime.mean) / leadTime.mean, 12);
    expect(runs.precisionReached).toBeLessThanOrEqual(0.03);
    expect(
      comparison
        .map(({ policy }) => policy)
        .slice(0, 2)
        .sort(),
    ).toEqual(['scalable', 'shortest-time']);
    expect(comparison).toHaveLength(4);
    expect(comparison.at(-1).leadTime.ratio.lower).toBeGreaterThan(1);

    near(loadCurve.limit.mean, 0.8);
    expect(loadCurve.points.filter(({ isPresent }) => isPresent)).toMatchObject([
      { leadTime: { mean: leadTime.mean } },
    ]);
    expect(loadCurve.points.at(-1).load).toBeGreaterThanOrEqual(0.9);
    for (const { demand, leadTime: own } of loadCurve.points)
      expect(Math.abs(own.mean - pollaczekKhinchine(demand, 1.25, 3.5))).toBeLessThan(2.5 * (own.upper - own.mean));
  });
});

describe('refusals', () => {
  const BLOCKING =
    'resource A, B\nprocess P {\n stage a uses A time 1\n stage b uses B time 1\n route a -> b\n demand 0.8 }';

  test.each([
    [queue(1.2), /needs 120\.0% of `M`/],
    [queue(1), /needs 100\.0% of `M`/],
    [queue(0.6, '1 yield 50%'), /needs 120\.0% of `M`/],
    ['process P { stage a time 1 limit 2 demand 3 }', /150\.0% of the `limit` of `P`/],
    [
      'resource A, B\nprocess P { stage a uses A time 1 stage b uses B time 1 start a, b demand 3 }',
      /`.` and `.` together/,
    ],
    [BLOCKING, /`fifo` makes 0\.6[67]\d* ± .* less than the demand of 0\.8/],
    [CHANGING, /`fifo` makes 0\.[34]/],
    // Only the rare process is beyond its machines, which make 1/300 and so allow a total of 0.42.
    [
      `${BLOCKING.replaceAll('time 1', 'time 200').replace('0.8', '0.004')}\nresource M\nprocess Q { stage a uses M time 1 demand 0.5 }`,
      /`fifo` makes 0\.[34]/,
    ],
  ])('demand %# is too high', async (text, message) => {
    expect(await briefly(text)).toMatchObject({
      diagnostics: [{ code: 'demand-too-high', severity: 'error', message: expect.stringMatching(message) }],
    });
  });

  test('a tuned policy that falls behind is not taken for the plant', async () => {
    const [{ code, message }] = (await briefly(BLOCKING, { policy: 'scalable' })).diagnostics;
    expect([code, message]).toEqual(['demand-too-high', expect.stringContaining('a better one may keep up')]);
  });

  test('an experiment soon gives up on a queue that grows', async () => {
    const setup = (await setupOf(BLOCKING)).withArrivals({ rate: 0.9 });
    const { sample } = await runExperiment(setup.trials, [setup.baseline('fifo')], {
      seed: 1,
      precision: 0.5,
      settling: 10,
      mostEvents: 5e6,
    });
    expect(sample.leadTimes.isGrowing()).toBe(true);
    expect(sample.events).toBeLessThan(2e6);
  });

  test('`optimal` needs an endless supply, which `saturated` gives', async () => {
    expect(codesOf(await briefly(TWO, { policy: 'optimal' }))).toEqual(['unsupported']);
    const options = { policy: 'optimal', saturated: true };
    const { demand, headroom, ...saturated } = await briefly(TWO, options);
    const withMix = await briefly(`${TWO.replaceAll(/demand .*/g, '')}\nmix P = 0.3, Q = 0.1`, options);
    expect(saturated).toEqual(withMix);
    expect(headroom).toBe(saturated.throughput.total / demand.total);
  });
});

test('a time limit gives the lead time so far', async () => {
  const options = { policy: 'fifo', compare: false, precision: 1e-4, timeLimit: 3 };
  const report = await analyse('simulate', queue(0.5), options, { clock: steppingClock(8) });
  expect(report.stopped).toBe('time-limit');
  near(report.leadTime.mean, 2);
});

test('runs under orders pass the check of a job from another machine, and need a mix', async () => {
  const setup = (await setupOf(CHANGING)).withArrivals({ rate: 2, easing: 40 });
  const policy = { ...setup.trials.baseline('fifo'), habits: { campaign: 3, keepsSettings: true, reserve: 2 } };
  const task = setup.taskOf(policy, { key: [1], numbers: [0], span: { warmUp: 1, length: 9, mostEvents: 99 } });
  const sent = JSON.parse(JSON.stringify(task));
  expect(input.parse(sent)).toEqual(sent);
  expect(input.safeParse({ ...sent, arrivals: { rate: 0 } }).success).toBe(false);
  expect(input.safeParse({ ...sent, system: { ...sent.system, mix: null } }).success).toBe(false);
});
