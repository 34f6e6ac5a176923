import type { Region, SweepPoint, SweepReport } from '../../../src/report/studies.js';
import { ESTIMATED } from '../../../src/wording/headline.js';
import { leadTimeScale } from '../../../src/wording/lead-time.js';
import { money } from '../../../src/wording/money.js';
import { count, counted, figure } from '../../../src/wording/numbers.js';
import { listed, perTime } from '../../../src/wording/phrases.js';
import { routesOnlyIn } from '../../../src/wording/routes.js';
import { axisTitle, findingText, keptText, runsText } from '../../../src/wording/studies.js';
import { leadTimeColumns } from '../lead-time/columns.js';
import { Chips } from '../parts/chips.js';
import { Claim } from '../parts/claim.js';
import { Sentence } from '../parts/message.js';
import { Table, type TableColumn } from '../parts/table.js';
import { jobsPerTime } from '../phrases.js';
import type { View } from '../view.js';
import { Curve } from './curve.js';
import { LeadTimeCurve } from './lead-times.js';
import { Maps } from './maps.js';
import { claimOf, highestOf, valueText } from './marks.js';
import { headroomColumn, StudySummary } from './summary.js';

export function sweepView(report: SweepReport): View {
  const { axes, points, selections, resumed, unit } = report;
  const totalOf = ({ throughput }: SweepPoint) => throughput?.total ?? 0;
  const solved = points.filter(({ throughput }) => throughput);
  const varied = listed(axes.map(({ name }) => name));
  const table = {
    title: 'Points',
    content: <Table title="Throughput at each point" rows={points} columns={columnsOf(report)} pageSize={20} />,
  };
  const { highest, ties } = highestOf(points);
  if (!highest) return { headline: `The sweep of ${varied} has no result so far.`, sections: [table] };
  if (highest.leadTime) return leadTimeView(report, table);

  const lowest = solved.reduce((least, point) => (totalOf(point) < totalOf(least) ? point : least));
  const [from, to] = [lowest, highest].map((point) => figure(totalOf(point), 4));
  const extreme = (label: string, point: SweepPoint, equals = 0) => ({
    label,
    value: figure(totalOf(point), 4),
    unit: perTime(unit),
    detail: `at ${axes.map((axis) => valueText(axis, point.set[axis.name])).join(', ')}${equals > 0 ? `; ${counted(equals, 'other point ties', 'other points tie')}` : ''}`,
  });
  const facts = [
    extreme('Highest', highest, ties.length),
    extreme('Lowest', lowest),
    {
      label: 'Points with a result',
      value: `${count(solved.length)} of ${count(points.length)}`,
      detail: resumed > 0 && `${count(resumed)} from an earlier run`,
    },
    ...(selections ? [{ label: 'Selections that win', value: count(selections.length) }] : []),
  ];
  return {
    headline: demandHeadline(report) ?? (
      <>
        As <strong>{varied}</strong> {axes.length > 1 ? 'vary' : 'varies'}, throughput{' '}
        {from === to ? 'stays at' : 'runs from'}{' '}
        <strong>
          {from === to ? to : `${from} to ${to}`} {perTime(unit)}
        </strong>
        , <Claim isProved={solved.every(({ status }) => status === 'optimal')}>{claimOf(solved)}</Claim>
      </>
    ),
    summary: <StudySummary facts={facts} findings={points} />,
    sections: [
      { title: 'Throughput', content: axes.length === 1 ? <Curve report={report} /> : <Maps report={report} /> },
      ...(selections ? [{ title: 'Selections', content: <Selections report={report} selections={selections} /> }] : []),
      table,
    ],
  };
}

