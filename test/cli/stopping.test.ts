import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ras, RAS, runRas, scratchFolder } from '../support/command.js';
import { lineText } from '../support/solver.js';
import { randomShop } from '../thinning/shops.js';

/** Presses Ctrl+C once, as soon as the progress line matches `cue`. */
function interruptedAt(cue, args, input) {
  let isPressed = false;
  const before = process.listeners('SIGINT');
  const onProgress = (line) => {
    if (isPressed || !cue.test(line)) return;
    isPressed = true;
    for (const listener of process.listeners('SIGINT')) if (!before.includes(listener)) listener('SIGINT');
  };
  return runRas(args, { input, onProgress });
}

describe('the first Ctrl+C', () => {
  const SHOP = randomShop(8, { processes: 2, operations: 4, alternatives: 3, machines: 7, edges: 5 });

  test.each([
    ['solve', ['--no-estimate'], /Best so far/, lineText(5, 6), 'bounded'],
    ['thin', ['--method', 'exhaustive', '--no-estimate'], /Best so far/, SHOP, 'bounded'],
    ['simulate', ['--precision', '1e-7', '--policy', 'fifo'], /within/, lineText(3), 'estimated'],
  ])('makes %s report its best result so far, with status 130', async (command, flags, cue, input, kind) => {
    const { status, stdout } = await interruptedAt(cue, [command, '-', '--json', ...flags], input);
    const report = JSON.parse(stdout);
    expect(status).toBe(130);
    expect(report).toMatchObject({ status: kind, stopped: 'cancelled' });
    expect(report.throughput.total).toBeGreaterThan(0);
  });

  test('prints the result for a person, and leaves a file that exists as it was', async () => {
    const output = join(scratchFolder(), 'thinned.ras');
    writeFileSync(output, 'an earlier result');
    const args = ['thin', '-', '--method', 'exhaustive', '--output', output, '--force'];
    const { status, stdout, stderr } = await interruptedAt(/Best so far/, args, SHOP);
    expect(status).toBe(130);
    expect(stdout).toContain('Throughput');
    expect(stdout).not.toContain('Wrote');
    expect(stderr).toContain('[not-replaced]');
    expect(readFileSync(output, 'utf8')).toBe('an earlier result');
  });
});

describe('standard output', () => {
  test.skipIf(!existsSync('/dev/full')).each([[['solve']], [['solve', '--json']], [['export', '--to', 'dot']]])(
    'on a full disk gives one line and status 1: %j',
    (args) => {
      const full = openSync('/dev/full', 'w');
      onTestFinished(() => closeSync(full));
      const { status, stderr } = ras([...args, '-'], { input: lineText(2), stdio: ['pipe', full, 'pipe'] });
      expect(stderr).toBe('ras: error: The output does not fit on the disk. [unwritable]\n');
      expect(status).toBe(1);
    },
  );

  test('may be closed by its reader, which is no error', async () => {
    const child = spawn(process.execPath, [RAS, 'solve', '-']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.destroy();
    child.stdin.end(lineText(2));
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(stderr).toBe('');
  });
});
