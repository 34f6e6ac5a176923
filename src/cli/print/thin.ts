import type { Curve, CurveTarget, Figure, Routes, ThinReport, Worth } from '../../report/thin.js';
import { count, counted, figure, percent, roundedUp } from '../../wording/numbers.js';
import { throughputText } from '../../wording/phrases.js';
import { beyond, partsOf, pathsOf, plansOf } from '../../wording/routes.js';
import { describeOperation, describeThroughput } from './operation.js';
import { section, table } from './table.js';

const MOST_ROWS = 40;
const MOST_IDLE_PARTS = 5;
const MOST_PLANS = 12;
const LIST_WIDTH = 80;

export function describeThin(report: ThinReport): string[] {
  const { kept, dropped, curve, omitted = [] } = report;
  return [
    ...describeThroughput(report),
    ...describeSearch(report),
    ...section(
      `Keep ${sizeText(kept)}:`,
      byProcess(kept, (own) => plansOf(own, MOST_PLANS) ?? pathsOf(own)),
    ),
    ...section(
      `Drop ${sizeText(dropped)}${Object.values(dropped).some(({ stages }) => stages.length > 0) ? ' (a stage takes its edges with it)' : ''}:`,
      byProcess(dropped, (own) => wrapped(partsOf(own))),
    ),
    ...describeRunnersUp(report),
    ...describeWorth(report),
    ...(curve ? describeCurve(curve, report) : []),
    ...section(
      'Not in this report:',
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
  const hasRuledOut = status === 'optimal' && evaluated < (selections ?? Infinity);
  return [
    full &&
      `${percent(throughput.total / full.total)} of the full system's ${throughputText(full.total, unit)}, ${labelOf(full)}`,
    status !== 'optimal' && `no selection within the budgets exceeds ${roundedUp(bound)}`,
    `method ${method}: ${share} evaluated${hasRuledOut ? ', and the rest ruled out by bounds' : ''}`,
    reason,
  ].flatMap((line) => (line ? `  ${line}` : []));
}

function sizeText(routes: Record<string, Routes>): string {
  const total = (kind: keyof Routes) => Object.values(routes).reduce((sum, own) => sum + own[kind].length, 0);
  const amounts = [counted(total('stages'), 'stage'), counted(total('edges'), 'edge')];
  return amounts.filter((amount) => !amount.startsWith('0')).join(' and ');
}

function byProcess(routes: Record<string, Routes>, linesOf: (own: Routes) => string[]): string[] {
  return limited(
    table(
      Object.entries(routes).flatMap(([name, own]) =>
        headed(
          [name],
          linesOf(own).map((line) => [line]),
        ),
      ),
    ),
    200,
  );
}

function describeRunnersUp({ runnersUp, kept }: ThinReport): string[] {
  if (!runnersUp) return [];
  const rows = runnersUp.selections.flatMap(({ throughput, shortfall, kept: other }) =>
    headed(
      [figure(throughput.total), shortfall === 0 ? 'equal' : signedPercent(-shortfall), labelOf(throughput)],
      Object.keys(kept).flatMap((name) =>
        headed(
          [name],
          changesOf(kept[name], other[name]).map((change) => [change]),
        ),
      ),
    ),
  );
  const title = runnersUp.proved ? 'Runners-up:' : 'Runners-up among the selections solved; others may come closer:';
  return section(title, table(rows, [0, 1]));
}

function changesOf(before: Routes, after: Routes): string[] {
  const phrase = (verb: string, routes: Routes) => {
    const paths = pathsOf(routes);
    return paths.length > 0 ? [`${verb} ${shortList(paths)}`] : [];
  };
  return [...phrase('keeps', beyond(after, before)), ...phrase('drops', beyond(before, after))];
}

function describeWorth({ worth = [], throughput }: ThinReport): string[] {
  const rowOf = (own: Worth) => {
    const { process, throughput: figures, change } = own;
    if (!figures || change === null) return [];
    return [
      [figure(figures.total), signedPercent(change / throughput.total), labelOf(figures), process, variationText(own)],
    ];
  };
  const linesOf = (parts: Worth[]) => {
    const idle = parts.filter(({ change }) => change === 0);
    const isBrief = idle.length > MOST_IDLE_PARTS && !idle[0].kept;
    const shown = parts
      .filter(({ change }) => !isBrief || change !== 0)
      .sort((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0));
    // The edges of one detour come and go together.
    const lines = limited([...new Set(table(shown.flatMap(rowOf), [0, 1]))], MOST_ROWS);
    return isBrief
      ? [...lines, `  ${count(idle.length)} parts add too little to tell from nothing; --json has all`]
      : lines;
  };
  return [
    ...section('Without a kept part, where a plan is left:', linesOf(worth.filter(({ kept }) => kept))),
    ...section('With a dropped part, beyond the budgets:', linesOf(worth.filter(({ kept }) => !kept))),
  ];
}

function variationText({ part, along }: Worth): string {
  if (typeof part !== 'string') return shortList(pathsOf({ stages: [], edges: [part, ...along.edges].sort() }));
  return along.stages.length > 0 ? `${part}, and with it ${shortList(along.stages)}` : part;
}

function describeCurve({ measure, points, targets }: Curve, { full }: ThinReport): string[] {
  const rows = points.map(({ budget, total, status, bound, kept }, index) => [
    count(budget),
    figure(total),
    full ? percent(total / full.total) : '',
    status === 'optimal' ? 'proved best' : `the best is at most ${roundedUp(bound)}`,
    index > 0 ? stepText(points[index - 1].kept, kept) : '',
  ]);
  const targetText = ({ share, budget, proved }: CurveTarget) => {
    const goal = `${percent(share, 0)} of the full system's throughput`;
    if (budget === null) return `  ${goal} is ${proved ? 'out of reach' : 'not reached by any selection found'}.`;
    return `  ${goal} takes ${proved ? '' : 'at most '}${counted(budget, measure.slice(0, -1))}.`;
  };
  return section('Best throughput for each budget, over all processes together:', [
    ...table([[measure, 'throughput', full ? 'of full' : '', '', 'against the line above'], ...rows], [0, 1, 2]),
    ...targets.map(targetText),
  ]);
}

function stepText(before: Record<string, Routes>, after: Record<string, Routes>): string {
  const names = Object.keys(before);
  const phrase = (verb: string, these: Record<string, Routes>, those: Record<string, Routes>) =>
    names.flatMap((name) => {
      const parts = partsOf(beyond(these[name], those[name]));
      return parts.length === 0 ? [] : `${names.length > 1 ? `${name} ` : ''}${verb} ${shortList(parts)}`;
    });
  return [...phrase('adds', after, before), ...phrase('drops', before, after)].join('; ') || 'the same';
}

function labelOf({ status, total, lower, upper }: Figure): string {
  if (status === 'optimal') return 'proved';
  const gap = Math.max(upper - total, total - lower) / total;
  return status === 'bounded' ? `within ${roundedUp(100 * gap, 1)}%` : 'estimated';
}

/** Puts `head` before the first row, and as many empty cells before the others. */
function headed(head: string[], rows: string[][]): string[][] {
  return rows.map((row, index) => [...head.map((cell) => (index === 0 ? cell : '')), ...row]);
}

function wrapped(items: string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const line = lines.pop();
    if (line === undefined) lines.push(item);
    else lines.push(...(line.length + item.length < LIST_WIDTH ? [`${line}, ${item}`] : [`${line},`, item]));
  }
  return lines;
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
