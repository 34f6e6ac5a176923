import type { Compared, SimulatedPolicy } from '../../report/simulate.js';
import type { Operation } from '../../report/solve.js';
import { figure, percent } from '../../wording/numbers.js';
import { durationText, perTime, supervisorText } from '../../wording/phrases.js';
import {
  campaignsText,
  intervalText,
  rangeText,
  runsText,
  screeningText,
  shareText,
} from '../../wording/simulation.js';
import { section, table } from './table.js';

export function describeEstimatedThroughput(
  report: Pick<Operation, 'throughput' | 'unit' | 'supervisor' | 'ranking'>,
): string[] {
  const { total, lower, upper } = report.throughput;
  const estimate = { mean: total, lower, upper };
  return [
    `Throughput: ${intervalText(estimate)} ${perTime(report.unit)}, estimated by simulation`,
    `  95% interval ${rangeText(estimate)}; supervisor ${supervisorText(report)}`,
  ];
}

export function describeEstimate({ estimate, throughput, unit }: Operation): string[] {
  if (!estimate) return [];
  const { runs, bound, screening, policy, comparison } = estimate;
  const lines = [
    runsText(runs, unit),
    boundText(bound, throughput.total),
    ...(screening ? [screeningText(screening)] : []),
  ];
  return [
    ...section('Simulation:', indented(lines)),
    ...describeSimulatedPolicy(policy),
    ...describeComparison(comparison, unit),
  ];
}

export function boundText(bound: number, total: number): string {
  return `The fluid bound, which no policy on these routes can exceed, is ${figure(bound)}; this is ${percent(total / bound)} of it.`;
}

export function describeSimulatedPolicy({ name, kind, description, campaigns }: SimulatedPolicy): string[] {
  const title = name === 'optimal' ? `Policy: optimal (${kind})` : `Policy: ${name}`;
  return section(title, indented([...description, ...(campaigns ? [campaignsText(campaigns)] : [])]));
}

export function describeComparison(comparison: Compared[], unit: 'h' | null): string[] {
  if (comparison.length === 0) return [];
  const rows = comparison.map(({ policy, throughput, shareOfBest, jobs, timeInSystem }) => [
    policy,
    intervalText(throughput),
    shareText(shareOfBest),
    figure(jobs, 4),
    timeInSystem === null ? '-' : durationText(timeInSystem, unit),
  ]);
  const head = ['', 'throughput', `of ${comparison[0].policy}`, 'jobs in system', 'time in system'];
  return section(
    'Policies compared on the same random numbers, with 95% intervals:',
    table([head, ...rows], [1, 2, 3, 4]),
  );
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
