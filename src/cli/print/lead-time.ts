import type { LeadTimes, LoadCurve } from '../../report/lead-time.js';
import type { SimulateReport } from '../../report/simulate.js';
import { ESTIMATED } from '../../wording/headline.js';
import {
  curveEndText,
  leadTimeRows,
  leadTimeScale,
  leadTimeTexts,
  loadText,
  OWN_LIMIT,
  PART_TITLES,
  partsShown,
  ratioText,
  SHORT_RUNS,
} from '../../wording/lead-time.js';
import { figure, percent } from '../../wording/numbers.js';
import { perTime, supervisorText } from '../../wording/phrases.js';
import { overstayText, rangeText } from '../../wording/simulation.js';
import { indented, section, table } from './table.js';

export function describeLeadTime(report: SimulateReport, leadTime: LeadTimes): string[] {
  const { unit, demand, loadCurve } = report;
  const { mean, p95 } = leadTimeTexts(leadTime, unit);
  const interval = rangeText(leadTimeScale([leadTime.mean], unit).scaled(leadTime));
  return [
    `Lead time: ${mean} from order to departure, ${ESTIMATED}`,
    ...indented([
      `95% interval ${interval}; supervisor ${supervisorText(report)}`,
      `95% of the orders take at most ${p95}.`,
      ...(demand && loadCurve ? [loadText(demand.total, loadCurve, unit)] : []),
    ]),
  ];
}

export function describeSplit(report: SimulateReport, leadTime: LeadTimes): string[] {
  const { name, text, interval } = leadTimeScale([leadTime.mean], report.unit);
  const parts = partsShown(leadTime);
  const rows = leadTimeRows(report).map((row) => [
    row.name,
    interval(row),
    text(row.p95, 3),
    ...parts.map((part) => text(row.split[part], 3)),
  ]);
  const head = ['', 'mean', '95th percentile', ...parts.map((part) => PART_TITLES[part])];
  return section(`Lead time (${name}), and the parts of its mean:`, table([head, ...rows], [1, 2, 3, 4, 5, 6]));
}

export function describeLoadCurve({ unit }: SimulateReport, leadTime: LeadTimes, curve: LoadCurve): string[] {
  const { name, text, interval } = leadTimeScale([leadTime.mean], unit);
  const rows = curve.points.map((point) => [
    percent(point.load, 0),
    figure(point.demand, 3),
    interval(point.leadTime),
    text(point.leadTime.p95, 3),
    point.isPresent ? 'the present demand' : '',
  ]);
  const head = ['load', `orders ${perTime(unit)}`, 'mean', '95th percentile', ''];
  return section(`Lead time (${name}) against load:`, [
    ...table([head, ...rows], [0, 1, 2, 3]).map((line) => line.trimEnd()),
    ...indented([SHORT_RUNS, curveEndText(curve) ?? [], OWN_LIMIT].flat()),
  ]);
}

export function describeRanking({ comparison, unit }: SimulateReport, leadTime: LeadTimes): string[] {
  if (comparison.length === 0) return [];
  const { name, text, interval } = leadTimeScale([leadTime.mean], unit);
  const rows = comparison.map((row) => [
    row.policy,
    ...(row.leadTime ? [interval(row.leadTime), ratioText(row), text(row.leadTime.p95, 3)] : []),
    figure(row.jobs, 4),
    ...(row.overstayed === undefined ? [] : [overstayText(row.overstayed)]),
  ]);
  const head = ['', `lead time (${name})`, 'times the best', '95th percentile', 'jobs in system'];
  if (comparison[0].overstayed !== undefined) head.push('waits exceeded');
  return section(
    'Policies compared in runs of their own on the same random numbers, with 95% intervals:',
    table([head, ...rows], [1, 2, 3, 4, 5]),
  );
}
