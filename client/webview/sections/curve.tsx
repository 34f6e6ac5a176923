import { dot, gridY, line, ruleX, ruleY, text } from '@observablehq/plot';
import type { Curve, CurvePoint, CurveTarget, ThinReport } from '../../../src/report/thin.js';
import { counted, figure, percent } from '../../../src/wording/numbers.js';
import { perTime } from '../../../src/wording/phrases.js';
import { pathsOf } from '../../../src/wording/routes.js';
import { Chart } from '../parts/chart.js';
import { Figure, lineKey } from '../parts/figure.js';
import { Table } from '../parts/table.js';
import { STATUS_WORDS } from '../phrases.js';

const MOST_TICKS = 16;

export function BudgetCurve({ curve: { measure, points, targets }, report }: { curve: Curve; report: ThinReport }) {
  const { full, unit } = report;
  const open = points.filter(({ status }) => status !== 'optimal');
  const place = { x: 'budget', y: 'total' };
  const pointText = ({ budget, total, status }: CurvePoint) =>
    `${budgetText(budget, measure)}: ${figure(total, 4)}, ${STATUS_WORDS[status]}`;
  const every = Math.ceil(points.length / MOST_TICKS);
  const options = () => ({
    height: 220,
    marginTop: 30,
    marginLeft: 48,
    marginBottom: 38,
    x: {
      label: `Budget of ${measure}`,
      ticks: points.filter((_, i) => i % every === 0).map(({ budget }) => budget),
      tickFormat: 'd',
      inset: 20,
    },
    y: { label: `Jobs ${perTime(unit)}`, zero: true, nice: true, ticks: 5 },
    marks: [
      gridY({ ticks: 5 }),
      ruleY(full ? [full.total] : [], { stroke: 'var(--faint)', strokeDasharray: '4 4' }),
      ruleX(open, { x: 'budget', y1: 'total', y2: 'bound', stroke: 'var(--faint)' }),
      line(points, { ...place, stroke: 'var(--series-1)', strokeWidth: 2 }),
      dot(points, {
        ...place,
        r: 4,
        stroke: 'var(--series-1)',
        fill: ({ status }: CurvePoint) => (status === 'optimal' ? 'var(--series-1)' : 'var(--ground)'),
        title: pointText,
      }),
      text(every === 1 && full ? points : [], {
        ...place,
        dy: 15,
        text: ({ total }: CurvePoint) => percent(total / (full?.total ?? total), 0),
      }),
    ],
  });
  const ring = (fill: string) => (
    <circle cx="11" cy="7" r="4" {...{ fill }} stroke="var(--series-1)" stroke-width="1.5" />
  );
  const legend = [
    ...(open.length < points.length ? [{ label: 'proved best', mark: ring('var(--series-1)') }] : []),
    ...(open.length > 0 ? [{ label: 'best found, with a line up to its bound', mark: ring('var(--ground)') }] : []),
    ...(full ? [lineKey('all routes', 'dropped', 1)] : []),
  ];
  return (
    <>
      {targets.length > 0 && <p>{targetsText(targets, measure)}</p>}
      <Figure title="Budget curve" detail="the best throughput for each budget" legend={legend}>
        <Chart label={points.map(pointText).join('; ')} options={options} />
      </Figure>
      <details>
        <summary>What each budget keeps</summary>
        <Table
          title="Budgets"
          rows={points}
          columns={[
            { title: `Budget of ${measure}`, value: ({ budget }) => budget },
            { title: `Jobs ${perTime(unit)}`, value: ({ total }) => total },
            { title: 'Bound', value: ({ bound }) => bound },
            { title: 'Status', value: ({ status }) => STATUS_WORDS[status] },
            {
              title: 'Keeps',
              value: ({ kept }) =>
                Object.entries(kept)
                  .map(([name, routes]) => `${name}: ${pathsOf(routes).join(', ')}`)
                  .join('; '),
            },
          ]}
        />
      </details>
    </>
  );
}

function budgetText(budget: number, measure: Curve['measure']): string {
  return counted(budget, measure.slice(0, -1));
}

/** A lower target says nothing new if the same budget meets a higher one. */
function targetsText(targets: CurveTarget[], measure: Curve['measure']): string {
  const isImplied = ({ share, budget }: CurveTarget) =>
    targets.some((other) => other.budget === budget && (budget === null ? other.share < share : other.share > share));
  const sentences = targets
    .filter((target) => !isImplied(target))
    .map(({ share, budget, proved }) => {
      const aim = `${percent(share, 0)} of the full system’s throughput`;
      if (budget === null) return `No budget ${proved ? 'reaches' : 'was found to reach'} ${aim}.`;
      return `Reaching ${aim} takes ${proved ? '' : 'at most '}${budgetText(budget, measure)}.`;
    });
  return sentences.join(' ');
}
