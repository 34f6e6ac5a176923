import type { Outline } from '../../../src/report/page.js';
import type { RunnerUp, ThinReport, Worth } from '../../../src/report/thin.js';
import { forFit } from '../../../src/wording/headline.js';
import { intervalText } from '../../../src/wording/simulation.js';
import { counted, percent } from '../../../src/wording/numbers.js';
import { routesOnlyIn } from '../../../src/wording/routes.js';
import { variationText } from '../../../src/wording/thinning.js';
import { usePage } from '../context.js';
import { Action } from '../parts/action.js';
import { Chips, Route } from '../parts/chips.js';
import { Sentence } from '../parts/message.js';
import { shareColumn, Table } from '../parts/table.js';
import { figureStatusText, jobsPerTime } from '../phrases.js';
import { BudgetCurve } from './curve.js';

/** Compares the result with other budgets and other selections, and says what each part is worth. */
export function ChoicesSection({ report, outline }: { report: ThinReport; outline: Outline }) {
  const { isEditor } = usePage().host;
  const { curve, runnersUp, worth, omitted = [] } = report;
  return (
    <>
      {curve ? (
        <BudgetCurve {...{ curve, report, outline }} />
      ) : (
        <p class="note">
          The best throughput for each budget takes a search of its own
          {isEditor ? (
            '. '
          ) : (
            <>
              : <code>--curve</code> adds it.
            </>
          )}
          <Action
            intent={{ kind: 'analyse', analysis: 'thin', curve: true, ...(report.meetDemand && { meetDemand: true }) }}
          >
            Draw the budget curve
          </Action>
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
  const hasBudget = !report.diagnostics.some(({ code }) => code === 'no-budget');
  if (selections.length === 0)
    return proved && hasBudget ? <p>No other selection uses the budgets to the full.</p> : null;
  const partsColumn = (title: string, parts: (other: RunnerUp) => string[]) => ({
    title,
    value: (other: RunnerUp) => parts(other).join(', '),
    show: (other: RunnerUp) => <Chips parts={parts(other)} />,
  });
  const actualColumn = {
    title: `${jobsPerTime(report.unit)}, simulated with the true times`,
    value: ({ actual }: RunnerUp) => actual?.total ?? null,
    show: ({ actual }: RunnerUp) => (actual ? intervalText({ ...actual, mean: actual.total }) : '–'),
  };
  return (
    <Table<RunnerUp>
      title="Runners-up"
      detail={proved ? 'no other selection comes closer' : 'the best that the search met; others may come closer'}
      rows={selections}
      columns={[
        partsColumn('Keeps', ({ kept }) => routesOnlyIn(kept, [report.kept])),
        partsColumn('In place of', ({ kept }) => routesOnlyIn(report.kept, [kept])),
        ...(report.actual ? [actualColumn] : []),
        { title: jobsPerTime(report.unit) + forFit(report), value: ({ throughput }) => throughput.total },
        shareColumn('Shortfall', ({ shortfall }) => shortfall),
        { title: 'Status', value: ({ throughput }) => figureStatusText(throughput) },
      ]}
    />
  );
}

type Changing = Worth & { change: number };

function WorthTable({ report, worth }: { report: ThinReport; worth: Worth[] }) {
  const { total } = report.throughput;
  const kind = typeof worth[0].part === 'string' ? 'stage' : 'edge';
  const prefix = (process: string) => (Object.keys(report.kept).length > 1 ? `${process}: ` : '');
  const partText = ({ process, part }: Worth) =>
    prefix(process) + (typeof part === 'string' ? part : part.join(' -> '));
  const changeText = (row: Worth) => prefix(row.process) + variationText(row);
  const changing = worth.filter((row): row is Changing => row.change !== null);
  // The edges of one detour come and go together, so they share a row.
  const rows = [...new Map(changing.map((row) => [changeText(row), row])).values()].sort(
    (a, b) => Math.abs(b.change) - Math.abs(a.change),
  );
  const essential = worth.filter(({ change }) => change === null);
  const largest = Math.max(total * 1e-3, ...rows.map(({ change }) => Math.abs(change)));
  const changeBar = ({ change }: Changing) => {
    const share = percent(Math.abs(change) / total);
    return (
      <>
        {share === '0.0%' ? '' : change < 0 ? '−' : '+'}
        {share}
        <span class="meter">
          <span class={change < 0 ? 'loss' : 'gain'} style={{ width: `${(100 * Math.abs(change)) / largest}%` }} />
        </span>
      </>
    );
  };
  return (
    <>
      {rows.length > 0 && (
        <Table<Changing>
          title={`What each ${kind} is worth`}
          detail="budgets aside, largest change first"
          rows={rows}
          pageSize={8}
          columns={[
            { title: 'If you', value: ({ kept }) => (kept ? 'drop' : 'add') },
            {
              title: 'This part',
              value: changeText,
              show: (row) => (
                <span class="literal">
                  <Route text={changeText(row)} />
                </span>
              ),
            },
            { title: jobsPerTime(report.unit) + forFit(report), value: ({ throughput }) => throughput?.total ?? null },
            shareColumn(
              'Change',
              ({ change }) => change / total,
              (_, row) => changeBar(row),
            ),
            { title: 'Status', value: ({ throughput }) => throughput && figureStatusText(throughput) },
          ]}
        />
      )}
      {essential.length > 0 && (
        <details>
          <summary>
            {counted(essential.length, `kept ${kind} is`, `kept ${kind}s are`)} essential: no plan is left without{' '}
            {essential.length > 1 ? 'any one of them' : 'it'}
          </summary>
          <Chips parts={essential.map(partText)} />
        </details>
      )}
    </>
  );
}
