import type { Region, SweepPoint, SweepReport } from '../../../src/report/studies.js';
import { figure } from '../../../src/wording/numbers.js';
import { perTime } from '../../../src/wording/phrases.js';
import { routesOnlyIn } from '../../../src/wording/routes.js';
import { findingText, settingText } from '../../../src/wording/studies.js';
import type { LegendKey } from '../parts/figure.js';
import { fitted } from '../parts/measure.js';

// What the curve and the maps draw alike.

const SERIES = 6;
const MOST_KEYS = 12;
const WIDEST_KEY = 420;

export const REGION_OPACITY = 0.3;

export const NO_RESULT: LegendKey = {
  label: 'no result',
  mark: <path d="M7 3l8 8m0-8l-8 8" stroke="var(--bad)" stroke-width="1.5" />,
};

export function colourOf(selection: number): string {
  return `var(--series-${(selection % SERIES) + 1})`;
}

export function shade(label: string, fill: string, opacity: number): LegendKey {
  return { label, mark: <rect x="0.5" y="1.5" width="21" height="11" rx="2" fill={fill} fill-opacity={opacity} /> };
}

/** Each selection is named by what sets it apart. */
export function regionKeys(selections: Region[]): LegendKey[] {
  return selections.slice(0, MOST_KEYS).map((region, index) => {
    const others = selections.filter((other) => other !== region).map(({ kept }) => kept);
    const routes = routesOnlyIn(region.kept, others).join(', ') || 'only what all keep';
    return shade(fitted(`${region.label}: ${routes}`, WIDEST_KEY), colourOf(index), REGION_OPACITY);
  });
}

export function throughputTitle({ unit }: Pick<SweepReport, 'unit'>): string {
  return `Throughput ${perTime(unit)}`;
}

export function tooltipOf(point: SweepPoint): string {
  return `${settingText(point.set)}\n${point.throughput ? `${figure(point.throughput.total)}, ` : ''}${findingText(point)}`;
}

/** What kinds of figure a drawing holds. */
export function claimOf(points: SweepPoint[]): string {
  const claims = {
    optimal: 'proved optimal',
    bounded: 'bounded, not proved best',
    estimated: 'estimated by simulation',
  };
  const found = Object.entries(claims).filter(([claim]) => points.some(({ status }) => status === claim));
  const text = found.map(([, words]) => (found.length > 1 ? `partly ${words}` : words)).join('; ');
  return points.some(({ fitted, status }) => fitted && status !== 'estimated')
    ? `${text} (for the fitted times only)`
    : text;
}
