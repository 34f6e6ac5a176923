import { count, counted, figure, fraction, percent } from '../../../src/report/numbers.js';
import { intervalText } from '../../../src/report/simulate-wording.js';
import type { SimulateReport } from '../../../src/report/simulate.js';
import type { Operation, SolveReport } from '../../../src/report/solve.js';
import type { StatesReport } from '../../../src/report/states.js';
import type { Routes, ThinReport } from '../../../src/report/thin.js';
import { listed, statusText, supervisorText, throughputText } from '../../../src/report/wording.js';
import { perTime } from '../phrases.js';

/** Longer routes are counted in the first sentence, and named below it. */
const MOST_CHARACTERS_NAMED = 60;

/** An estimate has no use for six digits, and is never a fraction. */
export function totalText(total: number, status: Operation['status']): string {
  if (status === 'estimated') return figure(total, 4);
  const exact = fraction(total);
  return `${figure(total)}${exact ? ` (${exact})` : ''}`;
}

export function OperationHeadline({ report }: { report: SolveReport | ThinReport }) {
  const { status, unit, throughput } = report;
  const amount = (
    <strong>
      {status === 'estimated'
        ? `about ${totalText(throughput.total, status)} ${perTime(unit)}`
        : throughputText(throughput.total, unit)}
    </strong>
  );
  const claim = <span class={`status ${status}`}>{statusText(report)}</span>;
  if (report.analysis === 'solve') {
    return (
      <>
        The {status === 'optimal' ? 'best throughput' : 'throughput of the best policy found'} is {amount}, {claim}.
      </>
    );
  }
  const { full } = report;
  const isShareExact = full?.status === 'optimal' && status !== 'estimated';
  return (
    <>
      Keep <strong class="literal">{keptText(report)}</strong>: throughput is {amount},{' '}
      {full && (
        <>
          {!isShareExact && 'about '}
          <strong>{percent(throughput.total / full.total)}</strong> of the full system’s,{' '}
        </>
      )}
      {claim}.
    </>
  );
}

export function SimulationHeadline({ report: { policy, throughput, unit } }: { report: SimulateReport }) {
  return (
    <>
      Under the policy <strong>{policy.name}</strong>, throughput is{' '}
      <strong>
        {intervalText({ ...throughput, mean: throughput.total })} {perTime(unit)}
      </strong>
      , <span class="status">estimated by simulation</span>.
    </>
  );
}

export function StatesHeadline({ report }: { report: StatesReport }) {
  const { states, deadlock } = report;
  return (
    <>
      Without control the system{' '}
      <strong>{deadlock ? `can deadlock in ${counted(deadlock.trace.length, 'step')}` : 'cannot deadlock'}</strong>; the
      supervisor {supervisorText(report)} admits <strong>{count(states.admitted)}</strong> of its{' '}
      {counted(states.reachable, 'state')}, <span class="status optimal">counted exactly</span>.
    </>
  );
}

function keptText({ kept, dropped }: ThinReport): string {
  const total = (graphs: Record<string, Routes>, part: keyof Routes) =>
    Object.values(graphs).reduce((sum, routes) => sum + routes[part].length, 0);
  if (total(dropped, 'stages') + total(dropped, 'edges') === 0) return 'every route';
  const changed = Object.keys(kept).filter((name) => dropped[name].stages.length + dropped[name].edges.length > 0);
  const isAlone = Object.keys(kept).length === 1;
  const named = listed(changed.map((name) => `${listed(chainsOf(kept[name]))}${isAlone ? '' : ` in ${name}`}`));
  if (named.length <= MOST_CHARACTERS_NAMED) return named;
  const parts = (['edges', 'stages'] as const).filter((part) => total(dropped, part) > 0);
  return listed(parts.map((part) => `${total(kept, part)} of ${total(kept, part) + total(dropped, part)} ${part}`));
}

/** The edges joined into chains as a `route` line writes them, and the stages that no edge mentions. */
export function chainsOf({ stages, edges }: Routes): string[] {
  const left = [...edges];
  const chains: string[][] = [];
  while (left.length > 0) {
    const first = Math.max(
      0,
      left.findIndex(([from]) => !left.some(([, to]) => to === from)),
    );
    const chain = [left[first][0]];
    for (let next = first; next >= 0; next = left.findIndex(([from]) => from === chain.at(-1))) {
      chain.push(left.splice(next, 1)[0][1]);
    }
    chains.push(chain);
  }
  const mentioned = new Set(edges.flat());
  return [...chains.map((chain) => chain.join(' -> ')), ...stages.filter((stage) => !mentioned.has(stage))];
}
