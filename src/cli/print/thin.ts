import type { Curve, Figure, Omission, Routes, ThinReport } from '../../report/thin.js';
import { partsOf } from '../../wording/drops.js';
import { forFit, solvedText } from '../../wording/headline.js';
import { demandHeadline } from '../../wording/meet-demand.js';
import { laneGroups, lanesGivenUp, pathNotes, pathsAlone } from '../../wording/layouts.js';
import { money, purchaseText, roundAmount, signedMoney } from '../../wording/money.js';
import { count, counted, figure, roundedUp, signedPercent } from '../../wording/numbers.js';
import { perTime } from '../../wording/phrases.js';
import { ruleSetTitle } from '../../wording/policy.js';
import { beyond, pathsOf, plansOf, shortList, tripPathsOf } from '../../wording/routes.js';
import { intervalText } from '../../wording/simulation.js';
import {
  describeControl,
  describeLosses,
  describeOperationDetails,
  describeThroughput,
  describeTraffic,
} from './operation.js';
import {
  keptSizeText,
  presentBudget,
  shareOfFull,
  spendingText,
  stepChanges,
  targetText,
} from '../../wording/thinning.js';
import { worthRows, type WorthRow } from '../../wording/worth.js';
import { detailsHint, SCREEN_LINES, type Printing } from './printing.js';
import { indented, section, table, WIDTH } from './table.js';

const MOST_ROWS = 40;
const MOST_SELECTION_ROWS = 200;
const MOST_IDLE_PARTS = 5;
/** A process with more plans than this is shown as paths that name each edge once. */
const MOST_PLANS = 12;
const MOST_PLANS_IN_BRIEF = 3;
const MOST_DROPPED_PATHS_IN_BRIEF = 2;
const LEAST_LIST_WIDTH = 40;

/** What the short report gives up to fit on one screen: first the drops and the table of prices, and then the rules. */
type Cut = 'nothing' | 'lists' | 'rules';

export function describeThin(report: ThinReport, printing: Printing): string[] {
  const whole = describeWithout('nothing', report, printing);
  if (printing.hasDetails || report.curve || whole.length <= SCREEN_LINES) return whole;
  const [tight, tightest] = (['lists', 'rules'] as const).map((cut) => describeWithout(cut, report, printing));
  return tight.length > SCREEN_LINES && tightest.length <= SCREEN_LINES ? tightest : tight;
}

function describeWithout(cut: Cut, report: ThinReport, printing: Printing): string[] {
  const { curve, omitted = [] } = report;
  const isTight = cut !== 'nothing';
  const { hasDetails } = printing;
  const isTold = ({ part }: Omission) => (hasDetails && part !== 'quickest') || part === 'curve';
  const demand = demandHeadline(report, printing.outline);
  const spending = demand ? undefined : spendingText(report, printing.outline);
  return [
    ...(demand ? [`${demand.verb} ${demand.amount} ${demand.outcome}, ${demand.claim}`] : []),
    ...describeThroughput(report, printing, spending && `Spend ${spending} for`, [
      ...describeStanding(report),
      ...(hasDetails ? describeSearch(report) : []),
      ...indented(pathNotes(report)),
    ]),
    ...describeSelection(report, printing, isTight),
    ...describeLanes(report, isTight),
    ...describePurchases(report, isTight),
    ...describeLosses(report),
    ...describeTraffic(report, printing),
    ...((cut === 'rules' && mentionRules(report)) || describeControl(report, printing)),
    ...(curve ? describeCurve(curve, report, printing) : []),
    ...section('Not in this report:', indented(omitted.filter(isTold).map(({ reason }) => reason))),
    ...(hasDetails
      ? [...describeRunnersUp(report), ...describeWorth(report), ...describeOperationDetails(report, printing)]
      : detailsHint(
          `${isTight ? 'the drops, ' : ''}the runners-up, what each part is worth, the use of resources, and more`,
        )),
  ];
}

/** Rules work only as a set, so they are listed whole or not at all. Undefined if something else says how to run the system. */
function mentionRules(report: ThinReport): string[] | undefined {
  const { explanation, schedule, estimate, actual, policy } = report;
  if (schedule || estimate || actual?.description || policy.kind === 'campaigns') return undefined;
  const set = explanation?.ruleSets[explanation.recommended ?? -1];
  return set?.rules.length ? ['', `${ruleSetTitle(set, report)}; \`--details\` has the list.`] : undefined;
}

