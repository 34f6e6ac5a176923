import { InvalidArgumentError, Option, type Command } from 'commander';
import { number, withAnalysisFlags, withDetailsFlag, withQueueFlag } from '../flags.js';
import type { StudyFlags } from '../run-study.js';
import type { WorkerFlags } from '../run-worker.js';

export function addStudies(program: Command): void {
  withStudyFlags(program.command('sweep').description('run an analysis at every point of a grid of parameter values'))
    .requiredOption('--vary <name=values>', 'FROM:TO:STEP or a list such as 1,2,5; may be repeated', variation)
    .addOption(analysisOption(['solve', 'thin', 'simulate']))
    .option('--policy <name|file>', 'as for simulate')
    .option('--precision <share>', 'as for simulate', number)
    .option('--saturated', 'as for simulate')
    .option('--meet-demand', 'as for thin')
    .option('--journal <file>', 'keep finished points here (default: a file of its own, until the sweep is complete)')
    .option('--fresh', 'empty the journal instead of resuming');

  const sensitivity = program
    .command('sensitivity')
    .description('rank what one more unit of each resource, or a faster stage, would add');
  withDetailsFlag(withStudyFlags(sensitivity)).addOption(analysisOption(['solve', 'thin']));

  program
    .command('worker')
    .description('serve the work that other commands hand to a queue')
    .option('--queue [address]', 'redis://HOST:PORT, or $RAS_QUEUE if left out')
    .option('--threads <number>', 'how many jobs to run at once (default: one for each core)', number)
    .option('--max-memory <size>', 'the most memory for all jobs together (default: 4GB)')
    .option('--idle-exit <seconds>', 'stop after this long without a job', number)
    .action(async (flags: WorkerFlags) => (await import('../run-worker.js')).runWorker(flags));
}

function withStudyFlags(command: Command): Command {
  const name = command.name() === 'sweep' ? 'sweep' : 'sensitivity';
  return withQueueFlag(withAnalysisFlags(command))
    .argument('<file>', 'a model, or - for standard input')
    .option('--csv <file>', 'also write the results as CSV; - prints them instead of the table')
    .option('--method <name>', 'as for solve or thin')
    .option('--point-time-limit <seconds>', 'for each analysis; --time-limit is for them all', number)
    .action(async (file: string, flags: StudyFlags) =>
      (await import('../run-study.js')).runStudyCommand(name, file, flags),
    );
}

function analysisOption(choices: string[]): Option {
  return new Option('--analysis <name>', 'what to run each time (default: solve)').choices(choices);
}

function variation(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.lastIndexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write NAME=FROM:TO:STEP or NAME=A,B,C, as in speed=1:4:0.5.');
  const name = text.slice(0, split).trim();
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is varied already.`);
  return { ...earlier, [name]: text.slice(split + 1) };
}
