import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ras, RAS, runRas, scratchFolder } from '../support/command.js';
import { model } from '../support/models.js';

const PAPER = 'examples/paper.ras';

async function json(args, options) {
  const { status, stdout, stderr } = await runRas([...args, '--json'], options);
  return { status, stderr, report: JSON.parse(stdout) };
}

function machinesInSeries(machines, capacity) {
  const names = Array.from({ length: machines }, (_, machine) => `M${machine}`);
  const stages = names.map((name) => `stage at${name} uses ${name} time 1`);
  const route = names.map((name) => `at${name}`).join(' -> ');
  return `resource ${names.join(', ')} capacity ${capacity}\nprocess P {\n${stages.join('\n')}\nroute ${route}\n}`;
}

describe('results', () => {
  test('thin tells a person what to keep, the throughput, its status and the policy', () => {
    const { status, stdout, stderr } = ras(['thin', PAPER]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    for (const fact of ['s2 -> s3', '30/19', '15/7', 'proved optimal', 'No special rule is needed'])
      expect(stdout).toContain(fact);
  });

  test.each([
    ['thin', 'flexible-shop', 'Keep 7 of 10 stages:', 'Runners-up, in jobs per hour:'],
    ['thin', 'agv-network', 'Keep 4 of 12 paths:', 'Runners-up'],
    ['solve', 'robot-cell', 'Throughput: 17.88 per hour, proved optimal', '%: load Bracket; '],
    ['simulate', 'buffer-sizing', 'estimated by simulation', 'Resources, as shares of their capacity:'],
  ])('%s of %s fits one screen, and --details adds the rest', async (command, example, answer, detail) => {
    const printed = async (...flags) => (await runRas([command, `examples/${example}.ras`, ...flags])).stdout;
    const [brief, whole] = [await printed(), await printed('--details')];
    const lines = brief.trimEnd().split('\n');
    expect(lines.length).toBeLessThanOrEqual(30);
    expect(lines.filter(({ length }) => length > 100)).toEqual([]);
    expect(lines.at(-1)).toContain('`--details` adds');
    expect([brief.includes(answer), brief.includes(detail)]).toEqual([true, false]);
    expect([whole.includes(answer), whole.includes(detail)]).toEqual([true, true]);
  });

  test('the rules of a thinning are those that `--policy rules` runs once its routes are applied', async () => {
    const thinning = ['thin', 'examples/reentrant-line.ras'];
    const { stdout } = await runRas([...thinning, '--details']);
    const input = (await runRas([...thinning, '--output', '-'])).stdout;
    const { rules } = JSON.parse((await runRas(['export', '-', '--to', 'rules', '--output', '-'], { input })).stdout);
    expect(rules).not.toEqual([]);
    const printed = stdout.replace(/\s+/g, ' ');
    expect(printed).toContain(`${rules.map(({ text }, index) => `${index + 1}. ${text}.`).join(' ')} Otherwise`);
    expect(printed).toContain('once the routes are applied, give `--policy rules`');
  });

  test('a trace has one unit, and gives no time that lies outside its stretch', async () => {
    const input =
      'resource A, B, C process P { stage a uses A time fixed(45 s) stage b uses B time fixed(200 s) route a -> b } process Q { stage long uses C time fixed(777 s) }';
    const { stdout } = await runRas(['simulate', '-', '--trace', '12', '--no-compare'], { input });
    expect(stdout).toMatch(/start \(min\) +finish \(min\) +leave \(min\)/);
    const rows = [...stdout.matchAll(/^ +\d+ +P\.([ab]) +(\S+) +(\S+) +(\S+)$/gm)];
    const whole = rows.filter(([, , start, finish]) => !Number.isNaN(finish - start));
    expect(whole.length).toBeGreaterThan(6);
    for (const [, stage, start, finish] of whole) expect(finish - start).toBeCloseTo(stage === 'a' ? 0.75 : 10 / 3, 1);
    expect(stdout).toMatch(/ earlier [^]* later$/m);
  });

  test('--details does not change the JSON', async () => {
    expect(await json(['thin', PAPER, '--details'])).toEqual(await json(['thin', PAPER]));
  });

  test('the JSON of each analysis has the promised fields', async () => {
    const near = (value) => expect.closeTo(value, 5);
    const common = { format: 1, diagnostics: [], supervisor: 'optimal' };
    const solved = (total) => ({
      ...common,
      status: 'optimal',
      unit: null,
      throughput: { total: near(total), lower: near(total), upper: near(total), byProcess: { P1: near(total) } },
      policy: { kind: 'deterministic' },
      approximated: [],
    });
    expect((await json(['check', PAPER])).report).toEqual({ format: 1, diagnostics: [] });
    expect((await json(['states', PAPER])).report).toMatchObject({
      ...common,
      states: { reachable: 8, safe: 8, boundary: 0, admitted: 8 },
      deadlock: null,
    });
    expect((await json(['solve', PAPER, '--method', 'lp'])).report).toMatchObject({
      ...solved(15 / 7),
      size: { nodes: 18, decisionStates: 14, tangibleStates: 14, actions: 35 },
    });
    expect((await json(['thin', PAPER])).report).toMatchObject({
      ...solved(30 / 19),
      kept: { P1: { stages: ['s2', 's3'], edges: [['s2', 's3']] } },
      bound: near(30 / 19),
    });
  });

  test('- reads standard input, and --set replaces a parameter', async () => {
    const input = 'param t = 1 min resource M process P { stage s uses M time t }';
    const { report } = await json(['solve', '-', '--set', 't=30 s'], { input });
    expect(report).toMatchObject({ unit: 'h', throughput: { total: expect.closeTo(120, 4) } });
  });

  test('names stay text, in JSON and on a terminal', async () => {
    const input = 'resource M process __proto__ { stage "\x1b[2J" uses M time 1 }';
    expect(Object.keys((await json(['solve', '-'], { input })).report.throughput.byProcess)).toEqual(['__proto__']);
    expect((await runRas(['solve', '-'], { input })).stdout).not.toContain('\x1b');
  });

  test('a tolerance that cannot be met is never called optimal', async () => {
    const { status, report } = await json(['solve', 'test/models/uzam-cell.ras', '--tolerance', '1e-14']);
    const { lower, upper } = report.throughput;
    expect(status).toBe(0);
    expect(report.status).toBe(upper - lower <= 1e-14 * lower ? 'optimal' : 'bounded');
  });
});

describe('files that are written', () => {
  test('the model from --output solves to the reported figure', async () => {
    const output = join(scratchFolder(), 'thin.ras');
    const thinned = (await json(['thin', PAPER, '--output', output])).report;
    expect(readFileSync(output, 'utf8')).toMatch(/route \(s1 \| s2\) -> s3[^]*drop s1/);
    expect((await json(['solve', output])).report.throughput.total).toBeCloseTo(thinned.throughput.total, 6);
  });

  test.each(['--output', '--html'])('%s replaces a file only with --force', async (flag) => {
    const file = join(scratchFolder(), 'mine');
    writeFileSync(file, 'my work');
    expect(await runRas(['thin', PAPER, flag, file])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(readFileSync(file, 'utf8')).toBe('my work');
    expect((await runRas(['thin', PAPER, flag, file, '--force'])).status).toBe(0);
    expect(readFileSync(file, 'utf8')).toContain('s2');
  });

  test('--output keeps the bytes of a model in a Windows code page, and may replace the model', async () => {
    const file = join(scratchFolder(), 'model.ras');
    const comment = '// \xcf\xf0\xe8\xe2\xe5\xf2\n';
    writeFileSync(file, comment + model('paper'), 'latin1');
    expect((await runRas(['thin', file, '--output', file, '--force'])).status).toBe(0);
    expect(readFileSync(file, 'latin1')).toMatch(new RegExp(`^${comment}[^]*drop s1`));
  });

  test('- is standard output, and never a file of that name', async () => {
    const options = { cwd: scratchFolder(), input: model('paper') };
    expect((await runRas(['thin', '-', '--output', '-'], options)).stdout).toMatch(/^\/\/[^]*drop s1[^]*}\n$/);
    expect((await runRas(['export', '-', '--to', 'dot', '--output', '-'], options)).stdout).toMatch(/^digraph/);
    expect((await runRas(['thin', '-', '--output', '-', '--json'], options)).status).toBe(2);
    expect((await runRas(['thin', '-', '--html', '-'], options)).status).toBe(2);
    expect(readdirSync(options.cwd)).toEqual([]);
  });

  test('a file where a folder should be gets one sentence', async () => {
    const { status, stderr } = await runRas(['thin', PAPER, '--output', `${PAPER}/thin.ras`]);
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining('its folder does not exist')]]);
  });

  test('two outputs may not share a file', async () => {
    const file = join(scratchFolder(), 'both');
    const run = await runRas(['thin', PAPER, '--output', file, '--html', file, '--force']);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot hold both') });
  });
});

