import type { Diagnostic } from '../../report/report.js';

/** The text's diagnostics, then the analysis's. Which processes starve is left to the analysis, which knows the policy. */
export function joinDiagnostics(ofText: Diagnostic[], ofAnalysis: Diagnostic[]): Diagnostic[] {
  return [...ofText.filter(({ code }) => code !== 'starved'), ...ofAnalysis];
}
