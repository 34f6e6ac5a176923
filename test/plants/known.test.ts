import { describe, expect, test } from 'vitest';
import { analyse, model, solverOutcomeOf } from '../support/models.js';

const solved = async (text, options) => (await solverOutcomeOf(text, { rules: 0, ...options })).report;

describe.each(['sweep', 'lp'])('by %s', (method) => {
  test.each([
    ['breakdown', 0.5 * (10 / 13)],
    ['rework', 0.8 / 3],
    ['feeders', 1 / (1 + 0.5 - 1 / 3 + 2)],
    ['round', 12 / 19],
  ])('%s.ras has its closed form', async (name, throughput) => {
    expect(await solved(model(name), { method })).toMatchObject({
      status: 'optimal',
      throughput: { total: expect.closeTo(throughput, 6) },
    });
  });

  test.each([
    [10, 2.5],
    [1e4, 1e3],
    [1e7, 1e5],
    [0.02, 0.005],
  ])('a machine with an mtbf of %d and an mttr of %d makes its rate times its availability', async (mtbf, mttr) => {
    const text = `resource M mtbf ${mtbf} mttr ${mttr} process P { stage cut uses M time erlang(2, 0.5) }`;
    const { status, throughput, performance } = await solved(text, { method });
    expect(status).toBe('optimal');
    expect(throughput.total).toBeCloseTo((2 * mtbf) / (mtbf + mttr), 5);
    expect(performance.resources[0]).toMatchObject({
      busy: expect.closeTo(1, 5),
      down: expect.closeTo(mttr / (mtbf + mttr), 5),
    });
  });
});

test('rare and long failures in a line do not stall the solver', async () => {
  const text = `resource A, B, C mtbf 50000 mttr 2000 resource Rack capacity 6
    process P {
      stage a uses A time 1 stage q uses Rack time 0 stage b uses B time 1 stage r uses Rack time 0 stage c uses C time 1
      route a -> q -> b -> r -> c
    }`;
  const [passes, program] = [
    await solved(text),
    await solved(text.replace('capacity 6', 'capacity 2'), { method: 'lp' }),
  ];
  expect(passes.status).toBe('optimal');
  expect(passes.throughput.total).toBeGreaterThan(program.throughput.total);
});

test('the report gives the scrap, and the passes through a loop', async () => {
  const [{ scrap, throughput, stages }] = (await solved(model('yield'))).performance.processes;
  expect(throughput / (throughput + scrap)).toBeCloseTo(0.5 * 0.9, 9);
  expect(stages[0].scrap).toBeCloseTo(stages[0].flow / 2, 9);
  const [{ loops }] = (await solved(model('rework'))).performance.processes;
  expect(loops).toEqual([{ from: 'test', to: 'cut', passes: expect.closeTo(0.25, 9) }]);
});

test('a last stage with yield 0 carries scrap out', async () => {
  const text = `resource M, Out process P {
    stage cut uses M time 1 stage good uses Out time 0 stage bin uses Out time 0 yield 0
    chance cut -> good = 70%, bin = 30% }`;
  const { throughput, performance } = await solved(text);
  expect([throughput.total, performance.processes[0].scrap]).toEqual([expect.closeTo(0.7, 6), expect.closeTo(0.3, 6)]);
});

test('a job counts against its limit, and as in the system, from the load of its first part', async () => {
  const text = `resource A, B, Bench capacity 3 process P {
    stage frame uses A time 1 stage panel uses B time 1 stage fit uses Bench time 2
    route (frame & panel) -> fit limit 1 }`;
  const { throughput, performance } = await solved(text);
  expect([throughput.total, performance.jobs]).toEqual([expect.closeTo(1 / 3.5, 6), expect.closeTo(1, 6)]);
  const simulated = await analyse('simulate', text, { compare: false });
  expect(simulated.performance.timeInSystem).toBeCloseTo(3.5, 0);
});

