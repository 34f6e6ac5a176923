import { areaY, dot, line } from '@observablehq/plot';
import type { LeadTime } from '../../../src/report/lead-time.js';
import type { LegendKey } from '../parts/figure.js';
import { shade } from '../studies/marks.js';

export const INK = 'var(--series-1)';
const BAND_OPACITY = 0.2;
const DASHES = '4 3';

const stroke = (label: string, dashes?: string): LegendKey => ({
  label,
  mark: <path d="M0 7h22" stroke={INK} stroke-width={dashes ? 1.25 : 2} stroke-dasharray={dashes} />,
});

export const LEAD_TIME_KEYS = [
  stroke('mean'),
  shade('95% interval', INK, BAND_OPACITY),
  stroke('95th percentile', DASHES),
];

/** The mean with its interval, and the 95th percentile, over `x`. `factor` converts from the report's unit. */
export function leadTimeMarks<Point extends { x: number; leadTime: LeadTime }>(
  points: Point[],
  factor: number,
  title: (point: Point) => string,
) {
  const of = (figure: 'mean' | 'lower' | 'upper' | 'p95') => (point: Point) => factor * point.leadTime[figure];
  return [
    areaY(points, { x: 'x', y1: of('lower'), y2: of('upper'), fill: INK, fillOpacity: BAND_OPACITY, clip: true }),
    line(points, { x: 'x', y: of('p95'), stroke: INK, strokeWidth: 1.25, strokeDasharray: DASHES, clip: true }),
    line(points, { x: 'x', y: of('mean'), stroke: INK, strokeWidth: 2 }),
    dot(points, { x: 'x', y: of('mean'), r: 3, stroke: INK, fill: 'var(--ground)', title }),
  ];
}
