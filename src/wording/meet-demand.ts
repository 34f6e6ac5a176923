import type { ThinReport } from '../report/thin.js';
import { forFit } from './headline.js';

/** What a search for the smallest selection that meets the demand has shown. Undefined if there was none, or it found none. */
export function demandMetText(report: ThinReport): string | undefined {
  const { meetDemand, status } = report;
  if (!meetDemand?.met) return undefined;
  const { measure, proved } = meetDemand;
  const least = measure === 'cost' ? 'the cheapest selection' : `the selection with the fewest ${measure}`;
  if (proved) return `${least} that meets the demand, proved${forFit(report)}`;
  const how = status === 'estimated' ? 'was estimated to meet' : 'was found to meet';
  return `${least} that ${how} the demand${forFit(report)}; a ${measure === 'cost' ? 'cheaper' : 'smaller'} one may meet it too`;
}
