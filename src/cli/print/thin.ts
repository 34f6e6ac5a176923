import { count, counted, figure, percent } from '../../report/numbers.js';
import type { Status } from '../../report/solve.js';
import type { Curve, CurveTarget, Routes, ThinReport, Worth } from '../../report/thin.js';
import { routesText, throughputText } from '../../report/wording.js';
import { describeOperation, describeThroughput } from './operation.js';
import { section, table } from './table.js';

const LABELS: Record<Status, string> = { optimal: 'proved', bounded: 'bounded', estimated: 'estimated' };
const MOST_ROWS = 40;

export function describeThin(report: ThinReport): string[] {
  const { kept, dropped, curve, omitted = [] } = report;
  return [
    ...describeThroughput(report),
    ...describeSearch(report),
    ...section('Keep:', routesTable(kept)),
    ...section('Drop:', routesTable(dropped)),
    ...describeRunnersUp(report),
    ...describeWorth(report),
    ...(curve ? describeCurve(curve, report) : []),
    ...section(
      'Left out:',
      omitted.map(({ reason }) => `  ${reason}`),
    ),
    ...describeOperation(report),
  ];
}

function describeSearch({ method, search, status, bound, full, throughput, unit }: ThinReport): string[] {
  const { evaluated, selections, reason } = search;
  const share =
    selections === undefined
      ? counted(evaluated, 'selection')
      : `${count(evaluated)} of ${counted(selections, 'selection')}`;
  return [
    full &&
      `${percent(throughput.total / full.total)} of the full system's ${throughputText(full.total, unit)}, ${LABELS[full.status]}`,
    status !== 'optimal' && `no selection within the budgets exceeds ${figure(bound)}`,
    `method ${method}, ${share} evaluated${reason ? `. ${reason}` : ''}`,
  ].flatMap((line) => (line ? `  ${line}` : []));
}

function routesTable(routes: Record<string, Routes>): string[] {
  return limited(
    table(Object.entries(routes).flatMap(([name, own]) => routesText(own).map((text) => [name, text]))),
    200,
  );
}

function describeRunnersUp({ runnersUp, kept }: ThinReport): string[] {
  if (!runnersUp) return [];
  const rows = runnersUp.selections.map(({ throughput, shortfall, kept: other }) => [
    figure(throughput.total),
    shortfall === 0 ? 'equal' : signedPercent(-shortfall),
    LABELS[throughput.status],
    changesText(kept, other),
  ]);
  const title = runnersUp.proved ? 'Runners-up:' : 'Runners-up among the selections solved; others may come closer:';
  return section(title, table(rows, [0, 1]));
}

function changesText(from: Record<string, Routes>, to: Record<string, Routes>): string {
  const names = Object.keys(from);
  const changes = names.flatMap((name) => {
    const [before, after] = [routesText(from[name]), routesText(to[name])];
    const only = (word: string, these: string[], those: string[]) => {
      const own = these.filter((text) => !those.includes(text));
      return own.length > 0 ? [`${word} ${shortList(own)}`] : [];
    };
    const text = [...only('with', after, before), ...only('without', before, after)].join('; ');
    return text === '' ? [] : names.length > 1 ? `${name} ${text}` : text;
  });
  return changes.join('; ');
}

function describeWorth({ worth = [], throughput }: ThinReport): string[] {
  const row = ({ process, part, throughput: figures, change, along }: Worth) => [
    process,
    typeof part === 'string' ? part : part.join(' -> '),
    ...(figures && change !== null
      ? [figure(figures.total), signedPercent(change / throughput.total), LABELS[figures.status]]
      : ['no plan', '', '']),
    figures && routesText(along).length > 0 ? `and ${shortList(routesText(along))}` : '',
  ];
  const rows = (isKept: boolean) => {
    const weight = ({ change }: Worth) => Math.abs(change ?? throughput.total);
    const sorted = worth.filter(({ kept }) => kept === isKept).sort((a, b) => weight(b) - weight(a));
    return limited(table(sorted.map(row), [2, 3]), MOST_ROWS);
  };
  return [
    ...section('Throughput without each kept part:', rows(true)),
    ...section('Throughput with each dropped part, beyond the budgets:', rows(false)),
  ];
}

function describeCurve({ measure, points, targets }: Curve, { full }: ThinReport): string[] {
  const rows = points.map(({ budget, total, status, bound }) => [
    count(budget),
    figure(total),
    full ? percent(total / full.total) : '',
    status === 'optimal' ? 'proved best' : `${LABELS[status]}, at most ${figure(bound)}`,
  ]);
  const targetText = ({ share, budget, proved }: CurveTarget) => {
    const goal = `${percent(share, 0)} of the full system's throughput`;
    if (budget === null) return `  ${goal} is ${proved ? 'out of reach' : 'not reached by any selection found'}.`;
    return `  ${goal} takes ${proved ? '' : 'at most '}${counted(budget, measure.slice(0, -1))}.`;
  };
  return section('Best throughput for each budget, over all processes together:', [
    ...table([[measure, 'throughput', full ? 'of full' : '', ''], ...rows], [0, 1, 2]),
    ...targets.map(targetText),
  ]);
}

function signedPercent(share: number): string {
  return share === 0 ? '0%' : `${share < 0 ? '-' : '+'}${percent(Math.abs(share), 2)}`;
}

function shortList(items: string[]): string {
  return items.length > 4 ? `${items.slice(0, 3).join(', ')} and ${items.length - 3} more` : items.join(', ');
}

function limited(lines: string[], most: number): string[] {
  return lines.length > most
    ? [...lines.slice(0, most), `  and ${count(lines.length - most)} more; --json has all`]
    : lines;
}
