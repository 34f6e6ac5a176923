import type { System } from '../model/system.js';
import type { AnalysisName, OptionsOf, Refused, ReportOf } from '../report/analyses.js';
import type { ExportOptions } from '../report/export.js';
import { reportOf } from '../report/report.js';
import type { Environment } from '../runtime/executor.js';
import { Refusal, type TooLarge } from '../runtime/refusal.js';
import { orEstimate } from './fallback.js';
import { addHeadroom } from './reporting/headroom.js';
import { unusedBranches } from './reporting/unused-branches.js';
import type { AnalysisResult } from './result.js';
import { requireSupport } from './support.js';
import { vetUnsupervised, type Vetted } from './unsupervised.js';

/** Plain JSON, so that it can be sent to another thread or machine. */
export interface Request<Name extends AnalysisName = AnalysisName> {
  analysis: Name;
  system: System;
  options: OptionsOf<Name>;
}

type Analysis<Name extends AnalysisName> = (
  system: System,
  options: OptionsOf<Name>,
  environment: Environment,
) => AnalysisResult<ReportOf<Name>> | Promise<AnalysisResult<ReportOf<Name>>>;

const ANALYSES: { [Name in AnalysisName]: () => Promise<Analysis<Name>> } = {
  states: async () => (await import('./states.js')).states,
  deadlock: async () => (await import('./states.js')).deadlock,
  solve: async () => (await import('./solve.js')).solve,
  batch: async () => (await import('./batch.js')).batch,
  thin: async () => (await import('./thin.js')).thin,
  simulate: async () => (await import('./simulate.js')).simulate,
  export: async () => (await import('./export.js')).exportModel,
};

/** The analyses that take over when the exact one is too large. Each is told the reason. */
const ESTIMATES: { [Name in AnalysisName]?: (reason: TooLarge) => Promise<Analysis<Name>> } = {
  solve: async (reason) => (await import('./estimate.js')).estimateSolve(reason),
  thin: async (reason) => (await import('./estimate.js')).estimateThin(reason),
};

/** The one entry to every analysis. A refusal comes back as a report. */
export async function runAnalysis<Name extends AnalysisName>(
  request: Request<Name>,
  environment: Environment,
): Promise<AnalysisResult<ReportOf<Name> | Refused>> {
  const { analysis, system, options } = request;
  const run = async (loading: Promise<Analysis<Name>>, vetted: Vetted) => {
    const result = await (
      await loading
    )(vetted.system, options, { ...environment, memory: environment.memory.scratch() });
    const report: ReportOf<AnalysisName> = result.report;
    // This holds for an exact result, a schedule and an estimate alike.
    if (report.analysis === 'solve' || report.analysis === 'thin') {
      addHeadroom(system, report);
      if (!environment.brief)
        report.diagnostics = [...report.diagnostics, ...unusedBranches(system, report.performance)];
    }
    report.diagnostics = [...report.diagnostics, ...vetted.diagnostics(result.solved !== undefined)];
    return result;
  };
  try {
    requireSupport(analysis, system, options);
    const vetted = vetUnsupervised(analysis, system, options as ExportOptions, environment);
    const estimate = ESTIMATES[analysis];
    return await orEstimate(
      system,
      options,
      () => run(ANALYSES[analysis](), vetted),
      estimate && ((cause) => run(estimate(cause), vetted)),
    );
  } catch (error) {
    if (error instanceof Refusal) return { report: reportOf(error.diagnostics) };
    throw error;
  }
}
