import { fstatSync, writeFileSync } from 'node:fs';
import { crash } from '../jobs/threads/crash.js';
import { EXIT } from './exit.js';
import { causeOf } from './files.js';
import { clearProgress, printDiagnostics } from './terminal.js';

/** Turns whatever would end the process with Node's own trace into one line. */
export function explainFaults(): void {
  const { stdout, stderr } = process;
  // Node overlooks a write that only partly fits in a file, and the rest would be lost without a word.
  if (fstatSync(stdout.fd).isFile()) stdout._write = writeWhole;
  stdout.once('error', (error: NodeJS.ErrnoException) => {
    stdout.on('error', () => undefined);
    // A reader that stops early, as in `ras solve big.ras | head`, is no error.
    if (error.code === 'EPIPE') return;
    clearProgress();
    stderr.write(`ras: error: The output ${causeOf(error)}. [unwritable]\n`);
    process.exit(EXIT.refused);
  });
  // If messages cannot be written, the result and the exit status still can.
  stderr.on('error', () => undefined);
  process.on('uncaughtException', (error) => {
    clearProgress();
    printDiagnostics(crash(error).diagnostics, 'ras');
    process.exit(EXIT.refused);
  });
}

function writeWhole(chunk: Buffer, _encoding: unknown, done: (error?: Error) => void): void {
  try {
    writeFileSync(process.stdout.fd, chunk);
  } catch (error) {
    return done(error as Error);
  }
  done();
}
