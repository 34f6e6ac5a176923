import { Option, type Command } from 'commander';
import type { SolveOptions } from '../../report/options.js';
import { withAnalysisFlags, withDetailsFlag, withRulesFlag, type OutputFlags } from '../flags.js';
import { describeSolve } from '../print/solve.js';
import { runCommand } from '../run.js';

export function addSolve(program: Command): void {
  const command = program.command('solve').description('find the best throughput and its policy or schedule');
  withRulesFlag(withDetailsFlag(withAnalysisFlags(command)))
    .argument('<file>', 'a model, or - for standard input')
    .addOption(
      new Option('--method <name>', "sweep (the default for random times), or the paper's linear program").choices([
        'sweep',
        'lp',
      ]),
    )
    .action((file: string, flags: SolveOptions & OutputFlags) =>
      runCommand('solve', file, flags, { describe: describeSolve }),
    );
}
