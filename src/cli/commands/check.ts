import type { Command } from 'commander';
import { reportOf, type Diagnostic } from '../../report/report.js';
import { Refusal } from '../../runtime/refusal.js';
import { counted } from '../../wording/numbers.js';
import { exitStatusOf } from '../exit.js';
import { displayName, readModel } from '../files.js';
import { withCheckFlags, type CommonFlags } from '../flags.js';
import { conclude, printDiagnostics, printLines } from '../terminal.js';

export function addCheck(program: Command): void {
  withCheckFlags(program.command('check').description('report the mistakes in models'))
    .argument('<file...>', 'models, or - for standard input')
    .action(async (files: string[], flags: CommonFlags) => {
      const diagnostics: Diagnostic[] = [];
      for (const file of files) {
        for (const found of await diagnose(file, flags)) diagnostics.push({ ...found, file: displayName(file) });
      }
      const report = reportOf(diagnostics);
      if (flags.json) return conclude(report, files[0], true);
      printDiagnostics(diagnostics, files[0], process.stdout);
      const tally = (wanted: string) =>
        counted(diagnostics.filter(({ severity }) => severity === wanted).length, wanted);
      if (files.length > 1 || diagnostics.length !== 1)
        printLines([`${counted(files.length, 'file')} checked: ${tally('error')}, ${tally('warning')}.`]);
      process.exitCode = exitStatusOf(report);
    });
}

async function diagnose(file: string, flags: CommonFlags): Promise<Diagnostic[]> {
  try {
    const { text } = await readModel(file);
    const { compile } = await import('../../language/compile.js');
    return compile(text, flags).diagnostics;
  } catch (error) {
    if (error instanceof Refusal) return error.diagnostics;
    throw error;
  }
}