describe('bad input', () => {
  test.each([
    ['an empty file', '', 'empty'],
    ['a binary file', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1, 2]), 'binary'],
    ['a huge file', '// padding\n'.repeat(400_000), 'limit'],
    ['deep nesting', `param p = ${'('.repeat(50_000)}1${')'.repeat(50_000)}`, /nest|inside/],
  ])('%s gets one sentence', async (_, content, cause) => {
    const file = join(scratchFolder(), 'model.ras');
    writeFileSync(file, content);
    const { status, stdout, stderr } = await runRas(['solve', file]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(cause)]);
  });

  test.each([
    ['nowhere.ras', 'does not exist'],
    ['examples', 'is a folder'],
  ])('%s: also a report under --json', async (file, cause) => {
    const { status, stderr, report } = await json(['thin', file]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    expect(report.diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(cause) }]);
  });

  test('an error names its file, line and column', async () => {
    const { status, stdout } = await runRas(['check', PAPER, 'test/models/bad-unknown-name.ras']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^test\/models\/bad-unknown-name\.ras:3:\d+: error: .*\[unknown-name\]$/m);
  });

  test('a model without times has states, and no throughput', async () => {
    const input = model('bad-missing-time');
    expect((await json(['states', '-'], { input })).status).toBe(0);
    expect(await json(['solve', '-'], { input })).toMatchObject({
      status: 1,
      report: { diagnostics: [{ code: 'missing-time' }] },
    });
  });

  test.each([
    [['frobnicate']],
    [['solve']],
    [['solve', PAPER, '--method', 'guess']],
    [['solve', PAPER, '--tolerance', '2']],
    [['solve', PAPER, '--max-memory', 'lots']],
    [['solve', PAPER, '--supervisor', 'nobody']],
  ])('%j is wrong usage', async (args) => {
    expect(await runRas([...args, '--json'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('error'),
    });
  });

  // `states` counts the states of this model without listing them, unless it must ask a supervisor about each.
  test.each([['states', '--supervisor', 'banker'], ['solve'], ['thin']])(
    '%s refuses too large a model with its size and what to try',
    async (command, ...flags) => {
      const input = machinesInSeries(26, 3);
      const { status, report } = await json([command, '-', ...flags, '--max-memory', '1GB', '--no-estimate'], {
        input,
      });
      expect(status).toBe(1);
      expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
        { code: 'too-large', message: expect.stringMatching(/\d.*1 GB is allowed.*Allow more memory/) },
      ]);
    },
  );
});

