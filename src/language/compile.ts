import type { ParseResult } from 'langium';
import type { System } from '../model/system.js';
import { bytes } from '../report/numbers.js';
import { hasErrors, type Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';
import { CHECKS } from './checks/all.js';
import type * as ast from './generated/ast.js';
import { MOST_CHARACTERS } from './limits.js';
import { lower } from './lower.js';
import { writeName } from './names.js';
import { readOverrides, type Overrides } from './overrides.js';
import { Reading } from './reading.js';
import { coreServices } from './services.js';
import { syntaxErrors } from './syntax.js';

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

/** Refuses what is too long, or is not text. */
export function parse(text: string): ParseResult<ast.Model> {
  if (text.length > MOST_CHARACTERS) {
    throw Refusal.because('too-long', `The model is longer than ${bytes(MOST_CHARACTERS)}, which is the limit.`);
  }
  if (text.includes('\0')) throw Refusal.because('not-text', 'This is binary data, not the text of a model.');
  return coreServices().parser.LangiumParser.parse<ast.Model>(text);
}

/** Every diagnostic of a parsed model, in the order of the text. */
export function examine(
  parsed: ParseResult<ast.Model>,
  text: string,
  { set = {} }: CompileOptions = {},
): { diagnostics: Diagnostic[]; reading?: Reading } {
  const syntax = syntaxErrors(parsed, text);
  if (syntax.length > 0) return { diagnostics: syntax };
  const reading = new Reading(parsed.value, readOverrides(parsed.value, set));
  const diagnostics = CHECKS.flatMap(({ code, severity, find }) =>
    [...find(reading)].map(({ message, at }) => diagnostic(severity, code, message, at)),
  );
  return { diagnostics: diagnostics.sort((a, b) => a.line - b.line || a.column - b.column), reading };
}
