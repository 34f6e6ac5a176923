import { crash } from '../jobs/threads/crash.js';
import type { Progress } from '../report/progress.js';
import { hasErrors, reportOf, type Diagnostic, type Report } from '../report/report.js';
import { Refusal } from '../runtime/refusal.js';
import { figuresText, taskText } from '../wording/progress.js';
import { EXIT, exitStatusOf } from './exit.js';
import { displayName } from './files.js';

const MOST_DIAGNOSTICS_PRINTED = 100;
const [ERASE_PROGRESS, LINE_UP] = ['\r\x1b[J', '\x1b[A'];

/** A name must not be able to send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function printLines(lines: string[]): void {
  process.stdout.write(printable(lines.map((line) => `${line.trimEnd()}\n`).join('')));
}

export function printDiagnostics(
  diagnostics: Diagnostic[],
  file: string,
  stream: NodeJS.WriteStream = process.stderr,
): void {
  for (const { severity, code, message, line, column, ...rest } of diagnostics.slice(0, MOST_DIAGNOSTICS_PRINTED)) {
    const isPlaced = line > 1 || column > 1 || (rest.endColumn ?? 1) > 1;
    const place = displayName(rest.file ?? file) + (isPlaced ? `:${line}:${column}` : '');
    stream.write(printable(`${place}: ${severity}: ${message} [${code}]\n`));
  }
  const unprinted = diagnostics.length - MOST_DIAGNOSTICS_PRINTED;
  if (unprinted > 0) stream.write(`${unprinted} more; --json lists them all.\n`);
}

/** The cursor is left on the first line, from where all can be erased. */
export function showProgress(progress: Progress): void {
  if (!process.stderr.isTTY) return;
  const lines = [taskText(progress), figuresText(progress)]
    .filter(Boolean)
    .map((line) => printable(line).slice(0, (process.stderr.columns || 80) - 1));
  process.stderr.write(`${ERASE_PROGRESS}${lines.join('\n')}${lines.length > 1 ? LINE_UP : ''}\r`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(ERASE_PROGRESS);
}

/** Prints a report as JSON or for a person, and sets the exit status. `describe` is called only if there is a result. */
export function conclude(
  report: Report,
  file: string,
  json: boolean | undefined,
  describe: () => string[] = () => [],
): void {
  clearProgress();
  process.exitCode = exitStatusOf(report);
  if (json && process.exitCode !== EXIT.usage)
    return void process.stdout.write(`${JSON.stringify(report, null, process.stdout.isTTY ? 2 : 0)}\n`);
  printDiagnostics(report.diagnostics, file);
  if (!hasErrors(report)) printLines(describe());
}

/** Runs a command's work, and reports a refusal or a fault as the command's result. */
export async function orRefusal(file: string, json: boolean | undefined, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    conclude(reportOf((error instanceof Refusal ? error : crash(error)).diagnostics), file, json);
  }
}
