import type { Diagnostic } from '../../report/report.js';

/**
 * Lists the text's diagnostics and then the analysis's. Only the analysis warns of starved processes, because it knows
 * the policy.
 */
export function joinDiagnostics(ofText: Diagnostic[], ofAnalysis: Diagnostic[]): Diagnostic[] {
  return [...ofText.filter(({ code }) => code !== 'starved'), ...ofAnalysis];
}
