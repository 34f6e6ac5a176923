import { joinDiagnostics } from '../analysis/reporting/diagnostics.js';
import type { System } from '../model/system.js';
import type { AnalysisName, OptionsOf, Refused, ReportOf } from '../report/analyses.js';
import type { ExportReport } from '../report/export.js';
import type { MonitorSet } from '../report/monitors.js';
import type { Options } from '../report/options.js';
import { reportOf, type Report } from '../report/report.js';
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
  const whole = isOfMonitors(report) && { text: await modelWithMonitors(text, report, options.set) };
  return { system, report: { ...report, ...whole, diagnostics: joinDiagnostics(diagnostics, report.diagnostics) } };
}

function isOfMonitors(report: Report): report is ExportReport & MonitorSet {
  return 'monitors' in report;
}

/** The export of monitors is the model's own text, which only this thread has. */
async function modelWithMonitors(
  text: string,
  report: ExportReport & MonitorSet,
  set: Options['set'],
): Promise<string> {
  const { withDropLines } = await import('../language/drop-lines.js');
  const { withMonitors } = await import('../language/monitor-lines.js');
  return withMonitors(report.dropped ? withDropLines(text, report.dropped) : text, report, set);
}
