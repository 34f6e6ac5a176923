import type { Finding, SensitivityReport, StudyReport, SweepReport } from '../../report/studies.js';
import { headroomCell } from '../../wording/headroom.js';
import { leadTimeScale } from '../../wording/lead-time.js';
import { money } from '../../wording/money.js';
import { count, counted, figure } from '../../wording/numbers.js';
import { perTime, rateText, throughputText } from '../../wording/phrases.js';
import {
  axisTitle,
  changeText,
  criticalName,
  criticalShareText,
  findingText,
  gainStatusText,
  gainTexts,
  keptText,
  runsText,
  shownStudy,
  worstGapText,
} from '../../wording/studies.js';
import { detailsHint } from './printing.js';
import { section, table } from './table.js';

const MOST_CHANGES_IN_BRIEF = 12;

export function describeStudy(stored: StudyReport, hasDetails: boolean): string[] {
  const report = shownStudy(stored);
  return report.analysis === 'sweep' ? describeSweep(report) : describeSensitivity(report, hasDetails);
}

function describeWorstGap(findings: Finding[]): string[] {
  const text = worstGapText(findings);
  return text ? ['', text] : [];
}

function describeSweep(report: SweepReport): string[] {
  const { axes, points, selections, resumed, unit } = report;
  const hasHeadroom = points.some(({ headroom }) => headroom !== undefined);
  const hasCost = points.some(({ cost }) => cost !== undefined);
  const leadTimes = points.flatMap(({ leadTime }) => leadTime?.mean ?? []);
  const scale = leadTimeScale(leadTimes, unit);
  const heads = [
    ...axes.map(axisTitle),
    'throughput',
    ...(hasHeadroom ? ['headroom'] : []),
    ...(hasCost ? ['cost'] : []),
    ...(leadTimes.length > 0 ? [`lead time (${scale.name})`, '95th percentile'] : []),
  ];
  const rows = points
    .filter(({ status }) => status !== 'unfinished')
    .map((point) => [
      ...axes.map(({ name }) => String(point.set[name])),
      point.throughput ? figure(point.throughput.total, point.status === 'optimal' ? 6 : 4) : '-',
      ...(hasHeadroom ? [headroomCell(point)] : []),
      ...(hasCost ? [point.cost === undefined ? '-' : money(point.cost)] : []),
      ...(leadTimes.length === 0
        ? []
        : point.leadTime
          ? [scale.interval(point.leadTime), scale.text(point.leadTime.p95, 3)]
          : ['-', '-']),
      ...(selections ? [selections[point.selection ?? -1]?.label ?? '-'] : []),
      findingText(point),
    ]);
  const source = resumed > 0 ? `, ${count(resumed)} of them from the journal` : '';
  return [
    `Throughput ${perTime(unit)} at ${counted(rows.length, 'point')}${source}:`,
    ...table([[...heads, ...(selections ? ['keep'] : []), 'status'], ...rows], [...heads.keys()]),
    ...describeWorstGap(points),
    ...section('Where each selection wins:', regions(report)),
    ...section('', regionMap(report)).slice(1),
  ];
}

function regions(report: SweepReport): string[] {
  const where = (wins: number, index: number) =>
    report.axes.length === 1 ? runsText(report, index) : counted(wins, 'point');
  return table(
    (report.selections ?? []).map(({ label, kept, wins }, index) => [label, where(wins, index), keptText(kept)]),
  );
}

function regionMap({ axes, points, selections }: SweepReport): string[] {
  if (!selections || axes.length !== 2) return [];
  const [down, across] = axes;
  const label = (index: number) => selections[points[index].selection ?? -1]?.label ?? '-';
  return table([
    [`${axisTitle(down)} \\ ${axisTitle(across)}`, ...across.values.map(String)],
    ...down.values.map((value, row) => [
      String(value),
      ...across.values.map((_, column) => label(row * across.values.length + column)),
    ]),
  ]);
}

function describeSensitivity({ base, effects, unit }: SensitivityReport, hasDetails: boolean): string[] {
  const shown = hasDetails ? effects : effects.slice(0, MOST_CHANGES_IN_BRIEF);
  const rows = shown.map((effect) => [
    changeText(effect.change, unit),
    ...(effect.gain
      ? [
          ...gainTexts(effect.gain),
          ...(base.headroom === undefined ? [] : [`headroom ${headroomCell(effect)}`]),
          gainStatusText(effect.gain, effect.fitted),
        ]
      : ['-', '', ...(base.headroom === undefined ? [] : ['']), findingText(effect)]),
  ]);
  return [
    `Throughput ${(base.fitted || base.status === 'estimated' ? rateText : throughputText)(base.throughput.total, unit)}, ${findingText(base)}`,
    ...(base.headroom === undefined ? [] : [`Headroom ${headroomCell(base)}, which is that divided by the demand`]),
    ...section(
      'Critical, as shares of the chain that sets the period:',
      table(
        (base.critical ?? []).map((part) => [criticalName(part), criticalShareText(part)]),
        [1],
      ),
    ),
    ...section(`What each change alone would add, in jobs ${perTime(unit)}:`, table(rows, [1, 2])),
    ...describeWorstGap([base, ...effects]),
    ...(shown.length < effects.length ? detailsHint(counted(effects.length - shown.length, 'other change')) : []),
  ];
}