/** Compares the result with the full system and, unless it is proved best, with its bound. */
function describeStanding(report: ThinReport): string[] {
  const { status, bound, full, throughput, unit } = report;
  return [
    full &&
      `${shareOfFull(throughput.total / full.total)} of the full system's ${solvedText(full.total, report)}, ${labelOf(full)}${forFit(report)}`,
    status !== 'optimal' &&
      `no selection ${report.meetDemand?.met ? 'of this size' : 'within the budgets'} exceeds ${roundedUp(bound, 4)} ${perTime(unit)}${forFit(report)}`,
  ].flatMap((line) => (line ? `  ${line}` : []));
}

function describeSearch({ method, search: { evaluated, selections, reason }, status }: ThinReport): string[] {
  const share =
    selections === undefined || evaluated > selections
      ? counted(evaluated, 'selection')
      : `${count(evaluated)} of ${counted(selections, 'selection')}`;
  const hasRuledOut = status === 'optimal' && evaluated < (selections ?? Infinity);
  return indented([
    `method ${method}: ${share} evaluated${hasRuledOut ? ', and the rest ruled out by bounds' : ''}`,
    ...(reason ? [reason] : []),
  ]);
}

function describeSelection(report: ThinReport, { outline, hasDetails }: Printing, isTight: boolean): string[] {
  const { kept, dropped, lanes } = report;
  const room = roomBeside(Object.keys(kept).map((name) => `${name}  keep`));
  const rowsOf = (verb: string, lines: string[]) =>
    headed(
      [verb],
      lines.flatMap((line) => brokenAtArrows(line, room)).map((line) => [line]),
    );
  const dropsShown = (name: string) => {
    const parts = partsOf(dropped[name], lanes?.closed);
    const isLong = !hasDetails && pathsAlone(report, name) && parts.length > MOST_DROPPED_PATHS_IN_BRIEF;
    return isLong ? [`the ${count(tripPathsOf(dropped[name]).length)} other paths`] : parts;
  };
  const rows = Object.entries(kept).flatMap(([name, own]) =>
    headed(
      [name],
      [
        ...rowsOf(
          'keep',
          pathsAlone(report, name) ?? plansOf(own, hasDetails ? MOST_PLANS : MOST_PLANS_IN_BRIEF) ?? pathsOf(own),
        ),
        ...(isTight ? [] : rowsOf('drop', listLines(dropsShown(name), room))),
      ],
    ),
  );
  return section(`Keep ${keptSizeText(report, outline)}:`, limited(table(rows), MOST_SELECTION_ROWS));
}

function describeLanes({ lanes }: ThinReport, isTight: boolean): string[] {
  if (!lanes) return [];
  const groups = [...laneGroups(lanes.used), { title: 'drop', lanes: isTight ? [] : lanesGivenUp(lanes) }];
  const room = roomBeside(groups.map(({ title }) => title));
  const rows = groups.flatMap(({ title, lanes: own }) =>
    headed(
      [title],
      listLines(own, room).map((line) => [line]),
    ),
  );
  return section(
    `Use ${count(lanes.used.length)} of ${counted(lanes.declared, 'lane')}:`,
    limited(table(rows), MOST_ROWS),
  );
}

function describePurchases({ bought = [], kept }: ThinReport, isTight: boolean): string[] {
  const rows = bought.map((own) => [money(own.cost), purchaseText(own, Object.keys(kept).length > 1)]);
  const items = rows.map(([price, text], index) => `${index === 0 ? 'Pay ' : ''}${price} for ${text}`);
  if (isTight)
    return limited(
      listLines(items, WIDTH - 2).map((line) => `  ${line}`),
      MOST_ROWS,
    );
  return section('Pay for:', limited(table(rows, [0]), MOST_ROWS));
}

function describeRunnersUp(report: ThinReport): string[] {
  const { runnersUp, kept, unit } = report;
  if (!runnersUp) return [];
  const rows = runnersUp.selections.flatMap(({ throughput, shortfall, actual, cost, kept: other }) =>
    headed(
      [
        figure(throughput.total),
        shortfall === 0 ? 'equal' : signedPercent(-shortfall, 2),
        labelOf(throughput),
        ...(cost === undefined ? [] : [`costs ${money(cost)}`]),
        ...(report.actual ? [actual ? `true times: ${intervalText({ ...actual, mean: actual.total })}` : ''] : []),
      ],
      Object.keys(kept).flatMap((name) =>
        headed(
          [name],
          changesOf(kept[name], other[name]).map((change) => [change]),
        ),
      ),
    ),
  );
  const among = runnersUp.proved ? '' : ' among the selections solved (others may come closer)';
  const title = `Runners-up${among}, in jobs ${perTime(unit)}${forFit(report)}:`;
  return section(title, table(rows, [0, 1]));
}

function changesOf(before: Routes, after: Routes): string[] {
  const phrase = (verb: string, routes: Routes) => {
    const paths = pathsOf(routes);
    return paths.length > 0 ? [`${verb} ${shortList(paths)}`] : [];
  };
  return [...phrase('keeps', beyond(after, before)), ...phrase('drops', beyond(before, after))];
}

