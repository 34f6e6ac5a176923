import { InvalidArgumentError, type Command } from 'commander';
import type { Options } from '../report/options.js';

/** These flags say how and where results are written. The others are the analysis's options, under the same names. */
export interface OutputFlags {
  json?: boolean;
  details?: boolean;
  html?: string;
  force?: boolean;
}

export type CommonFlags = Options & OutputFlags;

function withModelFlags(command: Command): Command {
  return command
    .option('--json', 'print one JSON report, and nothing else, on standard output')
    .option('--set <name=value>', "replace a parameter's value; may be repeated", assignment)
    .option('--supervisor <kind>', 'optimal, banker, run, "run(A < B)", none, or several joined by |');
}

/** A script may give every command the same limits, although a check needs none. */
export function withCheckFlags(command: Command): Command {
  const known = withModelFlags(command).options.length;
  for (const option of withLimitFlags(command).options.slice(known)) option.hideHelp();
  return command;
}

export function withAnalysisFlags(command: Command): Command {
  return withLimitFlags(withModelFlags(command))
    .option('--html <file>', 'also write the results page')
    .option('--force', 'replace output files that exist');
}

function withLimitFlags(command: Command): Command {
  return command
    .option('--max-memory <size>', 'the most memory to use (default: 4GB)')
    .option('--tolerance <gap>', 'the relative gap at which a result is optimal (default: 1e-6)', number)
    .option('--time-limit <seconds>', 'stop with the best result so far', number)
    .option('--seed <number>', 'for searches and simulation (default: 1)', number)
    .option('--threads <number>', 'how many to use (default: one for each core)', number)
    .option('--no-estimate', 'refuse a model too large for an exact answer, instead of simulating it');
}

export function withDetailsFlag(command: Command): Command {
  return command.option('--details', 'print the whole result, and not only the answer');
}

export function withRulesFlag(command: Command): Command {
  return command.option('--rules <number>', 'search longer for at most this many dispatch rules', number);
}

export function withQueueFlag(command: Command): Command {
  return command.option(
    '--queue [address]',
    'hand work to `ras worker` processes: redis://HOST:PORT, or $RAS_QUEUE if left out',
  );
}

export function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function share(text: string): number {
  return text.trim().endsWith('%') ? number(text.trim().slice(0, -1)) / 100 : number(text);
}

function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.lastIndexOf('=');
  if (split < 1 || split === text.length - 1) throw new InvalidArgumentError('Write NAME=VALUE, as in speed=3.');
  return { ...earlier, [text.slice(0, split).trim()]: text.slice(split + 1) };
}
