import type { SolveReport } from '../../../src/report/solve.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { Action } from '../parts/action.js';

/** Offers the search for the cheapest routes that meet the model's demand. */
export function MeetDemand({ report }: { report: SolveReport | ThinReport }) {
  if (!report.demand || (report.analysis === 'thin' && report.meetDemand)) return null;
  return (
    <div class="controls">
      <Action intent={{ kind: 'analyse', analysis: 'thin', meetDemand: true }}>Meet the demand at least cost</Action>
    </div>
  );
}
