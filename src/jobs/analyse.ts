import { joinDiagnostics } from '../analysis/reporting/diagnostics.js';
import type { System } from '../model/system.js';
import type { AnalysisName, OptionsOf, Refused, ReportOf } from '../report/analyses.js';
import { reportOf } from '../report/report.js';
import { Refusal } from '../runtime/refusal.js';
import { settingsOf } from '../runtime/settings.js';
import type { AnalysisThread, Watch } from './analysis-thread.js';

export interface Analysed<Name extends AnalysisName = AnalysisName> {
  report: ReportOf<Name> | Refused;
  /** Present if the model has no errors. */
  system?: System;
}

/** Compiles a model's text and runs one analysis of it. The editor, the command and the library all call this. */
export async function analyseText<Name extends AnalysisName>(
  job: AnalysisThread,
  analysis: Name,
  text: string,
  options: OptionsOf<Name>,
  watch: Watch = {},
): Promise<Analysed<Name>> {
  try {
    settingsOf(options);
  } catch (error) {
    if (error instanceof Refusal) return { report: reportOf(error.diagnostics) };
    throw error;
  }
  job.prepare();
  const startedAt = Date.now();
  const { compile } = await import('../language/compile.js');
  const { system, diagnostics } = compile(text, options);
  if (!system) return { report: reportOf(diagnostics) };
  const report = await job.run({ analysis, system, options }, { ...watch, startedAt });
  return { system, report: { ...report, diagnostics: joinDiagnostics(diagnostics, report.diagnostics) } };
}
