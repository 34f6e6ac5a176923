import type { Region, SweepPoint, SweepReport } from '../../../src/report/studies.js';
import { count, counted, figure } from '../../../src/wording/numbers.js';
import { listed, perTime } from '../../../src/wording/phrases.js';
import { routesOnlyIn } from '../../../src/wording/routes.js';
import { axisTitle, findingText, keptText, runsText } from '../../../src/wording/studies.js';
import { Chips } from '../parts/chips.js';
import { Claim } from '../parts/claim.js';
import { Sentence } from '../parts/message.js';
import { Table, type TableColumn } from '../parts/table.js';
import { jobsPerTime } from '../phrases.js';
import type { View } from '../view.js';
import { Curve } from './curve.js';
import { Maps } from './maps.js';
import { claimOf, highestOf, valueText } from './marks.js';
import { StudySummary } from './summary.js';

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
    headline: (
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

function columnsOf({ axes, selections, unit }: SweepReport): TableColumn<SweepPoint>[] {
  const winner: TableColumn<SweepPoint> = {
    title: 'Selection',
    value: ({ selection = -1 }) => selections?.[selection]?.label ?? null,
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
    ...(selections ? [winner] : []),
    { title: 'Status', value: findingText, show: (point) => <Sentence text={findingText(point)} /> },
  ];
}
