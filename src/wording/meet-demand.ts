import type { Outline } from '../report/page.js';
import type { ThinReport } from '../report/thin.js';
import { ESTIMATED, forFit } from './headline.js';
import { percent } from './numbers.js';
import { keptSizeText, spendingText } from './thinning.js';

/** The parts of a sentence such as "Spend 8,300 to meet the demand, with 4.0% to spare, proved cheapest". */
export interface DemandHeadline {
  verb: string;
  amount: string;
  outcome: string;
  claim: string;
  isProved: boolean;
}

/** Undefined unless the search was for the smallest selection that meets the demand. */
export function demandHeadline(report: ThinReport, outline: Outline): DemandHeadline | undefined {
  const { meetDemand, status, actual } = report;
  if (!meetDemand) return undefined;
  const { measure, met, proved } = meetDemand;
  const headroom = actual?.headroom ?? report.headroom ?? 1;
  const isEstimate = status === 'estimated';
  const about = actual || isEstimate ? 'about ' : '';
  const [spare, short] = [headroom - 1, Math.max(0.001, 1 - headroom)].map((share) => about + percent(share));
  if (!met) {
    const isProved = status === 'optimal';
    const claim = isEstimate ? ESTIMATED : `${isProved ? '' : 'not '}proved best${forFit(report)}`;
    const byTrueTimes = actual && headroom >= 1;
    return {
      verb: `The best selection${isProved ? '' : ' found'} falls`,
      amount: `${byTrueTimes ? percent(Math.max(0.001, 1 - (report.headroom ?? 1))) : short} short`,
      outcome: `of the demand${byTrueTimes ? `, though with the true times it has ${spare} to spare` : ''}`,
      claim,
      isProved,
    };
  }
  const least = measure === 'cost' ? 'cheapest' : 'fewest';
  const spending = measure === 'cost' ? spendingText(report, outline) : undefined;
  const margin = actual && headroom < 1 ? `but with the true times it falls ${short} short` : `with ${spare} to spare`;
  return {
    verb: spending ? 'Spend' : 'Keep',
    amount: spending ?? keptSizeText(report, { ...outline, budgets: [{ measure, most: Infinity, process: null }] }),
    outcome: `to meet the demand, ${margin}`,
    claim: isEstimate ? ESTIMATED : `${proved ? '' : 'not '}proved ${least}${forFit(report)}`,
    isProved: proved && !isEstimate,
  };
}
