import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addBatch } from './commands/batch.js';
import { addCheck } from './commands/check.js';
import { addExchange } from './commands/exchange.js';
import { addFormat } from './commands/format.js';
import { addSimulate } from './commands/simulate.js';
import { addSolve } from './commands/solve.js';
import { addStates } from './commands/states.js';
import { addStudies } from './commands/studies.js';
import { addThin } from './commands/thin.js';
import { EXIT } from './exit.js';

/** Runs one command line, and leaves its exit status in `process.exitCode`. */
export async function runProgram(args: string[]): Promise<void> {
  const program = new Command('ras')
    .description('Check, control and thin resource allocation systems written in .ras files.')
    .version(manifest.version)
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const add of [addCheck, addStates, addSolve, addBatch, addThin, addSimulate, addStudies, addExchange, addFormat])
    add(program);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.result : EXIT.usage;
  }
}
