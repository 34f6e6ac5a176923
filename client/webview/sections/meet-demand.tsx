import type { SolveReport } from '../../../src/report/solve.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { demandMetText } from '../../../src/wording/meet-demand.js';
import { Action } from '../parts/action.js';

/** Offers the search for the cheapest routes that meet the model's demand, or says what it has shown. */
export function MeetDemand({ report }: { report: SolveReport | ThinReport }) {
  if (report.analysis === 'thin' && report.meetDemand) {
    const text = demandMetText(report);
    return text ? <p class="note">This is {text}.</p> : null;
  }
  if (!report.demand) return null;
  return (
    <div class="controls">
      <Action intent={{ kind: 'analyse', analysis: 'thin', meetDemand: true }}>Meet the demand at least cost</Action>
    </div>
  );
}
