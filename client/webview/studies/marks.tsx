import type { Axis, ParameterValue, Region, SweepPoint } from '../../../src/report/studies.js';
import { figure } from '../../../src/wording/numbers.js';
import { perTime } from '../../../src/wording/phrases.js';
import { routesOnlyIn } from '../../../src/wording/routes.js';
import { findingText, rangeOf, settingText } from '../../../src/wording/studies.js';
import type { LegendKey } from '../parts/figure.js';
import { fitted } from '../parts/fitted.js';

// The curve and the maps share these marks and labels.

const SERIES = 6;
const MOST_KEYS = 12;
const WIDEST_KEY = 320;
/** Throughputs whose relative difference is smaller than this are equal within the solver's default tolerance. */
const TIE = 2e-6;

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
  const among = selections.slice(0, MOST_KEYS).map((region) => {
    const others = selections.filter((other) => other !== region).map(({ kept }) => kept);
    return routesOnlyIn(region.kept, others).join(', ') || 'only what all keep';
  });
  return among.map((routes, index) =>
    shade(`${selections[index].label}: ${fitted(routes, WIDEST_KEY, { among })}`, colourOf(index), REGION_OPACITY),
  );
}

export function tooltipOf(point: SweepPoint): string {
  const rate = point.throughput ? `${figure(point.throughput.total)} ${perTime(point.unit ?? null)}, ` : '';
  return `${settingText(point.set)}\n${rate}${findingText(point)}`;
}

export function valueText({ name, unit }: Axis, value: ParameterValue): string {
  return `${name} = ${value}${unit && typeof value === 'number' ? ` ${unit}` : ''}`;
}

/**
 * Finds the point with the highest throughput, and the ties: the other points whose bounds or interval reach it.
 * Of points that are proved equal, the first counts as the highest, so that rounding does not pick one.
 */
export function highestOf<Point extends SweepPoint>(points: Point[]): { highest?: Point; ties: Point[] } {
  const solved = points.flatMap((point) =>
    point.throughput ? [{ point, ...point.throughput, ...rangeOf(point) }] : [],
  );
  const most = solved.reduce((largest, { total }) => Math.max(largest, total), 0);
  const first = solved.find(({ total }) => total >= most * (1 - TIE));
  if (!first) return { ties: [] };
  const ties = solved.filter((other) => other !== first && other.upper >= first.lower * (1 - TIE));
  return { highest: first.point, ties: ties.map(({ point }) => point) };
}

/** Says what kinds of figure a drawing holds. */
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
