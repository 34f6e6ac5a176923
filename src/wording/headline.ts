import type { Throughput } from '../report/figures.js';
import type { Actual, Operation } from '../report/solve.js';
import { perTime, rateText, statusText, throughputText } from './phrases.js';
import { headlineIntervalText } from './simulation.js';

// What a reader sees first must hold in the real plant. So a figure for the true times leads, and one for a fit follows.

type Led = Pick<Operation, 'status' | 'throughput' | 'unit' | 'approximated' | 'actual'>;

export const ESTIMATED = 'estimated by simulation';

export function estimateText(throughput: Throughput, unit: 'h' | null): string {
  return `${headlineIntervalText({ ...throughput, mean: throughput.total })} ${perTime(unit)}`;
}

/** The leading throughput with its unit, and what kind of figure it is. */
export function headlineOf(report: Led): { amount: string; claim: string; isProved: boolean } {
  const { status, throughput, unit, actual } = report;
  if (actual || status === 'estimated')
    return { amount: estimateText(actual ?? throughput, unit), claim: ESTIMATED, isProved: false };
  return { amount: solvedText(throughput.total, report), claim: statusText(report), isProved: status === 'optimal' };
}

/** Writes a solver's figure. One for fitted times gets no fraction, which would suggest that it is exact. */
export function solvedText(total: number, { unit, approximated }: Pick<Led, 'unit' | 'approximated'>): string {
  return (approximated.length > 0 ? rateText : throughputText)(total, unit);
}

export function actualPolicyText({ policy }: Actual): string {
  return policy === 'optimal' ? "the solver's policy" : `the rule ${policy}`;
}

/** The solver's own figure, as it follows the one for the true times. */
export function solverFigureText(report: Led): string {
  return `${solvedText(report.throughput.total, report)}, ${statusText(report)}`;
}

/** What to add to a figure or a heading that comes from the solver. */
export function forFit({ approximated }: Pick<Led, 'approximated'>): string {
  return approximated.length > 0 ? ', for the fitted times' : '';
}
