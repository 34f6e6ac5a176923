import type { ParseResult } from 'langium';
import type { System } from '../model/system.js';
import { hasErrors, type Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { CHECKS } from './checks/all.js';
import type { Check, CheckFinding } from './checks/check.js';
import type { Fix } from './edits.js';
import type * as ast from './generated/ast.js';
import { scanOf } from './lexer.js';
import { MOST_FINDINGS } from './limits.js';
import { lower } from './lower.js';
import { writeName } from './names.js';
import { readOverrides, type Overrides } from './overrides.js';
import { Reading } from './reading.js';
import { coreServices } from './services.js';
import { Source } from './source.js';
import { scan } from './syntax/scan.js';

export interface Compiled {
  diagnostics: Diagnostic[];
  /** The system is present only if there are no errors. */
  system?: System;
}

export interface CompileOptions {
  /** Values that replace those of `param` statements. */
  set?: Overrides;
  /** The text after `supervisor` in a statement that replaces the model's own. */
  supervisor?: string;
}

export function compile(text: string, options: CompileOptions = {}): Compiled {
  try {
    const source = withoutByteOrderMark(text);
    const { diagnostics, system } = examine(parse(source), source, options);
    if (!system) return { diagnostics };
    if (options.supervisor !== undefined) system.supervisors = readSupervisors(system, options.supervisor);
    return { diagnostics, system };
  } catch (error) {
    if (error instanceof Refusal) return { diagnostics: error.diagnostics };
    throw error;
  }
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** Compiles the option as a `supervisor` statement, in a small model that has the same resources. */
function readSupervisors({ resources }: System, written: string): System['supervisors'] {
  const statement = `supervisor ${written}`;
  const { errors, statements } = scan(statement);
  let cause: Diagnostic | undefined;
  if (errors.length === 0 && statements.length === 1) {
    const declared = resources
      .filter(({ isConstraint }) => !isConstraint)
      .map(({ name }) => `resource ${writeName(name)}`)
      .join(' ');
    const { system, diagnostics } = compile(`${declared} process P { stage a limit 1 } ${statement}`);
    // A ranking has an entry for each constraint too, which nothing reads.
    const padded = (ranks: number[]) => resources.map((_, resource) => ranks[resource] ?? 0);
    if (system) return system.supervisors.map((own) => (own.ranks ? { ...own, ranks: padded(own.ranks) } : own));
    cause = diagnostics.find(({ severity }) => severity === 'error');
  }
  const advice = cause?.message ?? 'Use `optimal`, `banker`, `run`, `run(A < B)` or `none`, or several joined by `|`.';
  throw Refusal.because(cause?.code ?? 'bad-option', `The supervisor cannot be \`${written}\`. ${advice}`);
}

export function parse(text: string): ParseResult<ast.Model> {
  return coreServices().parser.LangiumParser.parse<ast.Model>(text);
}

/** A diagnostic, with what an editor needs beyond its text. */
export interface Problem {
  diagnostic: Diagnostic;
  /** Returns the fixes, with the likeliest first. They edit the text that was examined. */
  fixes(): Fix[];
  /** The marked text has no effect, so an editor may fade it. */
  marksUnused: boolean;
}

export interface Examination {
  /** The problems are sorted by their place in the text. */
  problems: Problem[];
  diagnostics: Diagnostic[];
  /** This covers only the statements that could be read. */
  reading: Reading;
  /** The system is present only if there are no errors. */
  system?: System;
}

/** Runs every check on a parsed model. `text` must be the text that was parsed. */
export function examine(parsed: ParseResult<ast.Model>, text: string, { set = {} }: CompileOptions = {}): Examination {
  const source = new Source(text, scanOf(parsed));
  // A syntax error may hide the parameter that is to be set, so overrides apply only to a text without gaps.
  const overrides = readOverrides(parsed.value, source, source.isWhole ? set : {});
  const reading = new Reading(parsed.value, source, overrides);
  const problems = CHECKS.flatMap((check) => problemsOf(check, check.find?.(reading), source));
  const isValid = () => !hasErrors({ diagnostics: problems.map(({ diagnostic }) => diagnostic) });
  const system = isValid() ? lower(reading) : undefined;
  if (system)
    for (const check of CHECKS) problems.push(...problemsOf(check, check.findInSystem?.(system, reading), source));
  problems.sort(({ diagnostic: a }, { diagnostic: b }) => a.line - b.line || a.column - b.column);
  return { problems, diagnostics: problems.map(({ diagnostic }) => diagnostic), reading, ...(isValid() && { system }) };
}

function problemsOf(check: Check, findings: Iterable<CheckFinding> | undefined, source: Source): Problem[] {
  const { code, severity, isSyntactic, marksUnused = false } = check;
  const problems: Problem[] = [];
  for (const { message, at, fixes = () => [] } of findings ?? []) {
    if (!isSyntactic && source.isInGap(at)) continue;
    if (problems.push({ diagnostic: diagnostic(severity, code, message, at), fixes, marksUnused }) === MOST_FINDINGS)
      break;
  }
  return problems;
}
