import { cell, dot, text, type PlotOptions } from '@observablehq/plot';
import type { Axis, SweepPoint, SweepReport } from '../../../src/report/studies.js';
import { figure } from '../../../src/wording/numbers.js';
import { axisTitle } from '../../../src/wording/studies.js';
import { useViewState } from '../context.js';
import { Chart } from '../parts/chart.js';
import { Figure, type LegendKey } from '../parts/figure.js';
import { textWidth } from '../parts/measure.js';
import { jobsPerTime } from '../phrases.js';
import {
  claimOf,
  colourOf,
  highestOf,
  NO_RESULT,
  REGION_OPACITY,
  regionKeys,
  shade,
  tooltipOf,
  valueText,
} from './marks.js';

const HEAT = 'var(--series-1)';
const MARGIN = 44;
const TIE_DASHES = '4 3';

interface Cell extends SweepPoint {
  column: number;
  row: number;
}

interface Paint {
  fill(cell: Cell): string;
  opacity(cell: Cell): number;
  label(cell: Cell): string;
  /** Whether the highest cell and its ties are outlined. */
  marksHighest?: boolean;
}

/** The first two parameters span the maps; each further one is held at a value of the user's choice. */
export function Maps({ report }: { report: SweepReport }) {
  const {
    axes: [across, up, ...others],
    selections,
  } = report;
  const [held, setHeld] = useViewState<number[]>('held parameters', []);
  const indexes = others.map(({ values }, which) => (held[which] < values.length ? held[which] : 0));
  const cells = report.points
    .filter(({ set }) => others.every(({ name, values }, which) => set[name] === values[indexes[which]]))
    .map((point, index) => ({ ...point, column: Math.floor(index / up.values.length), row: index % up.values.length }));

  // One scale for all the maps of a sweep, so that they can be compared.
  const totals = report.points.flatMap(({ throughput }) => throughput?.total ?? []).sort((a, b) => a - b);
  const [least, range] = [totals[0], totals[totals.length - 1] - totals[0]];
  const opacityOf = (total: number) => 0.06 + 0.6 * (range > 1e-6 * least ? (total - least) / range : 0.5);
  const steps = (range > 1e-6 * least ? [0, 0.25, 0.5, 0.75, 1] : [0]).map((share) => least + share * range);
  const heat: Paint = {
    fill: () => HEAT,
    opacity: ({ throughput }) => opacityOf(throughput?.total ?? least),
    // A figure that is only a lower bound must not pass for the best. Its tooltip and the table have both bounds.
    label: ({ throughput, status }) => (status === 'bounded' ? '≥ ' : '') + figure(throughput?.total ?? 0, 4),
    marksHighest: true,
  };
  const regions: Paint = {
    fill: ({ selection = 0 }) => colourOf(selection),
    opacity: () => REGION_OPACITY,
    label: ({ selection = 0 }) => selections?.[selection].label ?? '',
  };
  const gaps = cells.some(({ reason }) => reason !== undefined) ? [NO_RESULT] : [];
  const { highest, ties } = highestOf(cells);
  const isTieProved = [highest, ...ties].every((one) => one?.status === 'optimal');
  const outlines = [
    ...(highest ? [outlineKey('highest')] : []),
    ...(ties.length > 0 ? [outlineKey(isTieProved ? 'just as high' : 'may be as high', TIE_DASHES)] : []),
  ];
  const heldText = others.map((axis, which) => valueText(axis, axis.values[indexes[which]])).join(', ');
  const titled = (subject: string) => `${subject}${heldText && `, at ${heldText}`}`;
  const chart = (subject: string, paint: Paint) => (
    <Chart
      label={`${subject} by ${across.name} and ${up.name}. The table of points has the figures.`}
      options={(width) => mapOptions(width, across, up, cells, paint)}
    />
  );
  return (
    <>
      {others.length > 0 && (
        <div class="controls">
          {others.map((axis, which) => (
            <label>
              {axisTitle(axis)}{' '}
              <select
                value={indexes[which]}
                onChange={(event) => setHeld(indexes.with(which, event.currentTarget.selectedIndex))}
              >
                {axis.values.map((value, index) => (
                  <option value={index}>{value}</option>
                ))}
              </select>
            </label>
          ))}
        </div>
      )}
      <Figure
        title={titled(jobsPerTime(report.unit))}
        detail={claimOf(cells)}
        legend={[...steps.map((total) => shade(figure(total, 4), HEAT, opacityOf(total))), ...outlines, ...gaps]}
      >
        {chart('Throughput', heat)}
      </Figure>
      {selections && (
        <Figure
          title={titled('Where each selection wins')}
          detail={claimOf(cells)}
          legend={[...regionKeys(selections), ...gaps]}
        >
          {chart('The best selection', regions)}
        </Figure>
      )}
    </>
  );
}

function outlineKey(label: string, dashes?: string): LegendKey {
  const look = { fill: 'none', stroke: 'var(--ink)', 'stroke-width': dashes ? 1.25 : 2.5, 'stroke-dasharray': dashes };
  return { label, mark: <rect x="1.5" y="2" width="19" height="10" {...look} /> };
}

function mapOptions(room: number, across: Axis, up: Axis, cells: Cell[], paint: Paint): PlotOptions {
  const widest = (texts: unknown[]) => texts.reduce((most: number, item) => Math.max(most, textWidth(String(item))), 0);
  const marginLeft = MARGIN + widest(up.values);
  const cellWidth = Math.min(88, (room - marginLeft) / across.values.length);
  const cellHeight = Math.min(32, 520 / up.values.length);
  const scale = (axis: Axis, every: number) => ({
    label: axisTitle(axis),
    domain: [...axis.values.keys()],
    ticks: [...axis.values.keys()].filter((index) => index % Math.ceil(every) === 0),
    tickFormat: (index: number) => String(axis.values[index]),
    padding: Math.min(cellWidth, cellHeight) > 8 ? 0.04 : 0,
    round: false,
  });
  const place = { x: 'column', y: 'row', title: tooltipOf };
  const solved = cells.filter(({ throughput }) => throughput);
  const { highest, ties } = highestOf(paint.marksHighest ? cells : []);
  const outline = { x: 'column', y: 'row', fill: 'none', stroke: 'var(--ink)', inset: 1 };
  const hasRoom = cellHeight >= 13 && cellWidth >= widest(solved.map(paint.label)) + 4;
  return {
    width: marginLeft + cellWidth * across.values.length,
    height: MARGIN + cellHeight * up.values.length,
    marginLeft,
    marginRight: 0,
    marginTop: 0,
    marginBottom: MARGIN,
    x: scale(across, (widest(across.values) + 12) / cellWidth),
    y: { ...scale(up, 16 / cellHeight), reverse: true },
    color: { type: 'identity' },
    opacity: { type: 'identity' },
    marks: [
      cell(solved, { ...place, fill: paint.fill, fillOpacity: paint.opacity }),
      cell(ties, { ...outline, strokeWidth: 1.25, strokeDasharray: TIE_DASHES, className: 'tie' }),
      cell(highest ? [highest] : [], { ...outline, strokeWidth: 2.5, className: 'highest' }),
      hasRoom ? text(solved, { ...place, text: paint.label }) : null,
      dot(
        cells.filter(({ reason }) => reason !== undefined),
        { ...place, symbol: 'times', r: Math.min(5, cellHeight / 2), stroke: 'var(--bad)' },
      ),
    ],
  };
}
