import type { Operation } from '../report/solve.js';
import { ESTIMATED } from './headline.js';
import { enclosure, figure, percent } from './numbers.js';
import { rateText } from './phrases.js';

type WithHeadroom = Pick<
  Operation,
  'status' | 'throughput' | 'unit' | 'approximated' | 'actual' | 'demand' | 'headroom'
>;

/** A headroom that misses 1 by less than this share does so only by the solver's rounding. */
const ROUNDING = 1e-6;

/** With less headroom than this, the best policy is loaded to over 85%, and a tuned one may be beyond its limit. */
const COMFORTABLE = 1 / 0.85;
const TIGHT =
  'With so little to spare, random orders would wait long, and a policy short of the best may fall behind. A simulation with orders gives the lead time.';

/** It reads 1 only if the demand is just met. */
export function headroomFigure(headroom: number): string {
  return figure(headroom < 1 - ROUNDING ? Math.min(headroom, 0.999) : headroom, headroom < 1 ? 3 : 4);
}

export function headroomCell({ headroom }: { headroom?: number }): string {
  return headroom === undefined ? '-' : headroomFigure(headroom);
}

/** The headroom to go by, what kind of figure it is, and what it means. Undefined without a demand. */
export function headroomParts(report: WithHeadroom) {
  const { status, throughput, unit, actual, demand } = report;
  if (report.headroom === undefined || !demand) return undefined;
  const headroom = actual?.headroom ?? report.headroom;
  const { total, lower, upper } = actual ?? throughput;
  const [least, most] = [lower, upper].map((end) => (total > 0 ? (headroom * end) / total : end / demand.total));
  const isEstimate = actual !== undefined || status === 'estimated';
  const fit = report.approximated.length > 0 ? ' for the fitted times' : '';
  const kind = isEstimate
    ? `${ESTIMATED}, with a 95% interval of ${enclosure(least, most, 3)}`
    : status === 'optimal'
      ? `proved${fit}`
      : `reached${fit}, but not proved best`;
  const asked = `The demand of ${rateText(demand.total, unit)}`;
  const verdict =
    isEstimate && least < 1 && most >= 1
      ? `${asked} is too close to the limit to tell whether it is met.`
      : headroom < 1 - ROUNDING
        ? `${asked} is not met: this falls ${percent(Math.max(0.001, 1 - headroom))} short.`
        : `${asked} takes ${percent(1 / headroom)} of that throughput.`;
  const solver = actual && fit ? ` For the fitted times the headroom is ${headroomFigure(report.headroom)}.` : '';
  const isShort = headroom < 1 - ROUNDING;
  const caution = !isShort && headroom < COMFORTABLE ? TIGHT : '';
  return { value: headroomFigure(headroom), kind, isShort, meaning: verdict + solver, caution };
}

export function headroomText(report: WithHeadroom): string | undefined {
  const parts = headroomParts(report);
  return parts && `${parts.value}, ${parts.kind}. ${parts.meaning} ${parts.caution}`.trim();
}
