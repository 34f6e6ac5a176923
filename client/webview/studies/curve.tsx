import { areaY, dot, line, rect, ruleX, text } from '@observablehq/plot';
import type { Axis, SweepPoint, SweepReport } from '../../../src/report/studies.js';
import { axisTitle, rangeOf } from '../../../src/wording/studies.js';
import { Chart, throughputDomain } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { jobsPerTime } from '../phrases.js';
import { claimOf, colourOf, NO_RESULT, REGION_OPACITY, regionKeys, shade, tooltipOf } from './marks.js';

const INK = 'var(--series-1)';
const MOST_DOTS = 120;

type Placed = SweepPoint & { x: number };

export function Curve({ report }: { report: SweepReport }) {
  const {
    axes: [axis],
    selections = [],
  } = report;
  const { positions, scale } = scaleOf(axis);
  const points = report.points.map((point, index) => ({ ...point, x: positions[index] })).sort((a, b) => a.x - b.x);
  const failed = points.filter(({ reason }) => reason !== undefined);
  const isEstimated = points.some(({ status }) => status === 'estimated');
  const bounded = points.filter(({ status }) => status === 'bounded');
  const runs = runsOf(points);
  const stroke = runs.length > 0 ? 'var(--ink)' : INK;
  const y = ({ throughput }: Placed) => throughput?.total;
  const domain = throughputDomain(
    points.flatMap((point) =>
      Object.values(rangeOf(point) ?? { total: point.throughput?.total }).flatMap((end) => end ?? []),
    ),
  );
  const options = () => ({
    height: 320,
    marginLeft: 52,
    marginTop: 36,
    marginBottom: 40,
    x: { ...scale, inset: 8 },
    y: {
      label: jobsPerTime(report.unit),
      domain,
      grid: true,
      nice: true,
      insetTop: runs.length > 0 ? 20 : 0,
      insetBottom: failed.length > 0 ? 20 : 0,
    },
    marks: [
      rect(runs, { x1: 'from', x2: 'to', fill: ({ selection }) => colourOf(selection), fillOpacity: REGION_OPACITY }),
      text(runs, {
        x: ({ from, to }) => (from + to) / 2,
        text: ({ selection }) => selections[selection].label,
        frameAnchor: 'top',
        dy: 4,
        fontWeight: 600,
      }),
      isEstimated
        ? areaY(points, {
            x: 'x',
            y1: ({ throughput }) => throughput?.lower,
            y2: ({ throughput }) => throughput?.upper,
            fill: INK,
            fillOpacity: 0.25,
          })
        : null,
      ruleX(bounded, { x: 'x', y1: (point) => rangeOf(point)?.lower, y2: (point) => rangeOf(point)?.upper, stroke }),
      line(points, { x: 'x', y, stroke, strokeWidth: 2 }),
      dot(points, {
        x: 'x',
        y,
        r: points.length > MOST_DOTS ? 1 : 3.5,
        stroke,
        fill: ({ status }) => (status === 'optimal' ? stroke : 'var(--ground)'),
        title: tooltipOf,
      }),
      dot(failed, {
        x: 'x',
        frameAnchor: 'bottom',
        dy: -8,
        symbol: 'times',
        r: 5,
        stroke: 'var(--bad)',
        title: tooltipOf,
      }),
    ],
    color: { type: 'identity' as const },
  });
  const legend = [
    ...regionKeys(selections),
    ...(isEstimated ? [shade('95% interval', INK, 0.25)] : []),
    ...(failed.length > 0 ? [NO_RESULT] : []),
  ];
  const notes = [
    points.some(({ status }) => status === 'bounded' || status === 'estimated') &&
      'Hollow points are not proved optimal.',
    bounded.length > 0 && 'An upright line shows the bounds on the best throughput at its point.',
    runs.length > 1 && 'The best selection changes somewhere between two points; the border is drawn halfway.',
  ];
  const title = `Throughput by ${axis.name}`;
  return (
    <Figure title={title} detail={claimOf(points)} legend={legend} note={notes.filter(Boolean).join(' ')}>
      <Chart label={`${title}. The table of points has the figures.`} options={options} />
    </Figure>
  );
}

/** Numbers that share a unit are placed to scale. Other values are spaced evenly. */
export function scaleOf(axis: Axis) {
  const parts = axis.values.map((value) => /^([-+\d.e]+) ?(\/?[a-z]*)$/.exec(String(value)));
  const units = new Set(parts.map((part) => (part && Number.isFinite(Number(part[1])) ? part[2] : undefined)));
  const [unit] = units;
  if (units.size > 1 || unit === undefined) {
    const positions = [...axis.values.keys()];
    return {
      positions,
      scale: { label: axisTitle(axis), ticks: positions, tickFormat: (index: number) => String(axis.values[index]) },
    };
  }
  const positions = parts.map((part) => Number(part?.[1]));
  const wholeTicks = positions.length <= 12 &&
    positions.every(Number.isInteger) && { ticks: positions, tickFormat: String };
  return { positions, scale: { label: unit ? `${axis.name} (${unit})` : axisTitle(axis), ...wholeTicks } };
}

/** Finds the stretches in which one selection wins. */
function runsOf(points: Placed[]): { from: number; to: number; selection: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  points.forEach(({ x, selection }, index) => {
    if (selection === undefined) return;
    const halfwayTo = (other?: Placed) => (x + (other?.x ?? x)) / 2;
    if (points[index - 1]?.selection !== selection) runs.push({ from: halfwayTo(points[index - 1]), to: x, selection });
    runs[runs.length - 1].to = halfwayTo(points[index + 1]);
  });
  return runs;
}
