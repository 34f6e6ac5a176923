import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyThinning, format } from '../../src/index.js';
import { drive, loadModule } from '../export/drive.js';
import { scratchFolder } from '../support/command.js';
import { analyse, systemOf } from '../support/models.js';
import { JOURNALS } from './facts.js';
import { RELEASES } from './releases.js';

describe.each(RELEASES)('what was stored with $version opens whole', ({ read, run }) => {
  test.each(['every-construct.ras', 'plain-words.ras'])('formatting %s changes nothing but its spaces', (file) => {
    const withoutSpaces = (text) => text.replace(/\s/g, '');
    expect(withoutSpaces(format(read(file)))).toBe(withoutSpaces(read(file)));
  });

  test('a report of a thinning can be applied to its model', async () => {
    const report = JSON.parse(read('thin-report.json'));
    const { throughput } = await analyse('solve', applyThinning(read('cell.ras'), report), { rules: 0 });
    expect(throughput.total).toBeCloseTo(report.throughput.total, 4);
  });

  test("a controller's data reaches its throughput in today's module", async () => {
    const data = JSON.parse(read('controller.json'));
    const module = await loadModule((await run('export plain-words.ras --to js')).stdout);
    const { total } = drive(module, systemOf(read('cell.ras')), { events: 60_000, data });
    expect(Math.abs(total / data.throughput.total - 1)).toBeLessThan(0.04);
  });

  test.each(Object.entries(JOURNALS))('the journal %s is resumed, and only added to', async (file, line) => {
    const [journal, stored] = [join(scratchFolder(), file), read(file)];
    writeFileSync(journal, stored);
    const { resumed, points } = JSON.parse((await run(`${line},12 --json --journal`, journal)).stdout);
    const entries = stored.trim().split('\n').slice(1).map(JSON.parse);
    entries.sort((a, b) => a.set.drill - b.set.drill);
    expect([resumed, points.length]).toEqual([2, 3]);
    expect(points.slice(0, 2)).toMatchObject(
      entries.map(({ set, status, throughput }) => ({ set, status, throughput })),
    );
    expect(readFileSync(journal, 'utf8').startsWith(stored)).toBe(true);
  });
});
