import type {
  Axis,
  Change,
  CriticalPart,
  Finding,
  Gain,
  ParameterValue,
  Region,
  StudyReport,
  SweepReport,
} from '../report/studies.js';
import { csvText } from './csv.js';
import { actualPolicyText } from './headline.js';
import { counted, enclosure, figure, percent, roundedUp } from './numbers.js';
import { routesText, timeScale } from './phrases.js';
import { arePaths, oddsText, pathsOf } from './routes.js';

// The terminal, the page and CSV files share this wording of studies.

export function axisTitle({ name, unit, values }: Axis): string {
  return unit && values.some((value) => typeof value === 'number') ? `${name} (${unit})` : name;
}

export function settingText(set: Record<string, ParameterValue>): string {
  return Object.entries(set)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** A finding as it is shown: with the true times where it has both figures. `solver` then keeps the other one. */
export type ShownFinding<Own extends Finding = Finding> = Own & {
  solver?: Pick<Finding, 'status' | 'fitted'> & { total: number };
};

export function shownFinding<Own extends Finding>(finding: Own): ShownFinding<Own> {
  const { actual, status, fitted, throughput, bound } = finding;
  if (!actual || !throughput) return finding;
  const solver = { status, fitted, total: throughput.total };
  return {
    ...finding,
    status: 'estimated',
    throughput: actual,
    headroom: actual.headroom,
    fitted: false,
    bound: fitted ? undefined : bound,
    solver,
  };
}

/** The report with each of its findings as it is shown. */
export function shownStudy(report: StudyReport): StudyReport {
  if (report.analysis === 'sweep') return { ...report, points: report.points.map(shownFinding) };
  const effects = report.effects.map((effect) => ({ ...shownFinding(effect), gain: effect.actualGain ?? effect.gain }));
  return { ...report, base: shownFinding(report.base), effects };
}

/** Where the true value of a figure that is not proved lies: its 95% interval, or the bounds on the optimum. */
export function rangeOf({ status, throughput, bound = 0 }: Finding): { lower: number; upper: number } | undefined {
  if (!throughput || status === 'optimal') return undefined;
  return { lower: throughput.lower, upper: Math.max(throughput.upper, status === 'bounded' ? bound : 0) };
}

/** Says what kind of figure a finding has, or why it has none. */
export function findingText(finding: ShownFinding): string {
  const { meetDemand } = finding;
  if (!meetDemand) return figureText(finding);
  const least = `${meetDemand.proved ? '' : 'not '}proved ${meetDemand.measure === 'cost' ? 'cheapest' : 'fewest'}`;
  if (meetDemand.met) return `meets the demand, ${least}; ${figureText(finding)}`;
  return `falls short of the demand; ${figureText(finding)}`;
}

function figureText(finding: ShownFinding): string {
  const { status, throughput, fitted, reason, solver, actual, bound } = finding;
  if (!throughput) return reason ? `${status.replace('-', ' ')}: ${reason}` : status;
  const range = rangeOf(finding);
  const fit = fitted ? ' for the fitted times only' : '';
  if (!range) return `proved optimal${fit}`;
  if (status === 'bounded') return `bounded, the best is ${enclosure(range.lower, range.upper, 4)}${fit}`;
  return [
    `estimated${actual ? ` under ${actualPolicyText(actual)}` : ''}, 95% interval ${figure(range.lower, 4)} to ${figure(range.upper, 4)}`,
    ...(solver?.fitted ? [`the fit gives ${figure(solver.total, 4)}`] : []),
    ...(bound === undefined ? [] : [`no policy exceeds ${roundedUp(bound, 4)}`]),
  ].join('; ');
}

/** Says how far the least certain of these figures may be below the best possible. Empty if none may be. */
export function worstGapText(findings: Finding[]): string {
  // Under orders the throughput mirrors the demand, so its distance from the bound is no gap.
  const gaps = findings.flatMap(({ status, throughput, bound, leadTime }) =>
    throughput && !leadTime && status !== 'optimal' && (status === 'bounded' || bound !== undefined)
      ? 1 - throughput.total / Math.max(bound ?? 0, throughput.upper)
      : [],
  );
  if (gaps.length === 0) return '';
  const worst = roundedUp(100 * Math.max(...gaps), 2);
  return `${counted(gaps.length, 'figure is', 'figures are')} not proved best, and may be up to ${worst}% below the optimum.`;
}

export function keptText(kept: Region['kept']): string {
  return Object.entries(kept)
    .map(([name, routes]) => `${name}: ${(arePaths(routes) ? routesText : pathsOf)(routes).join(', ')}`)
    .join('; ');
}

/** Names the runs of neighbouring points at which a selection wins, in a sweep of one parameter. */
export function runsText({ axes: [{ name, values }], points }: SweepReport, selection: number): string {
  const wins = (index: number) => points[index]?.selection === selection;
  const starts = values.flatMap((_, index) => (wins(index) && !wins(index - 1) ? [index] : []));
  const ends = values.flatMap((_, index) => (wins(index) && !wins(index + 1) ? [index] : []));
  const runs = starts.map((start, run) => values[start] + (ends[run] > start ? ` to ${values[ends[run]]}` : ''));
  return `${name} = ${runs.join(', ')}`;
}

export function changeName(change: Change): string {
  switch (change.kind) {
    case 'capacity':
      return `one more ${change.resource}`;
    case 'hands':
      return `one more hand on ${change.resource}`;
    case 'lane':
      return `the lane ${laneName(change)} 10% shorter`;
    case 'time':
      return `${change.process}.${change.stage} 10% shorter`;
    case 'wait':
      return `the wait of ${change.process}.${change.stage} ${change.from > 0 ? '10% ' : ''}longer`;
    case 'yield':
      return `10% less scrap at ${change.process}.${change.stage}`;
    case 'rework':
      return `10% less rework from ${change.process}.${change.stage} to ${change.outcome.join(' or ')}`;
    default:
      return `each ${change.kind} of ${change.resource} 10% shorter`;
  }
}

/** What a change's `from` and `to` are. */
export function quantityOf({ kind }: Change): 'units' | 'odds' | 'time' {
  if (kind === 'capacity' || kind === 'hands') return 'units';
  return kind === 'yield' || kind === 'rework' ? 'odds' : 'time';
}

export function changeText(change: Change, unit: 'h' | null): string {
  const { from, to } = change;
  const { name, text } = timeScale([from, to].filter(Boolean), unit);
  const span = {
    units: `${from} to ${to}`,
    odds: `${change.kind === 'yield' ? 'yield ' : ''}${oddsText(from)} to ${oddsText(to)}`,
    time: `${text(from)} to ${text(to)} ${name}`,
  }[quantityOf(change)];
  return `${changeName(change)} (${span})`;
}

export const CRITICAL_NOTE =
  'This is the chain that sets the period of the schedule found. Another chain may be just as long, and another order of moves may do better after a change.';

export function criticalName(part: CriticalPart): string {
  if ('stage' in part) return `the ${part.kind} of ${part.process}.${part.stage}`;
  return `${part.kind} of ${part.resource}${'from' in part ? ` from ${part.from} to ${part.to}` : ''}`;
}

/** A wait has no share of its own to show: it is critical because it is used up. */
export function criticalShareText({ kind, share }: CriticalPart): string {
  return kind === 'wait' ? 'used up' : percent(share);
}

/** Whether the bounds or intervals leave it open that nothing changes. */
export function isUnclear({ lower, upper }: Gain): boolean {
  return lower <= 0 && upper >= 0;
}

export function gainTexts(gain: Gain): [amount: string, share: string] {
  if (gain.status === 'optimal' && isUnclear(gain)) return ['none', ''];
  const sign = gain.total >= 0 ? '+' : '';
  return [sign + figure(gain.total, 4), `${sign}${(100 * gain.share).toFixed(2)}%`];
}

export function gainStatusText(gain: Gain, fitted = false): string {
  const range = `${figure(gain.lower, 3)} to ${figure(gain.upper, 3)}`;
  if (gain.status === 'estimated') return `estimated, ${range}${isUnclear(gain) ? ', may be none' : ''}`;
  const claim = gain.status === 'optimal' ? 'proved' : `bounded, ${range}`;
  return fitted ? `${claim} for the fitted times only` : claim;
}

export function studyCsv(report: StudyReport): string {
  if (report.analysis === 'sweep') return sweepCsv(report);
  const forDemand = demandColumns(report.effects);
  return csvText([
    [
      'change',
      'name',
      'process',
      'from',
      'to',
      'status',
      'throughput',
      'gain',
      'lower',
      'upper',
      'share',
      'fitted',
      'reason',
      ...['actual throughput', 'actual gain', 'actual lower', 'actual upper', 'actual share'],
      ...forDemand.heads,
    ],
    ...report.effects.map(({ change, status, throughput, gain, fitted, reason, actual, actualGain }, row) => [
      change.kind,
      ...('stage' in change
        ? [stageOrOutcome(change), change.process]
        : [change.kind === 'lane' ? laneName(change) : change.resource, null]),
      ...[change.from, change.to, gain?.status ?? status, throughput?.total ?? null],
      ...[gain?.total, gain?.lower, gain?.upper, gain?.share, fitted ? 'yes' : null, reason].map(
        (cell) => cell ?? null,
      ),
      ...[actual?.total, actualGain?.total, actualGain?.lower, actualGain?.upper, actualGain?.share].map(
        (cell) => cell ?? null,
      ),
      ...forDemand.rows[row],
    ]),
  ]);
}

function laneName({ lane, isTwoWay }: Extract<Change, { kind: 'lane' }>): string {
  return `${lane.from} ${isTwoWay ? '<->' : '->'} ${lane.to}`;
}

/** The columns that only a model with a demand or with costs has. */
function demandColumns(findings: Finding[]): { heads: string[]; rows: (number | null)[][] } {
  const all = Object.entries<(finding: Finding) => number | undefined>({
    headroom: ({ headroom }) => headroom,
    'actual headroom': ({ actual }) => actual?.headroom,
    'lead time': ({ leadTime }) => leadTime?.mean,
    'lead time lower': ({ leadTime }) => leadTime?.lower,
    'lead time upper': ({ leadTime }) => leadTime?.upper,
    'lead time p95': ({ leadTime }) => leadTime?.p95,
    cost: ({ cost }) => cost,
  });
  const used = all.filter(([, cellOf]) => findings.some((finding) => cellOf(finding) !== undefined));
  return {
    heads: used.map(([head]) => head),
    rows: findings.map((finding) => used.map(([, cellOf]) => cellOf(finding) ?? null)),
  };
}

function stageOrOutcome(change: Extract<Change, { stage: string }>): string {
  return change.kind === 'rework' ? `${change.stage} -> ${change.outcome.join(' | ')}` : change.stage;
}

function sweepCsv({ axes, points, selections }: SweepReport): string {
  const processes = Object.keys(points.find(({ throughput }) => throughput)?.throughput?.byProcess ?? {});
  const forDemand = demandColumns(points);
  const heads = ['status', 'throughput', 'lower', 'upper', ...processes.map((name) => `throughput of ${name}`)];
  return csvText([
    [
      ...axes.map(axisTitle),
      ...heads,
      'fitted',
      ...(selections ? ['selection', 'kept'] : []),
      'reason',
      'bound',
      'actual throughput',
      'actual lower',
      'actual upper',
      'actual policy',
      ...forDemand.heads,
    ],
    ...points.map(({ set, status, throughput, fitted, selection = -1, kept, reason, bound, actual }, row) =>
      [
        ...axes.map(({ name }) => set[name]),
        ...[status, throughput?.total, throughput?.lower, throughput?.upper],
        ...processes.map((name) => throughput?.byProcess[name]),
        fitted ? 'yes' : null,
        ...(selections ? [selections[selection]?.label, kept && keptText(kept)] : []),
        ...[reason, bound, actual?.total, actual?.lower, actual?.upper, actual?.policy],
        ...forDemand.rows[row],
      ].map((cell) => cell ?? null),
    ),
  ]);
}
