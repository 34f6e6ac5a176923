import { MOMENTS, type SimulateReport } from '../../report/simulate.js';
import { enclosure, figure } from '../../wording/numbers.js';
import { perTime, timeScale } from '../../wording/phrases.js';
import { intervalText, OUTSIDE_TRACE, runsText, stoppedText, traceClock } from '../../wording/simulation.js';
import { boundText, describeComparison, describeEstimatedThroughput, describeSimulatedPolicy } from './estimate.js';
import { describePerformance } from './operation.js';
import { detailsHint, type Printing } from './printing.js';
import { indented, section, table } from './table.js';

export function describeSimulate(report: SimulateReport, { hasDetails }: Printing): string[] {
  const { throughput, unit, runs, exact } = report;
  return [
    ...describeEstimatedThroughput(report),
    ...indented([
      stoppedText(report.stopped, runs),
      ...(hasDetails ? [runsText(runs, unit)] : []),
      exact ? exactText(exact, unit) : boundText(report.bound, throughput.total, unit),
    ]),
    ...describeSimulatedPolicy(report.policy),
    ...describeComparison(report.comparison, unit),
    ...describeTrace(report),
    ...(hasDetails
      ? [...describePerformance(report.performance, unit), ...describeSpread(report)]
      : detailsHint('the runs, the figures of each process, and the use of resources')),
  ];
}

function exactText({ lower, upper, fitted }: NonNullable<SimulateReport['exact']>, unit: 'h' | null): string {
  const value = upper - lower < 1e-5 * upper ? figure(lower, 4) : `in the range ${enclosure(lower, upper, 4)}`;
  return `The solver's optimum${fitted ? ', for the fitted times,' : ''} is ${value} ${perTime(unit)}.`;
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
  const rows = trace.visits.map((visit) => [
    String(visit.job),
    `${visit.process}.${visit.stage}`,
    ...MOMENTS.map((moment) => timeOf(visit, moment)),
  ]);
  return section('Trace:', [
    ...table([['job', 'stage', ...MOMENTS.map((moment) => `${moment} (${unitName})`)], ...rows], [0, 2, 3, 4]),
    ...indented(trace.visits.some(({ outside }) => outside) ? [OUTSIDE_TRACE] : []),
  ]);
}