describe('stopping', () => {
  const input = machinesInSeries(12, 3);

  test('a time limit before any result is status 3, with a report', async () => {
    const { status, report } = await json(['states', '-', '--time-limit', '0.01'], { input });
    expect({ status, diagnostics: report.diagnostics }).toMatchObject({
      status: 3,
      diagnostics: [{ code: 'time-limit' }],
    });
  });

  test('Ctrl+C is status 130', async () => {
    const child = spawn(process.execPath, [RAS, 'states', '-'], { stdio: ['pipe', 'ignore', 'ignore'] });
    const ended = once(child, 'exit');
    // More than a pipe holds: once it is written, the command is reading.
    await new Promise((written) => child.stdin.end(`${'// padding\n'.repeat(100_000)}${input}`, written));
    child.kill('SIGINT');
    expect(await ended).toEqual([130, null]);
  });
});

test('campaigns are said to be long runs, with the jobs and the time of each', async () => {
  const input = model('corridor');
  const { policy, throughput } = (await json(['solve', '-'], { input })).report;
  const text = (await runRas(['solve', '-'], { input })).stdout.replace(/\s+/g, ' ');
  expect(text).toContain('Products are made in long runs');
  expect(text).toContain('add `round N` to the model');
  const runs = [...text.matchAll(/Campaign \d runs for (\d+) jobs and about (\d+)/g)];
  expect(Number(runs[0][1]) + Number(runs[1][1])).toBe(1000);
  runs.forEach((run, index) =>
    expect(Number(run[2]) / ((1000 * policy.regimes[index].share) / throughput.total)).toBeCloseTo(1, 1),
  );
});
