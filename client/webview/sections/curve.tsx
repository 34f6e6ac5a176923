import { dot, gridY, line, ruleX, ruleY, text } from '@observablehq/plot';
import type { Outline } from '../../../src/report/page.js';
import type { Curve, CurvePoint, CurveTarget, ThinReport } from '../../../src/report/thin.js';
import { money, purchaseText } from '../../../src/wording/money.js';
import { figure, signedPercent } from '../../../src/wording/numbers.js';
import { perTime, rateText } from '../../../src/wording/phrases.js';
import { pathsOf } from '../../../src/wording/routes.js';
import {
  budgetText,
  gainedIn,
  presentBudget,
  shareOfFull,
  stepChanges,
  targetText,
} from '../../../src/wording/thinning.js';
import { Chart, throughputDomain } from '../parts/chart.js';
import { Figure, lineKey } from '../parts/figure.js';
import { textWidth } from '../parts/measure.js';
import { shareColumn, Table } from '../parts/table.js';
import { jobsPerTime, STATUS_WORDS } from '../phrases.js';

const MOST_TICKS = 16;
/** Close costs leave the chart no room to say what each step buys, so a short table of them is open from the start. */
const MOST_STEPS_UNFOLDED = 12;
/** A point needs this many pixels to itself to be labelled with its share, and with what its step adds. */
const ROOM_FOR_SHARE = 42;
const ROOM_FOR_STEP = 54;
/** The line of a curve of costs rises straight to each point, so the label below a point stands to its right. */
const BESIDE_RISER = { textAnchor: 'start', dx: 6 } as const;
const INK = 'var(--series-1)';

/** A point of the curve, with what it gains over the point before and how. */
interface BudgetStep extends CurvePoint {
  gain: number | null;
  changes: string;
  addedParts: string;
}

interface CurveProps {
  curve: Curve;
  report: ThinReport;
  outline: Outline;
}

export function BudgetCurve({ curve: { measure, points, targets }, report, outline }: CurveProps) {
  const { full, unit } = report;
  const steps = points.map((point, index) => stepTo(point, points[index - 1], measure));
  const present = presentBudget(report, outline, measure);
  const isCost = measure === 'cost';
  // Between two points of a curve of costs, the money buys what the cheaper one has.
  const marked = steps.findLast(({ budget }) => (isCost ? budget <= (present ?? -1) : budget === present));
  const pointText = ({ budget, total, status, changes }: BudgetStep) =>
    `${budgetText(budget, measure)}: ${rateText(total, unit)}, ${STATUS_WORDS[status]}${changes && ` (${changes})`}`;
  const sentences = [
    ...(present === undefined ? [] : nextStepText(steps, present, measure, report)),
    ...targets.filter((target) => !isImplied(target, targets)).map((target) => targetText(target, measure)),
  ];
  const summary = sentences.length > 0 && <p>{sentences.join(' ')}</p>;
  // A single point makes no curve.
  if (steps.length < 2) return summary;
  const ring = (fill: string, stroke = INK, r = 4) => (
    <circle cx="11" cy="7" {...{ r, fill, stroke }} stroke-width="1.5" />
  );
  const isProved = points.map(({ status }) => status === 'optimal');
  const legend = [
    ...(isProved.includes(true) ? [{ label: 'proved best', mark: ring(INK) }] : []),
    ...(isProved.includes(false)
      ? [{ label: 'best found, with a line up to its bound', mark: ring('var(--ground)') }]
      : []),
    ...(present === undefined && !isCost && !report.meetDemand
      ? []
      : [{ label: 'this result', mark: ring('none', 'var(--ink)', 6) }]),
    ...(full ? [lineKey('all routes', 'dropped', 1)] : []),
  ];
  const note =
    'Where there is room, a point has its share of the full throughput above it, and what its step adds below it.';
  return (
    <>
      {summary}
      <Figure
        title="Budget curve"
        detail={
          isCost ? 'each cost at which more money buys more' : 'the best throughput for each budget over all processes'
        }
        legend={legend}
        note={full ? note : undefined}
      >
        <Chart
          label={steps.map(pointText).join('; ')}
          options={(width) => chartOptions({ steps, measure, present, report, width, pointText })}
        />
      </Figure>
      <details open={isCost && steps.length <= MOST_STEPS_UNFOLDED}>
        <summary>What each budget adds and keeps</summary>
        <Table<BudgetStep>
          title="Budgets"
          rows={steps}
          isMarked={(step) => step === marked}
          columns={[
            {
              title: axisTitle(measure),
              value: ({ budget }) => budget,
              show: (step) => `${step === marked ? '(present) ' : ''}${money(step.budget)}`,
            },
            { title: jobsPerTime(unit), value: ({ total }) => total },
            shareColumn('Of all routes', ({ total }) => full && total / full.total, shareOfFull),
            { title: `Gain ${perTime(unit)}`, value: ({ gain }) => gain },
            { title: 'Change', value: ({ changes }) => changes },
            { title: 'Status', value: ({ status }) => STATUS_WORDS[status] },
            ...(isProved.includes(false)
              ? [{ title: `Bound ${perTime(unit)}`, value: ({ bound }: BudgetStep) => bound }]
              : []),
            isCost ? { title: 'Pays for', value: purchases } : { title: 'Keeps', value: keptPaths },
          ]}
        />
      </details>
    </>
  );
}

