import { dot, ruleX, text } from '@observablehq/plot';
import type { LeadTime, LoadCurve, LoadPoint } from '../../../src/report/lead-time.js';
import { curveEndText, leadTimeScale, leadTimeTexts, OWN_LIMIT, SHORT_RUNS } from '../../../src/wording/lead-time.js';
import { figure, percent } from '../../../src/wording/numbers.js';
import { perTime, rateText } from '../../../src/wording/phrases.js';
import { Chart } from '../parts/chart.js';
import { Figure } from '../parts/figure.js';
import { shareColumn, Table } from '../parts/table.js';
import type { Unit } from '../phrases.js';
import { leadTimeColumns } from './columns.js';
import { INK, LEAD_TIME_KEYS, leadTimeMarks } from './marks.js';

const TITLE = 'Lead time against load';

export function LoadChart({ curve, leadTime, unit }: { curve: LoadCurve; leadTime: LeadTime; unit: Unit }) {
  const { name, factor } = leadTimeScale([leadTime.mean], unit);
  const points = curve.points.map((point) => ({ ...point, x: point.load }));
  const present = points.filter(({ isPresent }) => isPresent);
  // The percentile of the last loads may leave the chart, since it would flatten all the rest.
  const highest = factor * Math.max(1.1 * leadTime.p95, ...points.map((point) => point.leadTime.upper));
  const tooltip = (point: LoadPoint) => `${rateText(point.demand, unit)}\n${leadTimeTexts(point.leadTime, unit).mean}`;
  const label = { frameAnchor: 'top', textAnchor: 'end', dx: -6 } as const;
  const options = () => ({
    height: 320,
    marginLeft: 52,
    marginTop: 36,
    marginBottom: 40,
    x: {
      label: 'Load, as a share of the policy’s limit',
      domain: [0, 1],
      tickFormat: (load: number) => percent(load, 0),
    },
    y: { label: `Lead time (${name})`, domain: [0, highest], grid: true, nice: true },
    marks: [
      ruleX([1], { stroke: 'var(--bad)' }),
      text([1], {
        ...label,
        x: 1,
        dx: 0,
        dy: -16,
        text: () => `limit: ${figure(curve.limit.mean, 3)} ${perTime(unit)}`,
      }),
      ruleX(present, { x: 'x', stroke: 'var(--muted)' }),
      text(present, {
        ...label,
        ...(present[0].load < 0.4 && { textAnchor: 'start', dx: 6 }),
        x: 'x',
        dy: 6,
        text: ({ demand }) => `demand: ${rateText(demand, unit)}`,
        fontWeight: 600,
        stroke: 'var(--ground)',
        fill: 'var(--ink)',
      }),
      ...leadTimeMarks(points, factor, tooltip),
      dot(present, { x: 'x', y: factor * leadTime.mean, r: 5, fill: INK, title: tooltip }),
    ],
  });
  const note = `All demands are scaled alike. ${OWN_LIMIT} ${SHORT_RUNS} ${curveEndText(curve) ?? ''}`.trim();
  return (
    <>
      <Figure title={TITLE} detail="estimated by simulation" legend={LEAD_TIME_KEYS} note={note}>
        <Chart label={`${TITLE}. The table of loads has the figures.`} options={options} />
      </Figure>
      <details>
        <summary>The loads as a table</summary>
        <Table<LoadPoint>
          title="Loads"
          detail="estimated, with 95% intervals"
          rows={curve.points}
          isMarked={({ isPresent }) => isPresent === true}
          columns={[
            shareColumn(
              'Load',
              ({ load }) => load,
              (load, { isPresent }) => `${isPresent ? '(the demand) ' : ''}${percent(load, 0)}`,
            ),
            { title: `Orders ${perTime(unit)}`, value: ({ demand }) => demand },
            ...leadTimeColumns<LoadPoint>((point) => point.leadTime, leadTime.mean, unit),
          ]}
        />
      </details>
    </>
  );
}
