import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { steppingClock } from '../support/clock.js';
import { ras } from '../support/command.js';
import { analyse, model } from '../support/models.js';
import { expectConsistent } from './support.js';

test.each([
  ['two-fixed', 1 / 60],
  ['single-arm', 80 + 4 * 3 + 3 * 2],
  ['dual-arm', 80 + 3 + 3],
  ['dual-arm-parallel', (157 + 6) / 2],
  ['robot-bound', 68],
  ['residency', 118],
  ['hoist-small', 16],
  ['hoist-phillips-unger', 983 / 2],
  ['lab-20', 240],
  ['lab-40-windows', 240],
  ['set-ups', 73 / 12],
  ['fixed-assembly', 3 + 5 + 4],
])('%s.ras is proved to take %d for each job', async (name, pace) => {
  const { status, throughput, approximated, schedule } = await analyse('solve', model(name));
  expect({ status, approximated }).toEqual({ status: 'optimal', approximated: [] });
  expect(throughput.total * pace).toBeCloseTo(1, 10);
  expectConsistent(schedule);
});

test('of equally quick schedules, one with few jobs to the cycle and in the plant is taken', async () => {
  const text = `times fixed resource M resource Rack capacity 5
    process P { stage queue uses Rack time 0 stage cut uses M time 3 stage cool uses Rack time 1 route queue -> cut -> cool }`;
  expect((await analyse('solve', text)).schedule).toMatchObject({ period: 3, jobs: { P: 1 }, mostJobs: 2 });
});

test('waits that allow no schedule are named', async () => {
  const text = `times fixed resource Mill, Rack changeover Mill time 5
    process P {
      stage rough uses Mill(coarse) time 1
      stage rest uses Rack time 1 wait 2
      stage finish uses Mill(fine) time 1 wait 9
      route rough -> rest -> finish
    }`;
  const [{ code, message, line }] = (await analyse('solve', text)).diagnostics;
  expect({ code, line }).toEqual({ code: 'no-schedule', line: 4 });
  expect(message).toContain('rest');
  expect(message).not.toContain('finish');
});

test.each([
  ['time', { timeLimit: 1 }, { clock: steppingClock(50) }],
  ['memory', { maxMemory: '2MB', timeLimit: 3 }, { clock: steppingClock(20) }],
])('a limit on %s gives a schedule and a true bound', async (_, options, watch) => {
  const { status, throughput, schedule } = await analyse('solve', model('hoist-phillips-unger'), options, watch);
  expect(status).toBe('bounded');
  expect(throughput.lower).toBeLessThanOrEqual((2 / 983) * (1 + 1e-12));
  expect(throughput.upper).toBeGreaterThan(2 / 983);
  expectConsistent(schedule);
});

describe('a batch', () => {
  test('of twelve plates is proved, and its timetable has every stay', () => {
    const { stdout } = ras(['batch', 'test/models/lab-batch.ras', '--jobs', 'Plate=12']);
    expect(stdout).toMatch(/^Makespan: 4140, proved optimal\n/);
    const rows = parse(ras(['batch', 'test/models/lab-batch.ras', '--jobs', 'Plate=2', '--csv', '-']).stdout, {
      columns: true,
    });
    expect(rows).toHaveLength(2 * model('lab-batch').match(/^ *stage /gm).length);
  });

  test('takes random times at their means, and simulates them', async () => {
    const text = 'resource A, B process P { stage a uses A time 1 stage b uses B time 1 route a -> b }';
    const { makespan, simulated, diagnostics } = await analyse('batch', text, { jobs: { P: 2 } });
    expect({ makespan, diagnostics }).toMatchObject({ makespan: 3, diagnostics: [{ code: 'approximated' }] });
    // The middle step lasts as long as the later of two exponential times.
    expect(simulated.makespan.mean).toBeCloseTo(3.5, 1);
  });

  test('names a process that does not exist', async () => {
    const { diagnostics } = await analyse('batch', model('lab-batch'), { jobs: { Plat: 2 } });
    expect(diagnostics[0].message).toContain('Did you mean `Plate`?');
  });
});

test("the terminal gives a carrier's sequence in numbered sentences", () => {
  const { stdout } = ras(['solve', 'examples/cluster-tool.ras']);
  expect(stdout).toMatch(/The sequence of Robot:\n +1\. +0 s +\w+ /);
  expect(stdout).toMatch(/\d+\. +\d+ s +Place Wafer in Etch for etch1 \(4 s\)\./);
});