function axisTitle(measure: Curve['measure']): string {
  return measure === 'cost' ? 'Cost' : `Budget of ${measure}`;
}

function stepTo(point: CurvePoint, before: CurvePoint | undefined, measure: Curve['measure']): BudgetStep {
  if (!before) return { ...point, gain: null, changes: '', addedParts: '' };
  const gain = point.total - before.total;
  return {
    ...point,
    gain: gain > 1e-6 * point.total ? gain : 0,
    changes: stepChanges(before, point, measure).join('; '),
    addedParts: gainedIn(before, point, measure).join(', '),
  };
}

function purchases({ kept, bought = [] }: CurvePoint): string {
  return bought.map((purchase) => purchaseText(purchase, Object.keys(kept).length > 1)).join(', ');
}

function keptPaths({ kept }: CurvePoint): string {
  return Object.entries(kept)
    .map(([name, routes]) => `${name}: ${pathsOf(routes).join(', ')}`)
    .join('; ');
}

/** Says what the next larger budget that helps would add to the result. */
function nextStepText(steps: BudgetStep[], present: number, measure: Curve['measure'], report: ThinReport): string[] {
  const { total } = report.throughput;
  const next = steps.find((step) => step.budget > present && step.total > total * (1 + 1e-5));
  if (!next) return [];
  const gain = `${rateText(next.total - total, report.unit)} (${signedPercent(next.total / total - 1)})`;
  const namesProcesses = Object.keys(report.kept).length > 1 && measure !== 'cost' && measure !== 'lanes';
  const changes = stepChanges(report, next, measure).map((change) => (namesProcesses ? change : `it ${change}`));
  const larger = measure === 'cost' ? money(next.budget) : budgetText(next.budget, measure);
  return [`Raising the budget from ${money(present)} to ${larger} gains ${gain}: ${changes.join('; ')}.`];
}

/** A lower target says nothing new if the same budget meets a higher one. */
function isImplied({ share, budget }: CurveTarget, targets: CurveTarget[]): boolean {
  return targets.some(
    (other) => other.budget === budget && (budget === null ? other.share < share : other.share > share),
  );
}

interface Drawn {
  steps: BudgetStep[];
  measure: Curve['measure'];
  present: number | undefined;
  report: ThinReport;
  width: number;
  pointText(step: BudgetStep): string;
}

