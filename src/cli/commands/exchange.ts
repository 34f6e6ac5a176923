import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ExportOptions, ExportReport } from '../../report/export.js';
import {
  COLUMN_ROLES,
  IMPORT_FORMATS,
  LANE_COLUMN_ROLES,
  LANE_DIRECTIONS,
  MOST_IMPORTED_BYTES,
  SAME_STEP_MEANINGS,
  type ImportOptions,
} from '../../report/import.js';
import { BASELINES } from '../../report/rules.js';
import { EXPORT_FORMATS } from '../../wording/exports.js';
import { readBytes, requireApart, requireWritable, writeOutput } from '../files.js';
import { withAnalysisFlags, withRulesFlag, type OutputFlags } from '../flags.js';
import { runCommand } from '../run.js';
import { conclude, orRefusal } from '../terminal.js';

type Flags = OutputFlags & { output?: string };
type Columns = NonNullable<ImportOptions['columns']>;

export function addExchange(program: Command): void {
  program
    .command('import')
    .description('turn a routing table, layout, Petri net or job-shop file into a model')
    .argument(
      '<file>',
      'CSV, TSV, xlsx, openTCS, LIF, Open-RMF, PNML, OR-Library, Taillard or .fjs, or - for standard input',
    )
    .addOption(new Option('--from <format>', 'the format (default: told from the content)').choices(IMPORT_FORMATS))
    .option(
      '--column <kind=name>',
      `name a table's column; may be repeated. Kinds: ${COLUMN_ROLES.join(', ')}. In a list of lanes: ${LANE_COLUMN_ROLES.join(', ')}`,
      column,
    )
    .addOption(new Option('--decimal <mark>', "the decimal mark of a table's numbers").choices(['point', 'comma']))
    .addOption(
      new Option('--same-step <meaning>', 'what rows that share a step are (default: alternatives)').choices(
        SAME_STEP_MEANINGS,
      ),
    )
    .addOption(
      new Option(
        '--direction <ways>',
        'which ways the lanes of a list lead, where no cell says it (default: one-way)',
      ).choices(LANE_DIRECTIONS),
    )
    .option('--encoding <name>', 'the code page of a text file, such as windows-1250 or shift_jis')
    .option('--select <name>', 'the sheet, net, instance, vehicle type or graph, in a file that has several')
    .option('--output <file>', 'write the model there instead of printing it')
    .option('--force', 'replace an output file that exists')
    .option('--json', 'print one JSON report, and nothing else, on standard output')
    .action(runImport);

  const formats = Object.entries(EXPORT_FORMATS).map(([name, { title }]) => `  ${name.padEnd(12)}${title}`);
  const exporting = withRulesFlag(withAnalysisFlags(program.command('export')))
    .description('write the controller, the supervisor, a program or the model in another format')
    .argument('<file>', 'a model, or - for standard input')
    .addOption(new Option('--to <format>', 'see below').choices(Object.keys(EXPORT_FORMATS)).makeOptionMandatory())
    .option(
      '--policy <name|file>',
      `what a controller follows: optimal (default), rules, ${BASELINES.join(', ')}, or a file of rules`,
    )
    .option('--thin', 'thin the model first, and export the routes that are kept')
    .option('--output <file>', 'write there instead of printing')
    .addHelpText('after', `\nFormats:\n${formats.join('\n')}`)
    .action(runExport);
  // An export has no results page, and is never estimated.
  for (const option of exporting.options)
    if (option.long === '--html' || option.long === '--no-estimate') option.hideHelp();
}

function runImport(file: string, flags: ImportOptions & Flags & { column?: Columns }): Promise<void> {
  const { json, output: target, force, column: columns, ...options } = flags;
  const output = fileIn(target);
  return orRefusal(file, json, async () => {
    requireApart({ 'what is imported': file, 'the model': output });
    if (output !== undefined) requireWritable(output, force);
    const content = await readBytes(file, MOST_IMPORTED_BYTES);
    const { importContent } = await import('../../import/import.js');
    const report = importContent(content, { ...options, columns, name: file === '-' ? undefined : file });
    if (output !== undefined) writeOutput(output, report.text, force);
    conclude(report, file, json, () => (output === undefined ? printed(report.text) : wrote(output)));
  });
}

function runExport(file: string, given: ExportOptions & Flags, command: Command): Promise<void> {
  const { output: target, ...flags } = given;
  const output = fileIn(target);
  if (flags.html !== undefined) command.error('error: an export has no results page; use --html with solve or thin');
  return runCommand('export', file, flags, {
    describe: ({ text }) => (output === undefined ? printed(text) : []),
    output:
      output === undefined
        ? undefined
        : { file: output, whenWritten: wrote(output), content: ({ text }: ExportReport) => text },
  });
}

/** `--output -` asks for what is the default. */
function fileIn(output: string | undefined): string | undefined {
  return output === '-' ? undefined : output;
}

function wrote(output: string): string[] {
  return [`Wrote ${output}.`];
}

/** The lines for a person. A pipe or a file gets the text itself, with not a character changed. */
function printed(text: string): string[] {
  if (process.stdout.isTTY) return text.trimEnd().split(/\r?\n/);
  process.stdout.write(text);
  return [];
}

function column(text: string, earlier: Columns = {}): Columns {
  const [, kind, name] = /^\s*(\w+)\s*=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write KIND=NAME, as in time="Run time" or step=B.');
  return { ...earlier, [kind.toLowerCase()]: name };
}
