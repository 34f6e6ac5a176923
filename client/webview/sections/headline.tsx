import type { Outline } from '../../../src/report/page.js';
import type { SimulateReport } from '../../../src/report/simulate.js';
import type { SolveReport } from '../../../src/report/solve.js';
import type { StatesReport } from '../../../src/report/states.js';
import type { ThinReport } from '../../../src/report/thin.js';
import { actualPolicyText, estimateText, headlineOf } from '../../../src/wording/headline.js';
import { gainText } from '../../../src/wording/layouts.js';
import { demandHeadline } from '../../../src/wording/meet-demand.js';
import { leadTimeTexts } from '../../../src/wording/lead-time.js';
import { count, counted, figure } from '../../../src/wording/numbers.js';
import { listed } from '../../../src/wording/phrases.js';
import { pathsOf } from '../../../src/wording/routes.js';
import { keptSizeText, shareOfFull, spendingText } from '../../../src/wording/thinning.js';
import { Route } from '../parts/chips.js';
import { Claim } from '../parts/claim.js';

/** Longer routes are counted in the first sentence, and named below it. */
const MOST_CHARACTERS_NAMED = 60;

export function OperationHeadline({ report, outline }: { report: SolveReport | ThinReport; outline: Outline }) {
  const { status, throughput, actual } = report;
  const headline = headlineOf(report);
  const amount = <strong>{headline.amount}</strong>;
  const claim = <Claim isProved={headline.isProved}>{headline.claim}</Claim>;
  if (report.analysis === 'solve') {
    const subject = actual
      ? `With the true times, ${actualPolicyText(actual)} makes`
      : headline.isProved
        ? 'The best throughput is'
        : `The best ${report.schedule ? 'schedule' : 'policy'} found makes`;
    return (
      <>
        {subject} {amount}, {claim}
      </>
    );
  }
  const demand = demandHeadline(report, outline);
  if (demand) {
    return (
      <>
        {demand.verb} <strong>{demand.amount}</strong> {demand.outcome},{' '}
        <Claim isProved={demand.isProved}>{demand.claim}</Claim>
      </>
    );
  }
  // The full system is solved only for the fitted times, so it cannot be compared with a figure for the true ones.
  const full = actual ? null : report.full;
  const isShareExact = full?.status === 'optimal' && status !== 'estimated';
  const spending = spendingText(report, outline);
  // The obvious plan says more about a layout than the full system does. Like that, it is solved for the fitted times.
  const gain = actual ? undefined : gainText(report);
  const comparison = gain ? (
    <>
      <strong>{gain}</strong>,{' '}
    </>
  ) : (
    full && (
      <>
        {!isShareExact && 'about '}
        <strong>{shareOfFull(throughput.total / full.total)}</strong> of the full system’s,{' '}
      </>
    )
  );
  if (spending) {
    return (
      <>
        Spend <strong>{spending}</strong> for {amount}, {comparison}
        {claim}
      </>
    );
  }
  return (
    <>
      Keep{' '}
      <strong class="literal">
        <Route text={keptText(report, outline)} />
      </strong>
      : throughput is {amount}, {comparison}
      {claim}
    </>
  );
}

export function SimulationHeadline({ report }: { report: SimulateReport }) {
  const { policy, throughput, unit, spread, leadTime, demand } = report;
  const times = leadTime && leadTimeTexts(leadTime, unit);
  return (
    <>
      {spread ? `If the times vary by ${figure(100 * spread)}%, under` : 'Under'} the <strong>{policy.name}</strong>{' '}
      policy{demand && !times && ' and with an endless supply'},{' '}
      {times ? (
        <>
          an order takes <strong>{times.mean}</strong> on average, and 95% take at most <strong>{times.p95}</strong>
        </>
      ) : (
        <>
          throughput is <strong>{estimateText(throughput, unit)}</strong>
        </>
      )}
      , <Claim isProved={false}>estimated by simulation</Claim>
    </>
  );
}

export function StatesHeadline({ report }: { report: StatesReport }) {
  const { states, deadlock } = report;
  if (report.supervisor === 'none') {
    const fate = states.safe < states.reachable ? 'can keep jobs from ever leaving' : 'cannot deadlock';
    return (
      <>
        With {report.constraints ? 'its constraints and ' : ''}no supervisor the system{' '}
        <strong>{deadlock ? `can deadlock in ${counted(deadlock.trace.length, 'step')}` : fate}</strong>; it reaches{' '}
        <strong>{counted(states.reachable, 'state')}</strong>, <Claim isProved>counted exactly</Claim>
      </>
    );
  }
  return (
    <>
      Without control the system{' '}
      <strong>{deadlock ? `can deadlock in ${counted(deadlock.trace.length, 'step')}` : 'cannot deadlock'}</strong>; the{' '}
      {report.supervisor} supervisor admits <strong>{count(states.admitted)}</strong> of its{' '}
      {counted(states.reachable, 'state')}, <Claim isProved>counted exactly</Claim>
    </>
  );
}

function keptText(report: ThinReport, outline: Outline): string {
  const { kept, dropped } = report;
  if (report.lanes) return keptSizeText(report, outline);
  const changed = Object.keys(kept).filter((name) => dropped[name].stages.length + dropped[name].edges.length > 0);
  if (changed.length === 0) return 'every route';
  const isAlone = Object.keys(kept).length === 1;
  const named = listed(changed.map((name) => `${listed(pathsOf(kept[name]))}${isAlone ? '' : ` in ${name}`}`));
  return named.length <= MOST_CHARACTERS_NAMED ? named : keptSizeText(report, outline);
}