function chartOptions({ steps, measure, present, report, width, pointText }: Drawn) {
  const { full, unit, throughput, cost, demand } = report;
  const isCost = measure === 'cost';
  const place = { x: 'budget', y: 'total' };
  const limit = present === undefined ? [] : [{ budget: present }];
  const size = report.meetDemand?.measure === measure ? report.meetDemand.size : isCost ? cost : present;
  const own = size === undefined ? [] : [{ budget: size, total: throughput.total }];
  const budgets = [...new Set([...steps, ...own, ...limit].map(({ budget }) => budget))].sort((a, b) => a - b);
  const open = steps.filter(({ status }) => status !== 'optimal');
  const span = budgets[budgets.length - 1] - budgets[0];
  const evenRoom = isCost ? ROOM_FOR_STEP : Math.min(150, (width - 60) / (span + 1));
  // Costs lie unevenly, so each label has the room that the nearest point in its way leaves it.
  const roomOf = (step: BudgetStep, others: BudgetStep[]) => {
    const gaps = others.flatMap((other) => (other === step ? [] : Math.abs(other.budget - step.budget)));
    return isCost ? Math.min(150, ((width - 60 - evenRoom) * Math.min(...gaps)) / span) : evenRoom;
  };
  const shareLabel = (step: BudgetStep) =>
    full && roomOf(step, steps) >= ROOM_FOR_SHARE ? shareOfFull(step.total / full.total) : '';
  const stepLabel = (step: BudgetStep) => {
    const [{ gain, addedParts }, room] = [step, roomOf(step, steps.slice(steps.indexOf(step)))];
    if (gain === null || room < ROOM_FOR_STEP) return '';
    const free = (isCost && step === steps.at(-1) ? Math.min(room, ROOM_FOR_STEP + 10) : room) - 4;
    return gain === 0 ? 'no gain' : `+${figure(gain, 3)}\n${textWidth(addedParts) < free ? addedParts : ''}`;
  };
  const wanted = demand ? [demand.total] : [];
  const totals = [...steps, ...own, ...(full ? [full] : [])].map(({ total }) => total);
  const last = steps[steps.length - 1];
  const stairs = isCost ? [...steps, { ...last, budget: budgets[budgets.length - 1] }] : steps;
  return {
    height: isCost ? 380 : 300,
    marginTop: 40,
    marginLeft: 48,
    marginRight: 8,
    marginBottom: 38,
    x: {
      label: axisTitle(measure),
      ...(isCost
        ? { ticks: Math.floor(width / 110), tickFormat: money }
        : {
            ticks: budgets.filter((_, index) => index % Math.ceil(budgets.length / MOST_TICKS) === 0),
            tickFormat: 'd',
          }),
      inset: Math.max(24, evenRoom / 2),
      ...(isCost && { insetRight: ROOM_FOR_STEP + 10 }),
    },
    y: {
      label: jobsPerTime(unit),
      domain: throughputDomain([...totals, ...wanted, ...open.map(({ bound }) => bound)]),
      ticks: 5,
      insetTop: 24,
      insetBottom: 44,
    },
    marks: [
      gridY({ ticks: 5 }),
      ruleY(full ? [full.total] : [], { stroke: 'var(--faint)', strokeDasharray: '4 4' }),
      ruleY(wanted, { stroke: 'var(--ink)' }),
      text(wanted, { y: (total: number) => total, text: () => 'demand', frameAnchor: 'right', dy: 9, fontWeight: 600 }),
      ruleX(limit, { x: 'budget', stroke: 'var(--faint)' }),
      text(limit, { x: 'budget', text: () => 'present budget', frameAnchor: 'top', dy: -12, fontWeight: 600 }),
      ruleX(open, { x: 'budget', y1: 'total', y2: 'bound', stroke: 'var(--faint)' }),
      line(stairs, { ...place, stroke: INK, strokeWidth: 2, curve: isCost ? 'step-after' : 'linear' }),
      dot(steps, {
        ...place,
        r: 4,
        stroke: INK,
        fill: ({ status }: BudgetStep) => (status === 'optimal' ? INK : 'var(--ground)'),
        title: pointText,
      }),
      dot(own, { ...place, r: 8, stroke: 'var(--ink)' }),
      ...[
        { dy: -17, text: shareLabel },
        { dy: 12, text: stepLabel, lineAnchor: 'top' as const, lineHeight: 1.2, ...(isCost && BESIDE_RISER) },
      ].map((label) =>
        text(steps, { ...place, ...label, fill: 'var(--ink)', stroke: 'var(--ground)', strokeWidth: 6 }),
      ),
    ],
  };
}
