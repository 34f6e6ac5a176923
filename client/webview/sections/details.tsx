import type { FittedStage, ProcessPerformance } from '../../../src/report/figures.js';
import type { SimulatedProcess, SimulateReport } from '../../../src/report/simulate.js';
import type { SolveReport, SupervisorTried } from '../../../src/report/solve.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { AGAINST_UNCONSTRAINED } from '../../../src/wording/deadlock.js';
import { count, counted, roundedUp } from '../../../src/wording/numbers.js';
import { perTime, supervisorText } from '../../../src/wording/phrases.js';
import { runsText, screeningText, stoppedText } from '../../../src/wording/simulation.js';
import { Sentence } from '../parts/message.js';
import { shareColumn, Table, timeColumn, type TableColumn } from '../parts/table.js';
import { jobsPerTime, rangeText, type Unit } from '../phrases.js';

type Timed = SolveReport | ThinReport | SimulateReport;

/** Says how the figures were found, and how far they can be trusted. */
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
      `${rangeText(report.exact, 7)} ${perTime(unit)}: proved bounds${report.exact.fitted ? ', for the fitted times only' : ''}.`,
    ]);
  }
  if (report.analysis === 'solve' && report.schedule) {
    rows.push(['Method', 'A search over orders of moves, with every time fixed.']);
  } else if (report.analysis === 'solve' && !runs) {
    rows.push([
      'Method',
      `${report.method === 'lp' ? 'The paper’s linear program' : 'Sweeps and policy iteration'}, on ${counted(report.size.states, 'admitted state')} and ${counted(report.size.nodes, 'node')}.`,
    ]);
  }
  if (report.analysis === 'thin') {
    const { evaluated, selections, reason = '' } = report.search;
    const share =
      selections === undefined || evaluated > selections
        ? counted(evaluated, 'selection')
        : `${count(evaluated)} of ${counted(selections, 'selection')}`;
    rows.push(['Search', (evaluated === 0 && reason) || `The ${report.method} search evaluated ${share}. ${reason}`]);
    rows.push(['Bound', `No selection within the budgets can exceed ${roundedUp(report.bound, 7)} ${perTime(unit)}.`]);
  }
  return rows.flatMap(([term, text]): [string, string][] => (text ? [[term, text]] : []));
}

function Processes({ report }: { report: Timed }) {
  const { unit } = report;
  const columns: TableColumn<ProcessPerformance>[] = [
    { title: 'Process', value: ({ name }) => name },
    { title: jobsPerTime(unit), value: ({ throughput }) => throughput },
    ...(report.performance.processes.some(({ scrap }) => scrap !== undefined)
      ? [{ title: `Scrap ${perTime(unit)}`, value: ({ scrap = 0 }: ProcessPerformance) => scrap }]
      : []),
    { title: 'Jobs in system', value: ({ jobs }) => jobs },
    timeColumn('Time in system', report.performance.processes, ({ timeInSystem }) => timeInSystem, unit),
  ];
  if (report.analysis !== 'simulate') {
    const detail = `${report.status === 'estimated' ? 'estimated' : 'long-run'} means under the policy`;
    return <Table title="Processes" detail={detail} rows={report.performance.processes} columns={columns} />;
  }
  const more: TableColumn<SimulatedProcess>[] = [
    timeColumn('95th percentile', report.performance.processes, ({ timeInSystem95 }) => timeInSystem95, unit),
    { title: `${jobsPerTime(unit)}, 95% interval`, value: (process) => rangeText(process) },
  ];
  return (
    <Table title="Processes" detail="estimated" rows={report.performance.processes} columns={[...columns, ...more]} />
  );
}

function Fits({ stages, unit }: { stages: FittedStage[]; unit: Unit }) {
  const squared = unit ? ' (h²)' : ' (units of time²)';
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
  const notes = [
    tried[0].isAgainstUnconstrained && AGAINST_UNCONSTRAINED,
    tried.some(({ cost, shareOfSafe }) => cost === undefined || shareOfSafe === undefined) &&
      'A share is missing where it was too costly to find.',
  ];
  return (
    <Table<SupervisorTried>
      title="Supervisors"
      note={notes.filter(Boolean).join(' ') || undefined}
      rows={tried}
      columns={[
        { title: 'Supervisor', value: supervisorText },
        { title: jobsPerTime(unit), value: ({ throughput }) => throughput },
        { title: 'States admitted', value: ({ admitted }) => admitted },
        shareColumn('Of the safe ones', ({ shareOfSafe }) => shareOfSafe ?? null),
        shareColumn('Throughput lost', ({ cost }) => cost ?? null),
      ]}
    />
  );
}
