import { expect, test } from 'vitest';
import { analyse, outcomeOf } from '../support/models.js';

const cell = (top = '', wait = '', use = 'B') => `resource A, B, C
${top}
process P {
  stage a uses A time 2
  stage b uses ${use} time 3 ${wait}
  stage c uses C time 4
  route a -> (b | c) ${top.includes('carrier') ? 'by R' : ''}
  keep 1 edge
}`;

async function refusalsOf(analysis, text, options) {
  const { report } = await outcomeOf(analysis, text, options);
  expect(report.analysis).toBeUndefined();
  return report.diagnostics.map(({ code, line, message }) => `${code} ${line}: ${message}`);
}

test.each([
  ['solve', cell('', 'wait 1'), {}, /^wait-needs-fixed-times 5: The wait of `b` .* because `a` has a random time/],
  ['thin', cell('times fixed carrier R pick exponential(1)', 'wait 1'), {}, /^wait-needs-fixed-times 5: .*because `R`/],
  ['solve', cell('times fixed', 'wait 1').replace('time 4', 'time uniform(4, 4)'), {}, /^wait-needs-fixed-times 5/],
  [
    'thin',
    cell('carrier R travel 1'),
    { method: 'mip' },
    /^unsupported 2: `--method mip` does not take a carrier's `travel`, which `R` has/,
  ],
  [
    'thin',
    cell('changeover B time 1', '', 'B(x -> y)'),
    { method: 'mip' },
    /^unsupported 1: .* does not take settings, which `B` has/,
  ],
  ['thin', cell('mix P = 1 round 2'), { method: 'mip' }, /^unsupported 2: .* does not take `round`/],
  [
    'solve',
    cell('times fixed', 'wait 1'),
    { method: 'sweep' },
    /^unsupported 5: `--method sweep` does not take `wait`/,
  ],
  ['thin', cell('times fixed', 'wait 1'), { method: 'mip' }, /^unsupported 5: `--method mip` does not take `wait`/],
  [
    'export',
    cell('carrier R travel 1'),
    { to: 'pnml' },
    /^unsupported 2: `export --to pnml` does not take a `carrier`/,
  ],
])('%s refuses by name and at the place, in case %#', async (analysis, text, options, refusal) => {
  expect(await refusalsOf(analysis, text, options)).toEqual([expect.stringMatching(refusal)]);
});

test('a construct that is out of service is not refused', async () => {
  expect(await analyse('solve', cell('', 'wait 1 drop b'))).toMatchObject({ status: 'optimal' });
});

test.each(['optimal', 'banker', 'run', 'run(A < B < C < R)'])(
  'a carrier without travel is its stages under %s',
  async (supervisor) => {
    const expanded = `resource A, B, C, R resource Hand capacity 2
    process P {
      stage a uses A time 2
      stage pick uses R + Hand + A time 1 stage hold uses Hand time 0
      stage placeB uses R + Hand + B time 0.5 stage placeC uses R + Hand + C time 0.5
      stage b uses B time 3 stage c uses C time 4
      route a -> pick -> hold -> placeB -> b route hold -> placeC -> c
    }`;
    const text = cell('carrier R hands 2 pick 1 place 0.5');
    const options = { supervisor, rules: 0 };
    const own = await analyse('solve', text, options);
    const { total } = (
      await analyse('solve', expanded, { ...options, supervisor: supervisor.replace('R)', 'R, Hand)') })
    ).throughput;
    if (supervisor === 'run') expect(own.ranking.flat().sort()).toEqual(['A', 'B', 'C', 'R']);
    else expect(own.throughput.total).toBeCloseTo(total, 6);
    const [{ stages, edges }] = own.performance.processes;
    expect(stages.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
    expect(edges.map(({ from, to }) => `${from} -> ${to}`)).toEqual(['a -> b', 'a -> c']);
    expect(edges[0].flow + edges[1].flow).toBeCloseTo(own.throughput.total, 6);
  },
);

test('every method thins and solves a model with a carrier alike', async () => {
  const text = cell('carrier R pick 1 place 0.5');
  const { throughput } = await analyse('solve', text.replace('keep 1 edge', 'drop c'), { method: 'lp' });
  for (const method of ['exact', 'mip', 'tabu']) {
    const report = await analyse('thin', text, { method, rules: 2 });
    expect(report.kept.P.edges).toEqual([['a', 'b']]);
    expect(report.throughput.total).toBeCloseTo(throughput.total, 6);
  }
  for (const to of ['lp', 'mip', 'policy'])
    expect((await analyse('export', text, { to })).text).not.toContain('undefined');
});

test('DOT draws settings, waits, carriers and the round', async () => {
  const { text } = await analyse(
    'export',
    cell('carrier R travel 1 changeover B time 9 mix P = 1 round 2', 'wait 1', 'B(x -> y)'),
    { to: 'dot' },
  );
  expect(text).toContain('label="b\\nB(x → y)\\ntime 3\\nwait 1"');
  expect(text).toContain('p0s0 -> p0s1 [label="by R"];');
  expect(text).toMatch(
    /B changes over between x and y in 9\.\\nR has 1 hand, .* travels in 1\.\\nJobs are loaded in rounds of 2\./,
  );
});
