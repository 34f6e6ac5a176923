import type { Outline } from '../../../src/report/page.js';
import type { RunnerUp, ThinReport } from '../../../src/report/thin.js';
import { forFit } from '../../../src/wording/headline.js';
import { intervalText } from '../../../src/wording/simulation.js';
import { money } from '../../../src/wording/money.js';
import { routesOnlyIn } from '../../../src/wording/routes.js';
import { usePage } from '../context.js';
import { Action } from '../parts/action.js';
import { Chips } from '../parts/chips.js';
import { Sentence } from '../parts/message.js';
import { shareColumn, Table } from '../parts/table.js';
import { figureStatusText, jobsPerTime } from '../phrases.js';
import { BudgetCurve } from './curve.js';
import { WorthTables } from './worth.js';

/** Compares the result with other budgets and other selections, and says what each part is worth. */
export function ChoicesSection({ report, outline }: { report: ThinReport; outline: Outline }) {
  const { isEditor } = usePage().host;
  const { curve, runnersUp, omitted = [] } = report;
  return (
    <>
      {curve && <BudgetCurve {...{ curve, report, outline }} />}
      {!curve && !report.estimate && (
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
      <WorthTables report={report} />
      {omitted
        .filter(({ part }) => part !== 'quickest')
        .map(({ reason }) => (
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
  const costColumn = {
    title: 'Cost',
    value: ({ cost = 0 }: RunnerUp) => cost,
    show: ({ cost = 0 }: RunnerUp) => money(cost),
  };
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
        ...(report.cost === undefined ? [] : [costColumn]),
        { title: 'Status', value: ({ throughput }) => figureStatusText(throughput) },
      ]}
    />
  );
}