/** Undefined unless the sweep was for the smallest selections that meet the demand. */
function demandHeadline({ axes, points }: SweepReport) {
  const answers = points.flatMap(({ meetDemand }) => meetDemand ?? []);
  if (answers.length === 0) return undefined;
  const sizes = answers.flatMap(({ met, size }) => (met ? size : [])).sort((a, b) => a - b);
  const [{ measure }] = answers;
  const range = [...new Set([sizes[0], sizes[sizes.length - 1]])];
  const unmet = answers.length - sizes.length;
  const isProved = points.every(({ status, fitted, meetDemand }) => !meetDemand || (status === 'optimal' && !fitted));
  return (
    <>
      As <strong>{listed(axes.map(({ name }) => name))}</strong> {axes.length > 1 ? 'vary' : 'varies'},{' '}
      {sizes.length === 0 ? (
        'the demand is never met'
      ) : (
        <>
          meeting the demand {measure === 'cost' ? 'costs' : 'takes'}{' '}
          <strong>
            {range.map(money).join(' to ')}
            {measure !== 'cost' && ` ${measure}`}
          </strong>
          {unmet > 0 && `, and at ${counted(unmet, 'point')} it is not met`}
        </>
      )}
      , <Claim isProved={isProved}>{claimOf(points)}</Claim>
    </>
  );
}

/** Under orders the throughput only mirrors the demand, so the lead time leads. */
function leadTimeView(report: SweepReport, table: View['sections'][number]): View {
  const { axes, points, unit } = report;
  const means = points.flatMap(({ leadTime }) => leadTime?.mean ?? []).sort((a, b) => a - b);
  const { name, text } = leadTimeScale(means, unit);
  const facts = [{ label: 'Points with a result', value: `${count(means.length)} of ${count(points.length)}` }];
  return {
    headline: (
      <>
        As <strong>{listed(axes.map((axis) => axis.name))}</strong> {axes.length > 1 ? 'vary' : 'varies'}, the mean lead
        time runs from{' '}
        <strong>
          {text(means[0], 3)} to {text(means[means.length - 1], 3)} {name}
        </strong>
        , <Claim isProved={false}>{ESTIMATED}</Claim>
      </>
    ),
    summary: <StudySummary facts={facts} findings={points} />,
    sections: [
      ...(axes.length === 1 ? [{ title: 'Lead time', content: <LeadTimeCurve report={report} /> }] : []),
      table,
    ],
  };
}

function Selections({ report, selections }: { report: SweepReport; selections: Region[] }) {
  const where = (region: Region) =>
    report.axes.length === 1 ? runsText(report, selections.indexOf(region)) : counted(region.wins, 'point');
  const columns: TableColumn<Region>[] = [
    { title: 'Selection', value: ({ label }) => label },
    { title: 'Wins at', value: where },
    {
      title: 'Keeps',
      value: ({ kept }) => keptText(kept),
      show: ({ kept }) => <Chips parts={routesOnlyIn(kept, [])} />,
    },
  ];
  return <Table title="Selections that win" rows={selections} columns={columns} />;
}

function columnsOf({ axes, points, selections, unit }: SweepReport): TableColumn<SweepPoint>[] {
  const longest = points.reduce((most, { leadTime }) => Math.max(most, leadTime?.mean ?? 0), 0);
  const winner: TableColumn<SweepPoint> = {
    title: 'Selection',
    value: ({ selection = -1 }) => selections?.[selection]?.label ?? null,
  };
  const spent: TableColumn<SweepPoint> = {
    title: 'Cost',
    value: ({ cost }) => cost ?? null,
    show: ({ cost }) => (cost === undefined ? '–' : money(cost)),
  };
  return [
    ...axes.map((axis): TableColumn<SweepPoint> => ({
      title: axisTitle(axis),
      value: ({ set }) => set[axis.name],
      show: ({ set }) => set[axis.name],
    })),
    {
      title: jobsPerTime(unit),
      value: ({ throughput }) => throughput?.total ?? null,
      show: ({ throughput }) => (throughput ? figure(throughput.total) : '–'),
    },
    ...headroomColumn(points),
    ...(points.some(({ cost }) => cost !== undefined) ? [spent] : []),
    ...(longest > 0 ? leadTimeColumns<SweepPoint>(({ leadTime }) => leadTime, longest, unit) : []),
    ...(selections ? [winner] : []),
    { title: 'Status', value: findingText, show: (point) => <Sentence text={findingText(point)} /> },
  ];
}
