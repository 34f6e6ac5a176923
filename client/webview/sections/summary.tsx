import type { SimulateReport } from '../../../src/report/simulate.js';
import type { SolveReport } from '../../../src/report/solve.js';
import type { StatesReport } from '../../../src/report/states.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { ESTIMATED, forFit } from '../../../src/wording/headline.js';
import { headroomParts } from '../../../src/wording/headroom.js';
import { oddsPercent, scrapShare } from '../../../src/wording/losses.js';
import { ownConstraintsTexts } from '../../../src/wording/deadlock.js';
import { count, figure, fraction, percent, roundedUp } from '../../../src/wording/numbers.js';
import { perTime, rateText, statusText, timeScale } from '../../../src/wording/phrases.js';
import { Facts, type Fact } from '../parts/facts.js';
import { figureStatusText, rangeText, STATUS_WORDS } from '../phrases.js';
import { bottlenecks, loadText } from './resources.js';

type Timed = SolveReport | ThinReport | SimulateReport;

export function KeyFigures({ report }: { report: Timed }) {
  const { jobs, timeInSystem, resources, processes } = report.performance;
  const busiest = bottlenecks(resources);
  const fit = report.analysis === 'simulate' ? '' : forFit(report);
  const mean = report.status === 'estimated' ? 'estimated mean' : `long-run mean${fit}`;
  const bottleneck = busiest.slice(0, 1).map((use) => ({
    label: busiest.length > 1 ? 'Bottlenecks' : 'Bottleneck',
    value: busiest.length === 2 ? `${use.name}, ${busiest[1].name}` : use.name,
    detail: `${loadText(use)}${busiest.length > 2 ? `, as are ${busiest.length - 1} others` : ''}`,
  }));
  const scale = timeScale([timeInSystem], report.unit);
  const scrap = scrapShare(processes);
  const facts = [
    ...(report.analysis === 'thin' && report.meetDemand ? [throughputOf(report)] : []),
    ...(report.analysis === 'simulate' ? [] : solverFigureOf(report)),
    ...(report.analysis === 'thin' ? [...quickestOf(report), fullSystemOf(report)] : []),
    ...demandOf(report),
    ...(report.analysis === 'simulate' && report.leadTime ? [] : limitOf(report, fit)),
    ...bottleneck,
    ...(scrap === undefined ? [] : [{ label: 'Jobs scrapped', value: oddsPercent(scrap), detail: mean }]),
    { label: 'Jobs in system', value: figure(jobs, 4), detail: mean },
    { label: 'Time in system', value: scale.text(timeInSystem), unit: scale.name, detail: mean },
  ];
  const caution = headroomParts({ approximated: [], ...report })?.caution;
  return (
    <>
      <Facts facts={facts} />
      {caution && <p class="note">{caution}</p>}
    </>
  );
}

/** For a headline that speaks of the demand, and not of the throughput. */
function throughputOf(report: ThinReport): Fact {
  const { actual, throughput, unit } = report;
  const value = figure((actual ?? throughput).total, 4);
  return { label: 'Throughput', value, unit: perTime(unit), detail: actual ? ESTIMATED : statusText(report) };
}

/** How the demand stands to what the plant, or under orders the policy, can make. */
function demandOf(report: Timed): Fact[] {
  const { demand, unit } = report;
  if (!demand) return [];
  if (report.analysis === 'simulate' && report.loadCurve) {
    const detail = `${percent(demand.total / report.loadCurve.limit.mean, 0)} of the estimated limit`;
    return [{ label: 'Demand', value: figure(demand.total, 4), unit: perTime(unit), detail }];
  }
  const headroom = headroomParts({ approximated: [], ...report });
  if (!headroom) return [];
  const detail = `times the demand of ${rateText(demand.total, unit)}; ${headroom.kind}`;
  return [{ label: headroom.isShort ? 'Headroom: too little' : 'Headroom', value: headroom.value, detail }];
}

/** Where a simulated figure leads, the solver's comes second. */
function solverFigureOf(report: SolveReport | ThinReport): Fact[] {
  if (!report.actual) return [];
  const value = figure(report.throughput.total, 4);
  return [{ label: 'The solver’s figure', value, unit: perTime(report.unit), detail: statusText(report) }];
}

/** A figure that is not proved best is shown beside the optimum, or else beside an upper bound. */
function limitOf(report: Timed, fit: string): Fact[] {
  if (report.status === 'optimal') return [];
  const unit = perTime(report.unit);
  if (report.analysis === 'simulate' && report.exact && report.exact.upper < 1.001 * report.exact.lower) {
    const detail = report.exact.fitted ? 'for fitted times' : report.spread ? 'for the times as written' : 'proved';
    return [{ label: 'Optimum', value: figure(report.exact.lower, 4), unit, detail }];
  }
  return [{ label: 'Upper bound', value: roundedUp(report.bound, 4), unit, detail: `proved${fit}` }];
}

function quickestOf(report: ThinReport): Fact[] {
  const { quickest, unit } = report;
  if (!quickest) return [];
  const { throughput, isResult, breaks } = quickest;
  const label = 'Quickest paths';
  if (!throughput) return [{ label, value: 'unknown', detail: 'too costly to find' }];
  const remark = isResult ? '; this result' : breaks.length > 0 ? '; not allowed' : '';
  const detail = figureStatusText(throughput) + forFit(report) + remark;
  return [{ label, value: figure(throughput.total, 4), unit: perTime(unit), detail }];
}

function fullSystemOf(report: ThinReport): Fact {
  const { full, unit, approximated } = report;
  const label = 'With all routes';
  if (!full) return { label, value: 'unknown', detail: 'too costly to find' };
  const particulars =
    full.status === 'optimal'
      ? [approximated.length === 0 && fraction(full.total), 'proved']
      : [STATUS_WORDS[full.status], rangeText(full, 3)];
  return {
    label,
    value: figure(full.total, 4),
    unit: perTime(unit),
    detail: particulars.filter(Boolean).join(', ') + forFit(report),
  };
}

export function StateCounts({ report }: { report: StatesReport }) {
  const { states, constraints } = report;
  const verdict = ownConstraintsTexts(report).join(' ');
  const facts = [
    {
      label: 'Reachable states',
      value: count(states.reachable),
      detail: constraints ? 'under the constraints alone' : 'without control',
    },
    { label: 'Safe states', value: count(states.safe), detail: 'can be emptied' },
    { label: 'Boundary states', value: count(states.boundary), detail: 'unsafe, next to a safe one' },
    {
      label: 'Admitted states',
      value: count(states.admitted),
      detail:
        report.supervisor === 'none'
          ? 'all that are reachable'
          : `${percent(states.admitted / states.safe)} of the safe ones`,
    },
  ];
  return (
    <>
      <Facts facts={facts} />
      {verdict && <p>{verdict}</p>}
    </>
  );
}
