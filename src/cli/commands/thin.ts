import { Option, type Command } from 'commander';
import { encodeText } from '../../import/decode.js';
import type { ThinOptions } from '../../report/options.js';
import type { ThinReport } from '../../report/thin.js';
import type { ModelFile } from '../files.js';
import { withAnalysisFlags, withDetailsFlag, withQueueFlag, withRulesFlag, type OutputFlags } from '../flags.js';
import { describeThin } from '../print/thin.js';
import { runCommand } from '../run.js';

export function addThin(program: Command): void {
  const command = program.command('thin').description('find the best routes within the budgets');
  withQueueFlag(withRulesFlag(withDetailsFlag(withAnalysisFlags(command))))
    .argument('<file>', 'a model, or - for standard input')
    .addOption(
      new Option(
        '--method <name>',
        'how to search: exact, exhaustive and mip prove the best, tabu and genetic do not (default: auto)',
      ).choices(['auto', 'exact', 'exhaustive', 'mip', 'tabu', 'genetic']),
    )
    .option('--output <file>', 'write the model with its drop lines; - prints it instead of the result')
    .option('--meet-demand', "find the cheapest routes that meet the model's demand, not those that make most")
    .option('--curve', 'also find the best throughput for every budget')
    .action((file: string, { output, ...flags }: ThinOptions & OutputFlags & { output?: string }) =>
      runCommand('thin', file, flags, {
        describe: describeThin,
        output:
          output === undefined
            ? undefined
            : {
                file: output,
                isModel: true,
                whenWritten: ['', `Wrote the thinned model to ${output}.`],
                content: thinned,
              },
      }),
    );
}

async function thinned({ dropped, lanes }: ThinReport, { text, encoding }: ModelFile): Promise<Uint8Array> {
  const { withDropLines } = await import('../../language/drop-lines.js');
  return encodeText(withDropLines(text, dropped, lanes?.closed), encoding);
}
