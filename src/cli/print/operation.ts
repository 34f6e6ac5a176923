import type { Performance } from '../../report/figures.js';
import type { Operation } from '../../report/solve.js';
import { AGAINST_UNCONSTRAINED, constraintsCostText } from '../../wording/deadlock.js';
import { actualPolicyText, headlineOf, solverFigureText } from '../../wording/headline.js';
import { headroomText } from '../../wording/headroom.js';
import { laneTexts, meansOf, wayText } from '../../wording/lanes.js';
import { lossTexts } from '../../wording/losses.js';
import { count, enclosure, figure, percent } from '../../wording/numbers.js';
import { perTime, supervisorText, timeScale } from '../../wording/phrases.js';
import { intervalText } from '../../wording/simulation.js';
import { describeEstimate, describeEstimatedThroughput, describeSimulatedPolicy } from './estimate.js';
import { describeDecisions, describeRules } from './policy.js';
import type { Printing } from './printing.js';
import { describeSchedule } from './schedule.js';
import { indented, section, table, wrapped } from './table.js';

const SHARES = ['busy', 'down', 'blocked', 'idle', 'changeover'] as const;
const SHARE_TITLES = {
  busy: 'busy',
  down: 'of that down',
  blocked: 'blocked',
  idle: 'idle',
  changeover: 'of that changing',
};

/**
 * @param lead What stands before the figure in the first line.
 * @param remarks Further lines about that figure.
 */
export function describeThroughput(
  report: Operation,
  printing: Printing,
  lead = 'Throughput:',
  remarks: string[] = [],
): string[] {
  const headroom = headroomText(report);
  const cost = constraintsCostText(report);
  return [
    ...describeCapacity(report, printing, lead),
    ...(cost ? [`  ${cost}`] : []),
    ...remarks,
    ...(headroom ? wrapped(headroom, 'Headroom: ') : []),
  ];
}

/** The bounds and the supervisor are part of the answer only if it is not proved, or not under the default supervisor. */
function describeCapacity(report: Operation, { hasDetails }: Printing, lead: string): string[] {
  const { status, supervisor, throughput, unit, actual } = report;
  if (status === 'estimated') return describeEstimatedThroughput(report, lead);
  const { amount, claim } = headlineOf(report);
  const headline = [
    `${lead} ${amount}, ${claim}`,
    ...(actual
      ? [`  with the true times, under ${actualPolicyText(actual)}`, `  the solver: ${solverFigureText(report)}`]
      : []),
  ];
  if (!hasDetails && status === 'optimal' && supervisor === 'optimal') return headline;
  const bounds = enclosure(throughput.lower, throughput.upper, hasDetails ? 9 : 4);
  return [...headline, `  bounds ${bounds} ${perTime(unit)}; supervisor ${supervisorText(report)}`];
}

export function describeLosses(report: Pick<Operation, 'performance' | 'unit' | 'status'>): string[] {
  const means = meansOf(report.status);
  return section(`Losses, as ${means} means under this policy:`, indented(lossTexts(report.performance, report.unit)));
}

export function describeTraffic(
  report: Pick<Operation, 'performance' | 'unit' | 'status'>,
  printing: Printing,
): string[] {
  const [{ performance, unit, status }, { layout }] = [report, printing.outline];
  if (!layout || !performance.lanes) return [];
  const rows = performance.lanes
    .toSorted((a, b) => b.flow - a.flow)
    .map((lane) => [wayText(lane), ...[lane.flow, lane.working, lane.finished].map((value) => figure(value, 4))]);
  const head = ['', `vehicles ${perTime(unit)}`, 'driving', 'blocked at its end'];
  return section(`Lanes, as ${meansOf(status)} means under this policy:`, [
    ...indented(laneTexts(performance, layout, unit)),
    ...(printing.hasDetails ? table([head, ...rows], [1, 2, 3]) : []),
  ]);
}

/** Says how to run the system: by the policy whose figure leads, or by rules that come close to it. */
export function describeControl(report: Operation, printing: Printing): string[] {
  const { estimate, actual, schedule } = report;
  if (schedule) return describeSchedule(schedule, report.unit, printing);
  if (estimate) return describeSimulatedPolicy(estimate.policy);
  if (!actual?.description) return describeRules(report, printing);
  return [
    ...section(`Policy: ${actual.policy}`, indented(actual.description)),
    ...(printing.hasDetails ? describeRules(report, printing) : []),
  ];
}

function describeTrial({ actual, unit }: Operation): string[] {
  const rows = (actual?.compared ?? []).map((own) => [
    actualPolicyText(own),
    intervalText({ ...own, mean: own.total }),
  ]);
  return section(`Jobs ${perTime(unit)} with the true times, with 95% intervals:`, table(rows, [1]));
}

export function describeOperationDetails(report: Operation, printing: Printing): string[] {
  return [
    ...describeEstimate(report),
    ...describeTrial(report),
    ...describeFits(report),
    ...describeSupervisors(report),
    ...describePerformance(report.performance, report.unit),
    ...describeDecisions(report, printing),
  ];
}

export function describePerformance({ processes, resources }: Performance, unit: 'h' | null): string[] {
  const flows = processes.flatMap(({ name, edges }) => {
    const hasChoice = (['from', 'to'] as const).some(
      (end) => new Set(edges.map((edge) => edge[end])).size < edges.length,
    );
    return hasChoice ? edges.map(({ from, to, flow }) => [name, `${from} -> ${to}`, figure(flow, 4)]) : [];
  });
  const scale = timeScale(
    processes.map(({ timeInSystem }) => timeInSystem),
    unit,
  );
  const byProcess = processes.map(({ name, throughput, jobs, timeInSystem }) => [
    name,
    figure(throughput),
    figure(jobs, 4),
    timeInSystem === null ? '-' : scale.text(timeInSystem),
  ]);
  const shares = SHARES.filter((share) => resources.some((use) => use[share] !== undefined));
  const byResource = resources.map((use) => [
    use.name,
    ...shares.map((share) => (use[share] === undefined ? '-' : percent(use[share]))),
  ]);
  const head = ['', ...shares.map((share) => SHARE_TITLES[share])];
  return [
    ...section(
      'Processes, as long-run means under this policy:',
      table(
        [['', `jobs ${perTime(unit)}`, 'jobs in system', `time in system (${scale.name})`], ...byProcess],
        [1, 2, 3],
      ),
    ),
    ...section(`Jobs ${perTime(unit)} on each edge, where routes split or merge:`, table(flows, [2])),
    ...section(
      'Resources, as shares of their capacity:',
      resources.length > 0 ? table([head, ...byResource], [1, 2, 3, 4, 5]) : [],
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
    'Approximated: these times were fitted with the same mean, so the figures below are exact for the fitted model only.';
  return section(title, table([['', 'distribution', 'phases', `${variance} asked`, 'fitted'], ...rows], [2, 3, 4]));
}

function describeSupervisors({ supervisors, unit }: Operation): string[] {
  if (!supervisors) return [];
  const share = (value: number | undefined) => (value === undefined ? 'unknown' : percent(value));
  const rows = supervisors.map((tried) => [
    supervisorText(tried),
    figure(tried.throughput),
    count(tried.admitted),
    share(tried.shareOfSafe),
    share(tried.cost),
  ]);
  return section('Supervisors:', [
    ...table(
      [['', `jobs ${perTime(unit)}`, 'states admitted', 'of the safe ones', 'throughput lost'], ...rows],
      [1, 2, 3, 4],
    ),
    ...(supervisors[0].isAgainstUnconstrained ? indented([AGAINST_UNCONSTRAINED]) : []),
  ]);
}
