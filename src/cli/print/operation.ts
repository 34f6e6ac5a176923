import type { Performance } from '../../report/figures.js';
import type { Operation } from '../../report/solve.js';
import { count, enclosure, figure, percent } from '../../wording/numbers.js';
import { durationText, statusText, supervisorText, throughputText } from '../../wording/phrases.js';
import { describeEstimate } from './estimate.js';
import { describePolicy } from './policy.js';
import { section, table } from './table.js';

export function describeThroughput(report: Operation): string[] {
  const { total, lower, upper } = report.throughput;
  const range = enclosure(lower, upper, report.status === 'estimated' ? 6 : 9);
  return [
    `Throughput: ${throughputText(total, report.unit)}, ${statusText(report)}`,
    `  ${report.status === 'estimated' ? '95% interval' : 'bounds'} ${range}; supervisor ${supervisorText(report)}`,
  ];
}

export function describeOperation(report: Operation): string[] {
  return [
    ...(report.estimate ? describeEstimate(report) : []),
    ...describeFits(report),
    ...describeSupervisors(report),
    ...describePerformance(report.performance, report.unit),
    ...describePolicy(report),
  ];
}

export function describePerformance({ processes, resources }: Performance, unit: 'h' | null): string[] {
  const flows = processes.flatMap(({ name, edges }) => {
    const hasChoice = (['from', 'to'] as const).some(
      (end) => new Set(edges.map((edge) => edge[end])).size < edges.length,
    );
    return hasChoice ? edges.map(({ from, to, flow }) => [name, `${from} -> ${to}`, figure(flow, 4)]) : [];
  });
  const byProcess = processes.map(({ name, throughput, jobs, timeInSystem }) => [
    name,
    figure(throughput),
    figure(jobs, 4),
    timeInSystem === null ? '-' : durationText(timeInSystem, unit),
  ]);
  const byResource = resources.map(({ name, busy, blocked, idle }) => [
    name,
    ...[busy, blocked, idle].map((share) => percent(share)),
  ]);
  return [
    ...section(
      'Processes, as long-run means under this policy:',
      table([['', 'throughput', 'jobs in system', 'time in system'], ...byProcess], [1, 2, 3]),
    ),
    ...section('Flow on each edge, where there is a choice:', table(flows, [2])),
    ...section(
      'Resources:',
      resources.length > 0 ? table([['', 'busy', 'blocked', 'idle'], ...byResource], [1, 2, 3]) : [],
    ),
  ];
}

function describeFits({ approximated, unit }: Operation): string[] {
  if (approximated.length === 0) return [];
  const rows = approximated.map(({ process, stage, distribution, phases, varianceAsked, varianceFitted }) => [
    `${process}.${stage}`,
    distribution,
    String(phases),
    figure(varianceAsked, 4),
    figure(varianceFitted, 4),
  ]);
  const variance = unit ? 'variance (h²)' : 'variance';
  const title =
    'Approximated: these times were fitted with the same mean, so the figures are exact for the fitted model only.';
  return section(title, table([['', 'distribution', 'phases', `${variance} asked`, 'fitted'], ...rows], [2, 3, 4]));
}

function describeSupervisors({ supervisors }: Operation): string[] {
  if (!supervisors) return [];
  const share = (value: number | undefined) => (value === undefined ? 'unknown' : percent(value));
  const rows = supervisors.map((tried) => [
    supervisorText(tried),
    figure(tried.throughput),
    count(tried.admitted),
    share(tried.shareOfSafe),
    share(tried.cost),
  ]);
  return section(
    'Supervisors:',
    table([['', 'throughput', 'states admitted', 'of the safe ones', 'throughput lost'], ...rows], [1, 2, 3, 4]),
  );
}
