import type { FittedStage, ProcessPerformance } from '../../../src/report/figures.js';
import type { SimulatedProcess, SimulateReport } from '../../../src/report/simulate.js';
import type { SolveReport, SupervisorTried } from '../../../src/report/solve.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { count, counted, percent } from '../../../src/wording/numbers.js';
import { durationText, perTime, supervisorText } from '../../../src/wording/phrases.js';
import { runsText, screeningText, stoppedText } from '../../../src/wording/simulation.js';
import { Sentence } from '../parts/message.js';
import { Table, type TableColumn } from '../parts/table.js';
import { rangeText, upperText, type Unit } from '../phrases.js';

type Timed = SolveReport | ThinReport | SimulateReport;

/** How the figures were found, and how far they can be trusted. */
export function DetailsSection({ report }: { report: Timed }) {
  const exact = report.analysis === 'simulate' ? undefined : report;
  return (
    <>
      <dl class="particulars">
        {particulars(report).map(([term, text]) => (
          <>
            <dt>{term}</dt>
            <dd>
              <Sentence text={text} />
            </dd>
          </>
        ))}
      </dl>
      <Processes report={report} />
      {exact && exact.approximated.length > 0 && <Fits stages={exact.approximated} unit={report.unit} />}
      {exact?.supervisors && <Supervisors tried={exact.supervisors} unit={report.unit} />}
    </>
  );
}

function particulars(report: Timed): [term: string, text: string][] {
  const { unit, throughput } = report;
  const estimate = report.analysis === 'simulate' ? undefined : report.estimate;
  const runs = report.analysis === 'simulate' ? report.runs : estimate?.runs;
  const rows: [string, string | false | null | undefined][] = [
    [
      'Throughput',
      `${rangeText(throughput, runs ? 5 : 9)} ${perTime(unit)}: ${runs ? 'a 95% interval' : 'proved bounds'}.`,
    ],
    ['Supervisor', supervisorText(report)],
    ['Simulation', runs && `${runsText(runs, unit)} ${stoppedText(report.stopped, runs)}`],
    ['Screening', estimate?.screening && screeningText(estimate.screening)],
  ];
  if (report.analysis === 'simulate' && report.exact) {
    rows.push([
      'Optimum',
      `${rangeText(report.exact, 7)}: proved bounds${report.exact.fitted ? ', for the fitted times only' : ''}.`,
    ]);
  }
  if (report.analysis === 'solve' && !runs) {
    rows.push([
      'Method',
      `${report.method === 'lp' ? 'The paper’s linear program' : 'Sweeps and policy iteration'}, on ${counted(report.size.states, 'admitted state')} and ${counted(report.size.nodes, 'node')}.`,
    ]);
  }
  if (report.analysis === 'thin') {
    const { evaluated, selections, reason = '' } = report.search;
    const among = selections === undefined ? '' : ` of ${count(selections)}`;
    rows.push(['Search', `${report.method}, with ${counted(evaluated, 'selection')}${among} evaluated. ${reason}`]);
    rows.push(['Bound', `No selection within the budgets can exceed ${upperText(report.bound, 7)}.`]);
  }
  return rows.flatMap(([term, text]): [string, string][] => (text ? [[term, text]] : []));
}

function Processes({ report }: { report: Timed }) {
  const { unit } = report;
  const time = <Row,>(title: string, value: (row: Row) => number | null): TableColumn<Row> => ({
    title,
    csvTitle: unit ? `${title} (h)` : title,
    value,
    show: (row) => durationOrDash(value(row), unit),
  });
  const columns: TableColumn<ProcessPerformance>[] = [
    { title: 'Process', value: ({ name }) => name },
    { title: `Jobs ${perTime(unit)}`, value: ({ throughput }) => throughput },
    { title: 'Jobs in system', value: ({ jobs }) => jobs },
    time('Time in system', ({ timeInSystem }) => timeInSystem),
  ];
  if (report.analysis !== 'simulate') {
    const detail = `${report.status === 'estimated' ? 'estimated' : 'long-run'} means under the policy`;
    return <Table title="Processes" detail={detail} rows={report.performance.processes} columns={columns} />;
  }
  const more: TableColumn<SimulatedProcess>[] = [
    time('95th percentile', ({ timeInSystem95 }) => timeInSystem95),
    { title: 'Throughput, 95%', value: (process) => rangeText(process) },
  ];
  return (
    <Table title="Processes" detail="estimated" rows={report.performance.processes} columns={[...columns, ...more]} />
  );
}

function durationOrDash(time: number | null, unit: Unit): string {
  return time === null ? '–' : durationText(time, unit);
}

function Fits({ stages, unit }: { stages: FittedStage[]; unit: Unit }) {
  const squared = unit ? ' (h²)' : '';
  return (
    <Table
      title="Approximated times"
      note="These were fitted with the same mean, so the figures are exact for the fitted model only."
      rows={stages}
      columns={[
        { title: 'Process', value: ({ process }) => process },
        { title: 'Stage', value: ({ stage }) => stage },
        { title: 'Distribution', value: ({ distribution }) => distribution },
        { title: 'Phases', value: ({ phases }) => phases },
        { title: `Variance asked${squared}`, value: ({ varianceAsked }) => varianceAsked },
        { title: `Variance fitted${squared}`, value: ({ varianceFitted }) => varianceFitted },
      ]}
    />
  );
}

function Supervisors({ tried, unit }: { tried: SupervisorTried[]; unit: Unit }) {
  const share = (title: string, field: 'shareOfSafe' | 'cost'): TableColumn<SupervisorTried> => ({
    title,
    value: (row) => row[field] ?? null,
    show: ({ [field]: value }) => (value === undefined ? 'unknown' : percent(value)),
  });
  return (
    <Table
      title="Supervisors"
      rows={tried}
      columns={[
        { title: 'Supervisor', value: supervisorText },
        { title: `Jobs ${perTime(unit)}`, value: ({ throughput }) => throughput },
        { title: 'States admitted', value: ({ admitted }) => admitted },
        share('Of the safe ones', 'shareOfSafe'),
        share('Throughput lost', 'cost'),
      ]}
    />
  );
}
