import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished, vi } from 'vitest';

export const RAS = resolve('dist/lib/ras.js');

/** Runs the built command in a process of its own. `runRas` is much quicker, where the process is not what is tested. */
export function ras(args, options = {}) {
  return spawnSync(process.execPath, [RAS, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

/**
 * Runs the command in this process. It borrows the process's streams and folder, so only one may run at a time.
 * With `onProgress`, standard error is a terminal, and each text written to it is passed on.
 */
export async function runRas(args, { input = '', cwd = '.', onProgress = undefined } = {}) {
  const { runProgram } = await import('../../src/cli/program.js');
  const [home, listeners] = [process.cwd(), process.listeners('SIGINT')];
  const output = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    ...['stdout', 'stderr'].map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((chunk) => {
        output[name] += Buffer.from(chunk);
        if (name === 'stderr' && onProgress) setImmediate(onProgress, String(chunk));
        return true;
      }),
    ),
  ];
  const { isTTY } = process.stderr;
  try {
    process.stderr.isTTY = Boolean(onProgress);
    process.chdir(cwd);
    await runProgram(args);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    process.stderr.isTTY = isTTY;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
    for (const added of process.listeners('SIGINT')) if (!listeners.includes(added)) process.off('SIGINT', added);
  }
}

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ras-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
