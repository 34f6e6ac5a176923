import type { Command } from 'commander';
import { withAnalysisFlags, type CommonFlags } from '../flags.js';
import { describeStates } from '../print/states.js';
import { runCommand } from '../run.js';

export function addStates(program: Command): void {
  withAnalysisFlags(
    program.command('states').description('count the logical states, and find a shortest way into deadlock'),
  )
    .argument('<file>', 'a model, or - for standard input')
    .action((file: string, flags: CommonFlags) => runCommand('states', file, flags, { describe: describeStates }));
}
