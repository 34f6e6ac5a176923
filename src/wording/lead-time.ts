import type { Interval } from '../report/figures.js';
import { LEAD_TIME_PARTS, type LeadTime, type LoadCurve, type OrderHabits } from '../report/lead-time.js';
import type { Compared, SimulateReport } from '../report/simulate.js';
import { counted, figure, percent } from './numbers.js';
import { perTime, rateText, timeScale } from './phrases.js';
import { headlineIntervalText, intervalText } from './simulation.js';

// The terminal and the page share these phrases about orders and their lead times.

export const PART_TITLES = { outside: 'waiting outside', work: 'work', blocking: 'blocking', repair: 'repair' };

export const OLDEST_FIRST =
  'Among loads that rank alike, the oldest order goes first. No order is held back for the mix.';

export const SHORT_RUNS = 'Only the present demand has the precision asked for; the other loads come from short runs.';

export const OWN_LIMIT = 'The limit and the lead times are this policy’s. A better policy may improve on both.';

/** Writes lead times in the one unit that suits their means. */
export function leadTimeScale(means: number[], unit: 'h' | null) {
  const scale = timeScale(means, unit);
  const factor = Number(scale.text(1));
  const scaled = ({ mean, lower, upper }: Interval) => ({
    mean: mean * factor,
    lower: lower * factor,
    upper: upper * factor,
  });
  return { ...scale, factor, scaled, interval: (estimate: Interval) => intervalText(scaled(estimate)) };
}

/** The mean with its interval, and the 95th percentile, each with its unit. */
export function leadTimeTexts(leadTime: LeadTime, unit: 'h' | null): { mean: string; p95: string } {
  const { name, text, scaled } = leadTimeScale([leadTime.mean], unit);
  return { mean: `${headlineIntervalText(scaled(leadTime))} ${name}`, p95: `${text(leadTime.p95, 3)} ${name}` };
}

/** A plant that never breaks down gets no column for repairs. */
export function partsShown({ split }: LeadTime) {
  return LEAD_TIME_PARTS.filter((part) => part !== 'repair' || split.repair > 0);
}

/** One row for each process that has orders, and one for all of them if there are several. */
export function leadTimeRows({ leadTime }: Pick<SimulateReport, 'leadTime'>): (LeadTime & { name: string })[] {
  const rows = Object.entries(leadTime?.byProcess ?? {}).flatMap(([name, own]) => (own ? { ...own, name } : []));
  if (!leadTime || rows.length < 2) return rows;
  let name = 'all orders';
  while (Object.hasOwn(leadTime.byProcess, name)) name = `(${name})`;
  return [...rows, { ...leadTime, name }];
}

export function loadText(demand: number, { limit }: LoadCurve, unit: 'h' | null): string {
  const most = `${intervalText(limit)} ${perTime(unit)}`;
  return `The demand of ${rateText(demand, unit)} is ${percent(demand / limit.mean, 0)} of the policy's limit, which is ${most}.`;
}

/** Says where a curve ends early. */
export function curveEndText({ points }: LoadCurve): string | undefined {
  const highest = Math.max(...points.map(({ load }) => load));
  return highest < 0.92 ? `Loads above ${percent(highest, 0)} would have taken too long to simulate.` : undefined;
}

export function ratioText({ leadTime, isUnsettled }: Compared): string {
  if (!leadTime) return '';
  const { mean, upper } = leadTime.ratio;
  if (isUnsettled) return `${figure(mean, 3)} or more`;
  return upper - mean < 0.005 ? mean.toFixed(2) : `${mean.toFixed(2)} ± ${(upper - mean).toFixed(2)}`;
}

export function habitTexts({ campaign, keepsSettings, reserve }: OrderHabits): string[] {
  return [
    keepsSettings && 'Moves that need no changeover go before those that need one.',
    campaign > 0 && `It keeps to one process while that has orders, for up to ${counted(campaign, 'load')}.`,
    reserve > 0 && `It takes a slower way only while more than ${counted(reserve, 'order is', 'orders are')} open.`,
  ].filter((sentence) => typeof sentence === 'string');
}