function describeWorth(report: ThinReport): string[] {
  const { throughput, unit } = report;
  const rows = worthRows(report);
  const amount = roundAmount(rows.map(({ costChange = 0 }) => costChange));
  const cellsOf = (row: WorthRow) => {
    const { process = '', throughput: figures, change, costChange = 0, perCost } = row;
    if (!figures || change === null) return [];
    const price = [
      signedMoney(costChange),
      perCost === undefined ? '' : `${figure(perCost * amount, 3)} per ${money(amount)} spent`,
    ];
    const share = signedPercent(change / throughput.total, 2);
    return [
      [figure(figures.total), share, labelOf(figures), ...(report.cost === undefined ? [] : price), process, row.text],
    ];
  };
  const linesOf = (isListed: (row: WorthRow) => boolean) => {
    const parts = rows.filter(isListed);
    const idle = parts.filter(({ change }) => change === 0);
    const isBrief = idle.length > MOST_IDLE_PARTS && !idle[0].kept;
    const shown = parts
      .filter(({ change }) => !isBrief || change !== 0)
      .sort((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0));
    const numeric = report.cost === undefined ? [0, 1] : [0, 1, 3, 4];
    // The edges of one detour come and go together, so their lines are the same.
    const lines = limited([...new Set(table(shown.flatMap(cellsOf), numeric))], MOST_ROWS);
    return isBrief
      ? [...lines, `  ${count(idle.length)} parts add too little to tell from nothing; --json has all`]
      : lines;
  };
  const jobs = `Jobs ${perTime(unit)}`;
  const priced = report.cost === undefined ? '' : ', with the change in cost';
  const isTurned = ({ kind }: WorthRow) => kind === 'direction';
  const beyondWhat = report.lanes?.used.some(({ oneway }) => oneway) ? 'the budgets and directions' : 'the budgets';
  return [
    ...section(
      `${jobs} without a kept part, where a plan is left${priced}:`,
      linesOf((row) => row.kept && !isTurned(row)),
    ),
    ...section(
      `${jobs} with a dropped part, beyond ${beyondWhat}${priced}:`,
      linesOf(({ kept }) => !kept),
    ),
    ...section(`${jobs} with a one-way lane turned round, where a plan is left${priced}:`, linesOf(isTurned)),
  ];
}

function describeCurve({ measure, points, targets }: Curve, report: ThinReport, { outline }: Printing): string[] {
  const { full, unit } = report;
  // Between two points of a curve of costs, the money buys what the cheaper one has.
  const present = measure === 'cost' ? presentBudget(report, outline, measure) : undefined;
  const marked = present === undefined ? -1 : points.findLastIndex(({ budget }) => budget <= present);
  const rows = points.map(({ budget, total, status, bound }, index) => [
    `${index === marked ? '* ' : ''}${money(budget)}`,
    figure(total),
    full ? shareOfFull(total / full.total) : '',
    status === 'optimal' ? 'proved best' : `the best is at most ${roundedUp(bound)}`,
    index > 0 ? stepChanges(points[index - 1], points[index], measure).join('; ') || 'the same' : '',
  ]);
  return section(
    measure === 'cost'
      ? 'Each cost at which more money buys more:'
      : 'Best throughput for each budget, over all processes together:',
    [
      ...table(
        [[measure, `jobs ${perTime(unit)}`, full ? 'of full' : '', '', 'against the line above'], ...rows],
        [0, 1, 2],
      ),
      ...(present === undefined || marked < 0 ? [] : [`  * is what the present budget of ${money(present)} buys.`]),
      ...indented(targets.map((target) => targetText(target, measure))),
    ],
  );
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

/** The width that is left for the last column of a table, beside these heads. */
function roomBeside(heads: string[]): number {
  return Math.max(LEAST_LIST_WIDTH, WIDTH - 4 - heads.reduce((most, { length }) => Math.max(most, length), 0));
}

function brokenAtArrows(route: string, width: number): string[] {
  const [first, ...steps] = route.split(/ (?=-> )/);
  const lines = [first];
  for (const step of steps)
    if (lines[lines.length - 1].length + step.length < width) lines[lines.length - 1] += ` ${step}`;
    else lines.push(`  ${step}`);
  return lines;
}

function listLines(items: string[], width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const line = lines.pop();
    if (line === undefined) lines.push(item);
    else lines.push(...(line.length + item.length + ', ,'.length <= width ? [`${line}, ${item}`] : [`${line},`, item]));
  }
  return lines;
}

function limited(lines: string[], most: number): string[] {
  return lines.length > most
    ? [...lines.slice(0, most), `  and ${count(lines.length - most)} more; --json has all`]
    : lines;
}
