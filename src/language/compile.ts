import type { ParseResult } from 'langium';
import type { System } from '../model/system.js';
import { hasErrors, type Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { CHECKS } from './checks/all.js';
import type { Fix } from './edits.js';
import type * as ast from './generated/ast.js';
import { lower } from './lower.js';
import { writeName } from './names.js';
import { readOverrides, type Overrides } from './overrides.js';
import { Reading } from './reading.js';
import { coreServices } from './services.js';
import { scanOf } from './lexer.js';

export interface Compiled {
  diagnostics: Diagnostic[];
  /** Present if there are no errors. */
  system?: System;
}

export interface CompileOptions {
  /** Values that replace those of `param` statements. */
  set?: Overrides;
  /** What follows `supervisor`, in place of the model's own statement. */
  supervisor?: string;
}

export function compile(text: string, options: CompileOptions = {}): Compiled {
  try {
    const source = withoutByteOrderMark(text);
    const { diagnostics, reading } = examine(parse(source), source, options);
    if (hasErrors({ diagnostics })) return { diagnostics };
    const system = lower(reading);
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

/** Reads the statement in a small model of its own that has the same resources. */
function readSupervisors({ resources }: System, written: string): System['supervisors'] {
  const declared = resources.map(({ name }) => `resource ${writeName(name)}`).join(' ');
  const { system, diagnostics } = compile(`${declared} process P { stage a limit 1 } supervisor ${written}`);
  if (system?.processes.length === 1 && system.resources.length === resources.length) return system.supervisors;
  const cause = diagnostics.find(({ severity, code }) => severity === 'error' && code !== 'syntax');
  const advice = cause?.message ?? 'Use `optimal`, `banker`, `run` or `run(A < B)`, or several joined by `|`.';
  throw Refusal.because(cause?.code ?? 'bad-option', `The supervisor cannot be \`${written}\`. ${advice}`);
}

export function parse(text: string): ParseResult<ast.Model> {
  return coreServices().parser.LangiumParser.parse<ast.Model>(text);
}

/** A diagnostic, with what an editor needs beyond its text. */
export interface Problem {
  diagnostic: Diagnostic;
  /** The likeliest first, as edits of the text that was examined. */
  fixes(): Fix[];
  /** What it marks has no effect, so an editor may fade it. */
  marksUnused: boolean;
}

export interface Examination {
  /** In the order of the text. */
  problems: Problem[];
  diagnostics: Diagnostic[];
  /** Of the statements that could be read. */
  reading: Reading;
}

/** `text` is what was parsed. */
export function examine(parsed: ParseResult<ast.Model>, _text: string, { set = {} }: CompileOptions = {}): Examination {
  const problems: Problem[] = scanOf(parsed).slips.map(({ code, message, fixes, at: { offset, end, ...place } }) => ({
    diagnostic: diagnostic('error', code, message, place),
    fixes: () => fixes,
    marksUnused: false,
  }));
  const isWhole = problems.length === 0;
  const reading = new Reading(parsed.value, isWhole ? readOverrides(parsed.value, set) : undefined);
  for (const { code, severity, find, marksUnused = false } of isWhole ? CHECKS : []) {
    for (const { message, at, fixes = () => [] } of find(reading))
      problems.push({ diagnostic: diagnostic(severity, code, message, at), fixes, marksUnused });
  }
  problems.sort(({ diagnostic: a }, { diagnostic: b }) => a.line - b.line || a.column - b.column);
  return { problems, diagnostics: problems.map(({ diagnostic }) => diagnostic), reading };
}
