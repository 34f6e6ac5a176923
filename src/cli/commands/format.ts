import type { Command } from 'commander';
import { encodeText } from '../../import/decode.js';
import { Refusal } from '../../runtime/refusal.js';
import { EXIT } from '../exit.js';
import { displayName, readModel, writeOutput } from '../files.js';
import { printDiagnostics, printLines } from '../terminal.js';

export function addFormat(program: Command): void {
  program
    .command('format')
    .description('lay models out, in place; comments are kept')
    .argument('<file...>', 'models, or - to go from standard input to standard output')
    .option('--check', 'change nothing; list the files that are not formatted, and fail if there are any')
    .action(async (files: string[], { check = false }: { check?: boolean }) => {
      for (const file of files) {
        try {
          await format(file, check);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          printDiagnostics(error.diagnostics, file);
          process.exitCode = EXIT.refused;
        }
      }
    });
}

async function format(file: string, onlyCheck: boolean): Promise<void> {
  const { text, encoding } = await readModel(file);
  const { formatModel } = await import('../../language/format.js');
  const formatted = formatModel(text);
  if (file === '-' && !onlyCheck) return void process.stdout.write(encodeText(formatted, encoding));
  if (formatted === text) return;
  if (onlyCheck) {
    process.exitCode = EXIT.refused;
    return printLines([`${displayName(file)} is not formatted.`]);
  }
  writeOutput(file, encodeText(formatted, encoding), true);
  printLines([`Formatted ${file}.`]);
}
