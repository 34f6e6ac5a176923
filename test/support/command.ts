import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const RAS = resolve('dist/lib/ras.js');

/** Runs the built command. */
export function ras(args, options = {}) {
  return spawnSync(process.execPath, [RAS, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ras-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
