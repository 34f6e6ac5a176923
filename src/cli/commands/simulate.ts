import type { Command } from 'commander';
import { POLICY_NAMES, type SimulateOptions, type SimulateReport } from '../../report/simulate.js';
import {
  number,
  share,
  withAnalysisFlags,
  withDetailsFlag,
  withQueueFlag,
  withRulesFlag,
  type OutputFlags,
} from '../flags.js';
import type { Printing } from '../print/printing.js';
import { describeSimulate } from '../print/simulate.js';
import { runCommand } from '../run.js';

/** This many visits fill the page's Gantt chart. */
const VISITS_IN_A_PAGE = 200;

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('estimate the throughput of a policy, or with a demand its lead time');
  withQueueFlag(withRulesFlag(withDetailsFlag(withAnalysisFlags(command))))
    .argument('<file>', 'a model, or - for standard input')
    .option(
      '--policy <name|file>',
      `${POLICY_NAMES.join(', ')}, or a file of rules (default: optimal if it can be found and no orders arrive, else scalable)`,
    )
    .option('--precision <share>', 'the relative half-width of the 95% interval (default: 0.01)', number)
    .option('--no-compare', 'leave out the comparison with the other policies')
    .option('--saturated', 'simulate an endless supply of jobs, even if the model has a demand')
    .option('--campaign <jobs>', 'the jobs in one round of campaigns (default: 1000)', number)
    .option('--spread <share>', 'let every fixed time vary by up to this much, such as 5%', share)
    .option('--trace <visits>', 'keep a trace of about this many visits of jobs to stages', number)
    .action((file: string, flags: SimulateOptions & OutputFlags) => {
      const trace = flags.trace ?? (flags.html === undefined ? 0 : VISITS_IN_A_PAGE);
      const describe = (report: SimulateReport, printing: Printing) =>
        describeSimulate(flags.trace ? report : { ...report, trace: null }, printing);
      return runCommand('simulate', file, { ...flags, trace }, { describe });
    });
}
