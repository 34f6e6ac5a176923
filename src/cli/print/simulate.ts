import type { SimulateReport } from '../../report/simulate.js';
import { figure } from '../../wording/numbers.js';
import { durationText } from '../../wording/phrases.js';
import { intervalText, runsText, stoppedText } from '../../wording/simulation.js';
import {
  boundText,
  describeComparison,
  describeEstimatedThroughput,
  describeSimulatedPolicy,
  indented,
} from './estimate.js';
import { describePerformance } from './operation.js';
import { section, table } from './table.js';

export function describeSimulate(report: SimulateReport): string[] {
  const { throughput, unit, runs, exact } = report;
  return [
    ...describeEstimatedThroughput(report),
    ...indented([
      stoppedText(report.stopped, runs),
      runsText(runs, unit),
      exact ? exactText(exact) : boundText(report.bound, throughput.total),
    ]),
    ...describeSimulatedPolicy(report.policy),
    ...describeComparison(report.comparison, unit),
    ...describePerformance(report.performance, unit),
    ...describeSpread(report),
    ...describeTrace(report),
  ];
}

function exactText({ lower, upper, fitted }: NonNullable<SimulateReport['exact']>): string {
  const value = upper - lower < 1e-5 * upper ? figure(lower) : `between ${figure(lower)} and ${figure(upper)}`;
  return `The solver's optimum${fitted ? ', for the fitted times,' : ''} is ${value}.`;
}

function describeSpread({ performance, unit }: SimulateReport): string[] {
  const rows = performance.processes.map(({ name, throughput, lower, upper, timeInSystem95 }) => [
    name,
    intervalText({ mean: throughput, lower, upper }),
    timeInSystem95 === null ? '-' : durationText(timeInSystem95, unit),
  ]);
  return section(
    'Spread:',
    table([['', 'throughput, 95% interval', 'time in system, 95th percentile'], ...rows], [1, 2]),
  );
}

function describeTrace({ trace, unit }: SimulateReport): string[] {
  if (!trace) return [];
  const rows = trace.visits.map(({ job, process, stage, start, finish, leave }) => [
    String(job),
    `${process}.${stage}`,
    ...[start, finish, leave].map((time) => durationText(time, unit)),
  ]);
  return section('Trace:', table([['job', 'stage', 'start', 'finish', 'leave'], ...rows], [0, 2, 3, 4]));
}
