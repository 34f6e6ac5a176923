import type { Compared, SimulatedPolicy } from '../../report/simulate.js';
import type { Operation } from '../../report/solve.js';
import { figure, roundedUp, shareOfBest } from '../../wording/numbers.js';
import { perTime, supervisorText, timeScale } from '../../wording/phrases.js';
import {
  campaignsText,
  headlineIntervalText,
  intervalText,
  overstayText,
  rangeText,
  runsText,
  screeningText,
  shareText,
} from '../../wording/simulation.js';
import { indented, section, table } from './table.js';

export function describeEstimatedThroughput(
  report: Pick<Operation, 'throughput' | 'unit' | 'supervisor' | 'ranking'>,
  lead = 'Throughput:',
): string[] {
  const { total, lower, upper } = report.throughput;
  const estimate = { mean: total, lower, upper };
  return [
    `${lead} ${headlineIntervalText(estimate)} ${perTime(report.unit)}, estimated by simulation`,
    `  95% interval ${rangeText(estimate)}; supervisor ${supervisorText(report)}`,
  ];
}

export function describeEstimate({ estimate, throughput, unit }: Operation): string[] {
  if (!estimate) return [];
  const { runs, bound, screening, comparison } = estimate;
  const lines = [
    runsText(runs, unit),
    boundText(bound, throughput.total, unit),
    ...(screening ? [screeningText(screening)] : []),
  ];
  return [...describeComparison(comparison, unit), ...section('Simulation:', indented(lines))];
}

export function boundText(bound: number, total: number, unit: 'h' | null): string {
  return `The fluid bound, which no policy on these routes can exceed, is ${roundedUp(bound, 4)} ${perTime(unit)}; this is ${shareOfBest(total / bound)} of it.`;
}

export function describeSimulatedPolicy({ name, kind, description, campaigns }: SimulatedPolicy): string[] {
  const title = name === 'optimal' ? `Policy: optimal (${kind})` : `Policy: ${name}`;
  return section(title, indented([...description, ...(campaigns ? [campaignsText(campaigns)] : [])]));
}

export function describeComparison(comparison: Compared[], unit: 'h' | null): string[] {
  if (comparison.length === 0) return [];
  const scale = timeScale(
    comparison.map(({ timeInSystem }) => timeInSystem),
    unit,
  );
  const rows = comparison.map(({ policy, throughput, shareOfBest: share, jobs, timeInSystem, overstayed }) => [
    policy,
    intervalText(throughput),
    shareText(share),
    figure(jobs, 4),
    timeInSystem === null ? '-' : scale.text(timeInSystem),
    ...(overstayed === undefined ? [] : [overstayText(overstayed)]),
  ]);
  const head = [
    '',
    `jobs ${perTime(unit)}`,
    `of ${comparison[0].policy}`,
    'jobs in system',
    `time in system (${scale.name})`,
    ...(comparison[0].overstayed === undefined ? [] : ['waits exceeded']),
  ];
  return section(
    'Policies compared on the same random numbers, with 95% intervals:',
    table([head, ...rows], [1, 2, 3, 4, 5]),
  );
}
