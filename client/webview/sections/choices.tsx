import { figure, percent } from '../../../src/report/numbers.js';
import type { Routes, RunnerUp, ThinReport, Worth } from '../../../src/report/thin.js';
import { routesText } from '../../../src/report/wording.js';
import { Action } from '../parts/action.js';
import { Sentence } from '../parts/message.js';
import { Table } from '../parts/table.js';
import { perTime, STATUS_WORDS } from '../phrases.js';
import { BudgetCurve } from './curve.js';

/** What the result stands against: other budgets, other selections, and each part on its own. */
export function ChoicesSection({ report }: { report: ThinReport }) {
  const { curve, runnersUp, worth, omitted = [] } = report;
  return (
    <>
      {curve ? (
        <BudgetCurve curve={curve} report={report} />
      ) : (
        <p class="note">
          The throughput for every budget takes a search for each, so it is found on request (<code>--curve</code>).{' '}
          <Action intent={{ kind: 'analyse', analysis: 'thin', curve: true }}>Draw the budget curve</Action>
        </p>
      )}
      {runnersUp && <RunnersUp report={report} {...runnersUp} />}
      {worth && worth.length > 0 && <WorthTable report={report} worth={worth} />}
      {omitted.map(({ reason }) => (
        <p class="note">
          <Sentence text={reason} />
        </p>
      ))}
    </>
  );
}

function RunnersUp({ report, proved, selections }: { report: ThinReport; proved: boolean; selections: RunnerUp[] }) {
  if (selections.length === 0) return proved ? <p>No other selection uses the budgets to the full.</p> : null;
  const partsColumn = (title: string, parts: (other: RunnerUp) => string[]) => ({
    title,
    value: (other: RunnerUp) => parts(other).join(', '),
    show: (other: RunnerUp) => (
      <span class="chips">
        {parts(other).map((part) => (
          <span class="chip literal">{part} </span>
        ))}
      </span>
    ),
  });
  return (
    <Table
      title="Runners-up"
      detail={proved ? 'no other selection comes closer' : 'the best that the search met; others may come closer'}
      rows={selections}
      columns={[
        partsColumn('Keeps', ({ kept }) => partsOnlyIn(kept, report.kept)),
        partsColumn('In place of', ({ kept }) => partsOnlyIn(report.kept, kept)),
        { title: `Jobs ${perTime(report.unit)}`, value: ({ throughput }) => throughput.total },
        { title: 'Shortfall', value: ({ shortfall }) => shortfall, show: ({ shortfall }) => percent(shortfall) },
        { title: 'Status', value: ({ throughput }) => STATUS_WORDS[throughput.status] },
      ]}
    />
  );
}

function partsOnlyIn(these: Record<string, Routes>, those: Record<string, Routes>): string[] {
  const names = Object.keys(these);
  return names.flatMap((name) => {
    const shared = new Set(routesText(those[name]));
    const own = routesText(these[name]).filter((part) => !shared.has(part));
    return names.length > 1 ? own.map((part) => `${name}: ${part}`) : own;
  });
}

function WorthTable({ report, worth }: { report: ThinReport; worth: Worth[] }) {
  const { total } = report.throughput;
  const size = ({ change }: Worth) => (change === null ? -1 : Math.abs(change));
  const largest = Math.max(...worth.map(size), total * 1e-3);
  const partText = ({ part }: Worth) => (typeof part === 'string' ? part : part.join(' -> '));
  const changeBar = ({ change }: Worth) => {
    if (change === null) return 'no plan left';
    const share = percent(Math.abs(change) / total);
    return (
      <>
        {share === '0.0%' ? '' : change < 0 ? '−' : '+'}
        {share}
        <span class="meter">
          <span class={change < 0 ? 'loss' : 'gain'} style={{ width: `${(50 * Math.abs(change)) / largest}%` }} />
        </span>
      </>
    );
  };
  return (
    <Table
      title={`What each ${typeof worth[0].part === 'string' ? 'stage' : 'edge'} is worth`}
      detail="budgets aside, largest change first"
      rows={worth.toSorted((a, b) => size(b) - size(a))}
      columns={[
        { title: 'Process', value: ({ process }) => process },
        {
          title: 'Part',
          value: partText,
          show: (row) => (
            <>
              <span class="literal">{partText(row)}</span>
              {routesText(row.along).length > 0 && (
                <div class="note literal">with {routesText(row.along).join(', ')}</div>
              )}
            </>
          ),
        },
        { title: 'If it is', value: ({ kept }) => (kept ? 'dropped' : 'added') },
        { title: 'Change', value: ({ change }) => change && change / total, show: changeBar },
        {
          title: `Jobs ${perTime(report.unit)}`,
          value: ({ throughput }) => throughput?.total ?? null,
          show: ({ throughput }) => (throughput ? figure(throughput.total, 4) : '–'),
        },
        { title: 'Status', value: ({ throughput }) => throughput && STATUS_WORDS[throughput.status] },
      ]}
    />
  );
}
