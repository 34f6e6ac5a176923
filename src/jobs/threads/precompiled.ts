import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { bundled } from '../../runtime/bundle.js';

/**
 * Runs one entry point of a bundle that `scripts/precompile.js` has written. Loading and compiling modules would take
 * longer than solving a small model, so V8 is given the bytecode. If that is from another V8, it compiles the text.
 */
export function runPrecompiled(bundle: string, entry: string): void {
  const [source, bytecode] = [bundled(`${bundle}.script`), bundled(`${bundle}.bytecode`)];
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(source, 'utf8'), { filename: fileURLToPath(source), cachedData });
  const start = script.runInThisContext() as (load: NodeJS.Require, url: string, entry: string) => void;
  start(createRequire(source), source.href, entry);
}
