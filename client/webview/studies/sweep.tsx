import { count, counted, figure } from '../../../src/report/numbers.js';
import type { Region, SweepPoint, SweepReport } from '../../../src/report/studies.js';
import { axisTitle, findingText, keptText, runsText, settingText } from '../../../src/report/study-wording.js';
import { listed } from '../../../src/report/wording.js';
import { Facts } from '../parts/facts.js';
import { Sentence } from '../parts/message.js';
import { Table, type Column } from '../parts/table.js';
import type { View } from '../view.js';
import { Curve } from './curve.js';
import { Maps } from './maps.js';
import { claimOf } from './marks.js';

export function sweepView(report: SweepReport): View {
  const { axes, points, selections, resumed, unit } = report;
  const totalOf = ({ throughput }: SweepPoint) => throughput?.total ?? 0;
  const solved = points.filter(({ throughput }) => throughput);
  const varied = listed(axes.map(({ name }) => `\`${name}\``));
  const table = {
    title: 'Points',
    content: <Table title="Points" rows={points} columns={columnsOf(report)} pageSize={20} />,
  };
  if (solved.length === 0)
    return { headline: <Sentence text={`The sweep of ${varied} has no result so far.`} />, sections: [table] };

  const lowest = solved.reduce((least, point) => (totalOf(point) < totalOf(least) ? point : least));
  const highest = solved.reduce((most, point) => (totalOf(point) > totalOf(most) ? point : most));
  const [from, to] = [lowest, highest].map((point) => figure(totalOf(point), 4));
  const span = `${from === to ? `stays at ${to}` : `runs from ${from} to ${to}`} per ${unit ? 'hour' : 'unit of time'}`;
  const extreme = (label: string, point: SweepPoint) => ({
    label,
    value: figure(totalOf(point)),
    detail: `at ${settingText(point.set)}`,
  });
  const source = resumed > 0 ? `; ${count(resumed)} resumed` : '';
  const facts = [
    extreme('Highest', highest),
    extreme('Lowest', lowest),
    {
      label: 'Points with a result',
      value: `${count(solved.length)} of ${count(points.length)}`,
      detail: claimOf(solved) + source,
    },
    ...(selections ? [{ label: 'Selections that win', value: count(selections.length) }] : []),
  ];
  return {
    headline: <Sentence text={`As ${varied} ${axes.length > 1 ? 'vary' : 'varies'}, throughput ${span}.`} />,
    summary: <Facts facts={facts} />,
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
  const columns: Column<Region>[] = [
    { title: 'Selection', value: ({ label }) => label },
    { title: 'Wins at', value: where },
    { title: 'Keeps', value: ({ kept }) => keptText(kept) },
  ];
  return <Table title="Selections" rows={selections} columns={columns} />;
}

function columnsOf({ axes, selections }: SweepReport): Column<SweepPoint>[] {
  const winner: Column<SweepPoint> = {
    title: 'Selection',
    value: ({ selection = -1 }) => selections?.[selection]?.label ?? null,
  };
  return [
    ...axes.map((axis): Column<SweepPoint> => ({
      title: axisTitle(axis),
      value: ({ set }) => set[axis.name],
      show: ({ set }) => set[axis.name],
    })),
    {
      title: 'Throughput',
      value: ({ throughput }) => throughput?.total ?? null,
      show: ({ throughput }) => (throughput ? figure(throughput.total) : '–'),
    },
    ...(selections ? [winner] : []),
    { title: 'Status', value: findingText, show: (point) => <Sentence text={findingText(point)} /> },
  ];
}