test('a carrier takes a job to the stage that was drawn', async () => {
  const text = `resource M, Out carrier Robot pick 0.5 place 0.5 process P {
    stage cut uses M time 2 stage leave uses Out time 0 start cut
    chance cut -> leave = 50%, cut = 50% by Robot limit 1 }`;
  expect((await solved(text)).throughput.total).toBeCloseTo(1 / 6, 6);
});

describe('the logical states', () => {
  test.each([
    ['rework-deadlock', 16, 12],
    ['fork-join', 21, 18],
  ])('of %s.ras are %d, of which %d are safe', async (name, reachable, safe) => {
    expect((await analyse('states', model(name))).states).toMatchObject({ reachable, safe });
  });

  test('lead into deadlock by a draw', async () => {
    const { trace } = (await analyse('states', model('rework-deadlock'))).deadlock;
    expect(trace.filter(({ drawn }) => drawn)).toMatchObject([{ from: 'test', drawn: 'cut' }]);
  });

  test('cannot be supervised by `run`, which says so', async () => {
    const { diagnostics } = await analyse('states', model('fork-join'), { supervisor: 'run' });
    expect(diagnostics).toMatchObject([{ code: 'unsupported', message: expect.stringContaining('a fork or a join') }]);
  });
});

describe('rounds', () => {
  const OTHER = 'process Q { stage a uses K time 2 stage b uses M time 1 route a -> b } mix P = 2, Q = 1 round 3';
  test.each([
    ['count the jobs that are scrapped', 'stage a uses M time 1 yield 50% stage b uses N time 2 route a -> b', 1],
    [
      'count a job with feeders once',
      'stage a uses M time 1 stage b uses N time 2 stage c uses K time 1 route (a & b) -> c',
      2,
    ],
  ])('%s', async (_, lines, ratio) => {
    const text = `resource M, N, K process P { ${lines} } ${OTHER}`;
    const { total, byProcess } = (await solved(text)).throughput;
    expect(byProcess.P / byProcess.Q).toBeCloseTo(ratio, 5);
    expect((await solved(text, { method: 'lp' })).throughput.total).toBeCloseTo(total, 6);
    const { throughput } = await analyse('simulate', text, { policy: 'optimal', compare: false, precision: 0.02 });
    expect(Math.abs(throughput.total / total - 1)).toBeLessThan(0.04);
  });
});

test.each([
  ['one join', 'start f, g route (f & g) -> j route s -> (f & g)'],
  [
    'two joins',
    'stage h uses H time 0 stage k uses A time 0 start f, g, h route (f & g) -> k route (k & h) -> j route s -> (f & g & h)',
  ],
])('rework may lead back to all the feeders of %s', async (_, routes) => {
  const text = `resource A, B, C, D, H process P {
    stage f uses A time 2 stage g uses B time 3 stage j uses C time 1 stage s uses D time 1 stage out uses D time 1
    ${routes} chance j -> out = 80%, s = 20% limit 1
  }`;
  const together = 2 + 3 - 1 / (1 / 2 + 1 / 3);
  for (const method of ['sweep', 'lp'])
    expect(1 / (await solved(text, { method })).throughput.total).toBeCloseTo(1.25 * (together + 1) + 0.25 + 1, 4);
});

test('a loop that can be entered at two stages is closed by the edges that lead back', async () => {
  const text = `resource A, B, C, D process P {
    stage a uses A time 1 stage b uses B time 1 stage c uses C time 1 stage test uses D time 1 stage out uses A time 1
    route a -> (b | c) -> test chance test -> out = 80%, (b | c) = 20% limit 2
  }`;
  const [{ loops }] = (await solved(text)).performance.processes;
  expect(loops.map(({ from }) => from)).toEqual(loops.map(() => 'test'));
  expect(loops.reduce((sum, { passes }) => sum + passes, 0)).toBeCloseTo(0.25, 5);
});
