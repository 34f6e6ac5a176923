import { MOMENTS, type SimulateReport } from '../../report/simulate.js';
import { headroomText } from '../../wording/headroom.js';
import { perTime, timeScale, timeText } from '../../wording/phrases.js';
import {
  exactText,
  intervalText,
  mishapsOf,
  OUTSIDE_TRACE,
  overstayText,
  runsText,
  spreadText,
  stoppedText,
  traceClock,
} from '../../wording/simulation.js';
import { boundText, describeComparison, describeEstimatedThroughput, describeSimulatedPolicy } from './estimate.js';
import { describeLeadTime, describeLoadCurve, describeRanking, describeSplit } from './lead-time.js';
import { describeLosses, describePerformance, describeTraffic } from './operation.js';
import { detailsHint, type Printing } from './printing.js';
import { indented, section, table } from './table.js';

export function describeSimulate(report: SimulateReport, printing: Printing): string[] {
  const { hasDetails } = printing;
  const { throughput, unit, runs, exact, leadTime, loadCurve } = report;
  const headroom = headroomText({ ...report, approximated: [] });
  return [
    ...(leadTime ? describeLeadTime(report, leadTime) : describeEstimatedThroughput(report)),
    ...indented([
      ...(report.spread ? [spreadText(report.spread)] : []),
      stoppedText(report.stopped, runs),
      ...(hasDetails ? [runsText(runs, unit)] : []),
      ...(leadTime && !hasDetails
        ? []
        : [exact ? exactText(report, exact) : boundText(report.bound, throughput.total, unit)]),
    ]),
    ...(headroom ? [`Headroom: ${headroom}`] : []),
    ...(leadTime ? describeSplit(report, leadTime) : []),
    ...(leadTime && loadCurve ? describeLoadCurve(report, leadTime, loadCurve) : []),
    ...describeWaits(report),
    ...describeLosses(report),
    ...describeTraffic(report, printing),
    ...describeSimulatedPolicy(report.policy),
    ...(leadTime ? describeRanking(report, leadTime) : describeComparison(report.comparison, unit)),
    ...describeTrace(report),
    ...(hasDetails
      ? [...describePerformance(report.performance, unit), ...describeSpread(report)]
      : detailsHint('the runs, the figures of each process, and the use of resources')),
  ];
}

function describeWaits({ waits = [], unit }: SimulateReport): string[] {
  const rows = waits.map(({ process, stage, limit, longest, overstayed }) => [
    `${process}.${stage}`,
    timeText(limit, unit),
    timeText(longest, unit),
    overstayText(overstayed),
  ]);
  return rows.length > 0 ? section('Waits:', table([['', 'allowed', 'longest', 'exceeded'], ...rows], [1, 2, 3])) : [];
}

function describeSpread({ performance, unit }: SimulateReport): string[] {
  const scale = timeScale(
    performance.processes.map(({ timeInSystem95 }) => timeInSystem95),
    unit,
  );
  const rows = performance.processes.map(({ name, throughput, lower, upper, timeInSystem95 }) => [
    name,
    intervalText({ mean: throughput, lower, upper }),
    timeInSystem95 === null ? '-' : scale.text(timeInSystem95),
  ]);
  return section(
    'Spread:',
    table(
      [['', `jobs ${perTime(unit)}, 95% interval`, `time in system (${scale.name}), 95th percentile`], ...rows],
      [1, 2],
    ),
  );
}

function describeTrace({ trace, unit }: SimulateReport): string[] {
  if (!trace) return [];
  const { unitName, timeOf } = traceClock(trace, unit);
  const hasMishaps = trace.visits.some((visit) => mishapsOf(visit, unit).length > 0);
  const rows = trace.visits.map((visit) => [
    String(visit.job),
    `${visit.process}.${visit.stage}`,
    ...MOMENTS.map((moment) => timeOf(visit, moment)),
    ...(hasMishaps ? [mishapsOf(visit, unit).join(', ')] : []),
  ]);
  const head = ['job', 'stage', ...MOMENTS.map((moment) => `${moment} (${unitName})`), ...(hasMishaps ? [''] : [])];
  return section('Trace:', [
    ...table([head, ...rows], [0, 2, 3, 4]).map((line) => line.trimEnd()),
    ...indented(trace.visits.some(({ outside }) => outside) ? [OUTSIDE_TRACE] : []),
  ]);
}
