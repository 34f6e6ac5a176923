import type { ParseResult } from 'langium';
import type { System } from '../model/system.js';
import { hasErrors, type Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { CHECKS } from './checks/all.js';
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
    if (!reading || hasErrors({ diagnostics })) return { diagnostics };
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

/** Every diagnostic of a parsed model, in the order of the text. */
export function examine(
  parsed: ParseResult<ast.Model>,
  _text: string,
  { set = {} }: CompileOptions = {},
): { diagnostics: Diagnostic[]; reading?: Reading } {
  const syntax = scanOf(parsed).slips.map(({ code, message, at: { offset, end, ...place } }) =>
    diagnostic('error', code, message, place),
  );
  if (syntax.length > 0) return { diagnostics: syntax };
  const reading = new Reading(parsed.value, readOverrides(parsed.value, set));
  const diagnostics = CHECKS.flatMap(({ code, severity, find }) =>
    [...find(reading)].map(({ message, at }) => diagnostic(severity, code, message, at)),
  );
  return { diagnostics: diagnostics.sort((a, b) => a.line - b.line || a.column - b.column), reading };
}
