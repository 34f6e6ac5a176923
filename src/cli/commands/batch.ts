import { InvalidArgumentError, type Command } from 'commander';
import { timetableCsv } from '../../export/timetable-csv.js';
import type { BatchOptions } from '../../report/schedule.js';
import { withAnalysisFlags, withDetailsFlag, type OutputFlags } from '../flags.js';
import { describeBatch } from '../print/schedule.js';
import { runCommand } from '../run.js';

export function addBatch(program: Command): void {
  const command = program.command('batch').description('find the shortest way to make a given number of jobs');
  withDetailsFlag(withAnalysisFlags(command))
    .argument('<file>', 'a model, or - for standard input')
    .option('--jobs <name=number>', 'how many jobs of a process to make; may be repeated (default: one of each)', jobs)
    .option('--csv <file>', 'also write the timetable as CSV; - prints it instead of the schedule')
    .action((file: string, { csv, ...flags }: BatchOptions & OutputFlags & { csv?: string }) =>
      runCommand('batch', file, flags, {
        describe: describeBatch,
        ...(csv !== undefined && {
          output: { file: csv, whenWritten: ['', `Wrote the timetable to ${csv}.`], content: timetableCsv },
        }),
      }),
    );
}

function jobs(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, number] = /^(.+)=\s*(\d+)\s*$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write a process and a whole number, as in Plate=12.');
  if (Object.hasOwn(earlier, name.trim())) throw new InvalidArgumentError('That process is given twice.');
  return { ...earlier, [name.trim()]: Number(number) };
}
