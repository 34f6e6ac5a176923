import type { Command } from 'commander';
import { reportOf, type Diagnostic } from '../../report/report.js';
import { Refusal } from '../../runtime/refusal.js';
import { count, counted } from '../../wording/numbers.js';
import { EXIT, exitStatusOf } from '../exit.js';
import { displayName, readModel } from '../files.js';
import { withCheckFlags, type CommonFlags } from '../flags.js';
import { watchCtrlC } from '../interrupt.js';
import { conclude, printDiagnostics, printLines } from '../terminal.js';

export function addCheck(program: Command): void {
  withCheckFlags(program.command('check').description('report the mistakes in models'))
    .argument('<file...>', 'models, or - for standard input')
    .action(async (files: string[], flags: CommonFlags) => {
      const diagnostics: Diagnostic[] = [];
      const { signal, begin } = watchCtrlC();
      let checked = 0;
      for (const file of files) {
        for (const found of await diagnose(file, flags)) diagnostics.push({ ...found, file: displayName(file) });
        checked++;
        begin();
        if (signal.aborted) break;
      }
      const report = reportOf(diagnostics);
      if (flags.json) conclude(report, files[0], true);
      else printFindings(diagnostics, files, checked);
      process.exitCode = signal.aborted ? EXIT.interrupted : exitStatusOf(report);
    });
}

function printFindings(diagnostics: Diagnostic[], files: string[], checked: number): void {
  printDiagnostics(diagnostics, files[0], process.stdout);
  if (files.length === 1 && diagnostics.length === 1) return;
  const tally = (wanted: string) => counted(diagnostics.filter(({ severity }) => severity === wanted).length, wanted);
  const extent = `${checked < files.length ? `${count(checked)} of ` : ''}${counted(files.length, 'file')}`;
  printLines([`${extent} checked: ${tally('error')}, ${tally('warning')}.`]);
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
