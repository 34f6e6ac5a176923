import type { NamedLane } from '../report/figures.js';
import type { LaneChoice, Routes, ThinReport, UsedLane } from '../report/thin.js';
import { laneDropsOf } from './drops.js';
import { forFit } from './headline.js';
import { count, percent, roundedUp } from './numbers.js';
import { listed, perTime, rateText } from './phrases.js';
import { shortList, tripPathsOf } from './routes.js';

// What the terminal and the page say about the paths and lanes that a thinning has chosen.

export function laneText({ from, to, directions }: UsedLane): string {
  return `${from} ${directions === 'both' ? '<->' : '->'} ${to}`;
}

/** The lanes in use, under the heading of each kind that there is. */
export function laneGroups(used: UsedLane[]): { title: string; lanes: string[] }[] {
  const groups = [
    { title: 'make one-way', own: used.filter(({ oneway }) => oneway) },
    { title: 'used one way', own: used.filter(({ oneway, directions }) => !oneway && directions === 'one') },
    { title: 'used both ways', own: used.filter(({ oneway, directions }) => !oneway && directions === 'both') },
  ];
  return groups.flatMap(({ title, own }) => (own.length > 0 ? { title, lanes: own.map(laneText) } : []));
}

/** The closed lanes, without the other direction of each that is made one-way. */
export function lanesGivenUp({ used, closed }: LaneChoice): string[] {
  const isReverse = (lane: NamedLane) =>
    used.some(({ from, to, oneway }) => oneway && from === lane.to && to === lane.from);
  return laneDropsOf(closed.filter((lane) => !isReverse(lane)));
}

/** A process's kept paths, if it keeps all its stages and edges, which then need no mention. */
export function pathsAlone({ kept, dropped }: ThinReport, name: string): string[] | undefined {
  const paths = tripPathsOf(kept[name]);
  return paths.length > 0 && dropped[name].stages.length + dropped[name].edges.length === 0 ? paths : undefined;
}

/** The lanes that the paths of one selection take and those of another do not, in either direction. */
export function lanesOnlyIn(these: Record<string, Routes>, those: Record<string, Routes>): string[] {
  const lanesOf = (kept: Record<string, Routes>) => {
    const paths = Object.values(kept).flatMap(({ trips = {} }) => Object.values(trips).flat());
    return new Set(paths.flatMap((zones) => zones.slice(1).map((to, leg) => [zones[leg], to].sort().join(' – '))));
  };
  const shared = lanesOf(those);
  return [...lanesOf(these)].filter((lane) => !shared.has(lane));
}

/** As in "12.3% more than with the quickest paths". Undefined unless the result differs from those, and both are known. */
export function gainText({ quickest, throughput, status }: ThinReport): string | undefined {
  if (!quickest?.throughput || quickest.gain === null || quickest.isResult) return undefined;
  const { gain, throughput: other } = quickest;
  const isExact = status !== 'estimated' && other.status === 'optimal';
  const isOpen = !isExact && other.lower <= throughput.upper && throughput.lower <= other.upper;
  const isSimulated = status === 'estimated' || other.status === 'estimated';
  if (isOpen && (isSimulated || Math.abs(gain) < 0.0005)) return 'not clearly different from the quickest paths';
  if (gain === 0) return 'the same as with the quickest paths';
  const size =
    Math.abs(gain) < 0.0005
      ? 'under 0.1%'
      : `${isExact ? '' : 'about '}${percent(Math.abs(gain), isExact || Math.abs(gain) < 0.1 ? 1 : 0)}`;
  return `${size} ${gain > 0 ? 'more' : 'less'} than ${isOpen ? 'was found ' : ''}with the quickest paths`;
}

/** What belongs under the headline of a model with trips. */
export function pathNotes(report: ThinReport): string[] {
  return [beyondFullText(report) ?? [], quickestText(report) ?? [], furtherPathsText(report) ?? []].flat();
}

function beyondFullText({ estimate, quickest, full, throughput }: ThinReport): string | undefined {
  if (!estimate || !quickest || !full || full.total >= throughput.total) return undefined;
  return 'The full system runs under a rule that is not tuned, so it can make less than a selection.';
}

/** Sets the result beside the plan in which each trip takes its quickest path. */
function quickestText(report: ThinReport): string | undefined {
  const { quickest, unit, omitted = [] } = report;
  if (!quickest) return undefined;
  if (quickest.isResult) return 'This is the obvious plan: each trip takes its quickest path.';
  const { throughput, breaks } = quickest;
  const fault = breaks.length > 0 ? ` That plan is not allowed: ${breachText(breaks)}.` : '';
  if (!throughput) return `${omitted.find(({ part }) => part === 'quickest')?.reason ?? ''}${fault}`.trim();
  const obstacle = report.supervisor === 'none' ? 'the plant could deadlock' : 'the waits would allow no schedule';
  if (throughput.total === 0) return `If each trip took its quickest path, ${obstacle}.${fault}`;
  const kind = { optimal: 'proved', bounded: 'not proved best', estimated: 'estimated' }[throughput.status];
  return `This is ${gainText(report)}, which make ${rateText(throughput.total, unit)} (${kind}${forFit(report)}).${fault}`;
}

export function breachText(breaks: string[]): string {
  const told = breaks.length > 3 ? [...breaks.slice(0, 2), `breaks ${count(breaks.length - 2)} further rules`] : breaks;
  return `it ${listed(told)}`;
}

/** Says that the choice was made among the candidates, and whether more of them could help. */
function furtherPathsText(report: ThinReport): string | undefined {
  const { furtherPaths, status, kept, meetDemand } = report;
  if (!furtherPaths) return undefined;
  const { trips, couldHelp, bound } = furtherPaths;
  const scope = `The ${status === 'optimal' ? 'proof' : 'search'} is among each trip’s candidates`;
  if (trips.length === 0) return `${scope}, and those are all the paths that there are.`;
  const namesProcess = Object.keys(kept).length > 1;
  const named = trips.map(({ process, trip }) => (namesProcess ? `${process}.${trip}` : trip));
  const advice = `To try, give a larger \`paths N\` to ${shortList(named)}.`;
  if (meetDemand?.met) {
    const saving = meetDemand.measure === 'cost' ? 'at a lower cost' : `with fewer ${meetDemand.measure}`;
    return couldHelp
      ? `${scope}. More of them might meet the demand ${saving}. ${advice}`
      : `${scope}. More of them cannot meet the demand ${saving}.`;
  }
  if (!couldHelp) return `${scope}. More of them cannot raise the throughput: it reaches a bound over all paths.`;
  return `${scope}. More of them might help${bound === null ? '' : limitText(bound, report)}. ${advice}`;
}

function limitText(bound: number, { status, throughput, unit }: ThinReport): string {
  // An estimate may lie above the bound by chance.
  const gap =
    status === 'estimated' && bound <= throughput.upper
      ? 'which this estimate cannot be told from'
      : `which is ${status === 'estimated' ? 'about ' : ''}${roundedUp(100 * (bound / throughput.total - 1), 3)}% more`;
  return `, but no paths exceed ${roundedUp(bound, 4)} ${perTime(unit)}, ${gap}`;
}
