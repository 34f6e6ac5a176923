import type { SimulateReport } from '../../../src/report/simulate.js';
import type { Operation, SolveReport } from '../../../src/report/solve.js';
import type { StatesReport } from '../../../src/report/states.js';
import type { Routes, ThinReport } from '../../../src/report/thin.js';
import { count, counted, figure, fraction, percent } from '../../../src/wording/numbers.js';
import { listed, perTime, statusText, throughputText } from '../../../src/wording/phrases.js';
import { pathsOf } from '../../../src/wording/routes.js';
import { intervalText } from '../../../src/wording/simulation.js';
import { Route } from '../parts/chips.js';
import { Claim } from '../parts/claim.js';

/** Longer routes are counted in the first sentence, and named below it. */
const MOST_CHARACTERS_NAMED = 60;

/** A figure that is not proved has no use for six digits, and is never a fraction. */
export function totalText(total: number, status: Operation['status']): string {
  if (status !== 'optimal') return figure(total, 4);
  const exact = fraction(total);
  return `${figure(total)}${exact ? ` (${exact})` : ''}`;
}

export function OperationHeadline({ report }: { report: SolveReport | ThinReport }) {
  const { status, unit, throughput } = report;
  const amount = (
    <strong>
      {status === 'estimated'
        ? `${intervalText({ ...throughput, mean: throughput.total })} ${perTime(unit)}`
        : throughputText(throughput.total, unit)}
    </strong>
  );
  const claim = <Claim isProved={status === 'optimal'}>{statusText(report)}</Claim>;
  if (report.analysis === 'solve') {
    return (
      <>
        {status === 'optimal' ? 'The best throughput is' : 'The best policy found makes'} {amount}, {claim}
      </>
    );
  }
  const { full } = report;
  const isShareExact = full?.status === 'optimal' && status !== 'estimated';
  return (
    <>
      Keep{' '}
      <strong class="literal">
        <Route text={keptText(report)} />
      </strong>
      : throughput is {amount},{' '}
      {full && (
        <>
          {!isShareExact && 'about '}
          <strong>{percent(throughput.total / full.total)}</strong> of the full system’s,{' '}
        </>
      )}
      {claim}
    </>
  );
}

export function SimulationHeadline({ report: { policy, throughput, unit } }: { report: SimulateReport }) {
  return (
    <>
      Under the <strong>{policy.name}</strong> policy, throughput is{' '}
      <strong>
        {intervalText({ ...throughput, mean: throughput.total })} {perTime(unit)}
      </strong>
      , <Claim isProved={false}>estimated by simulation</Claim>
    </>
  );
}

export function StatesHeadline({ report }: { report: StatesReport }) {
  const { states, deadlock } = report;
  return (
    <>
      Without control the system{' '}
      <strong>{deadlock ? `can deadlock in ${counted(deadlock.trace.length, 'step')}` : 'cannot deadlock'}</strong>; the{' '}
      {report.supervisor} supervisor admits <strong>{count(states.admitted)}</strong> of its{' '}
      {counted(states.reachable, 'state')}, <Claim isProved>counted exactly</Claim>
    </>
  );
}

function keptText({ kept, dropped }: ThinReport): string {
  const total = (graphs: Record<string, Routes>, part: keyof Routes) =>
    Object.values(graphs).reduce((sum, routes) => sum + routes[part].length, 0);
  if (total(dropped, 'stages') + total(dropped, 'edges') === 0) return 'every route';
  const changed = Object.keys(kept).filter((name) => dropped[name].stages.length + dropped[name].edges.length > 0);
  const isAlone = Object.keys(kept).length === 1;
  const named = listed(changed.map((name) => `${listed(pathsOf(kept[name]))}${isAlone ? '' : ` in ${name}`}`));
  if (named.length <= MOST_CHARACTERS_NAMED) return named;
  const parts = (['edges', 'stages'] as const).filter((part) => total(dropped, part) > 0);
  return listed(parts.map((part) => `${total(kept, part)} of ${total(kept, part) + total(dropped, part)} ${part}`));
}
