import type { SweepReport } from '../../../src/report/studies.js';
import { leadTimeScale, leadTimeTexts } from '../../../src/wording/lead-time.js';
import { settingText } from '../../../src/wording/studies.js';
import { LEAD_TIME_KEYS, leadTimeMarks } from '../lead-time/marks.js';
import { Chart } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { scaleOf } from './curve.js';

/** The lead time along the one axis of a sweep in which orders arrived. */
export function LeadTimeCurve({ report: { axes, points, unit } }: { report: SweepReport }) {
  const { positions, scale } = scaleOf(axes[0]);
  const placed = points
    .flatMap(({ set, leadTime }, index) => (leadTime ? { set, leadTime, x: positions[index] } : []))
    .sort((a, b) => a.x - b.x);
  const { name, factor } = leadTimeScale(
    placed.map(({ leadTime }) => leadTime.mean),
    unit,
  );
  const options = () => ({
    height: 320,
    marginLeft: 52,
    marginTop: 36,
    marginBottom: 40,
    x: { ...scale, inset: 8 },
    y: { label: `Lead time (${name})`, zero: true, grid: true, nice: true },
    marks: leadTimeMarks(placed, factor, (own) => `${settingText(own.set)}\n${leadTimeTexts(own.leadTime, unit).mean}`),
  });
  const title = `Lead time by ${axes[0].name}`;
  return (
    <Figure title={title} detail="estimated by simulation" legend={LEAD_TIME_KEYS}>
      <Chart label={`${title}. The table of points has the figures.`} options={options} />
    </Figure>
  );
}
