import type { JobsAt, MonitorLine, MonitorSet } from '../../../src/report/monitors.js';
import { aboutRoutes, type PageReport } from '../../../src/report/page.js';
import { jobsAtText, monitorsTexts } from '../../../src/wording/monitors.js';
import { count } from '../../../src/wording/numbers.js';
import { NoAnswer, useAnswer } from '../answers.js';
import { useViewState } from '../context.js';
import { Action } from '../parts/action.js';
import { Fold } from '../parts/fold.js';
import { Table } from '../parts/table.js';

/** The search takes some seconds, so it starts only when the reader asks. */
export function MonitorsFold({ report }: { report: PageReport }) {
  const [isOpen, setOpen] = useViewState('monitors open', false);
  return (
    <Fold question="Which constraints would prevent it?" {...{ isOpen, setOpen }}>
      <AskedMonitors report={report} />
    </Fold>
  );
}

function AskedMonitors({ report }: { report: PageReport }) {
  const { answer, refusal } = useAnswer<'monitors'>(aboutRoutes('monitors', report));
  if (answer === undefined) return <NoAnswer refusal={refusal} />;
  if (answer === null)
    return (
      <p class="note">
        There are too many states to work that out here. <code>ras export --to monitors</code> has no such limit.
      </p>
    );
  return (
    <>
      <p>{monitorsTexts(answer).join(' ')}</p>
      <Table<MonitorLine>
        title="Monitors"
        detail="checked against every state"
        rows={answer.monitors}
        columns={[
          { title: 'Weighted sum of the jobs', value: sumText },
          { title: 'At most', value: ({ most }) => most },
        ]}
      />
      {report.analysis === 'thin' ? (
        <p class="note">
          They hold for the routes that are kept, so apply those before you write monitors into the model.
        </p>
      ) : (
        <div class="controls">
          <Action intent={{ kind: 'writeMonitors' }}>Write them into the model</Action>
        </div>
      )}
      <MinimalUnsafe {...answer} />
    </>
  );
}

function MinimalUnsafe({ minimalUnsafe, minimalUnsafeCount }: MonitorSet) {
  const listed = minimalUnsafe.length < minimalUnsafeCount ? `the first ${count(minimalUnsafe.length)} of ` : '';
  return (
    <Table<JobsAt>
      title="Minimal unsafe states"
      detail={`${listed}${count(minimalUnsafeCount)}, each one move from a safe state`}
      rows={minimalUnsafe}
      columns={[
        { title: 'Where the jobs are', value: jobsAtText },
        { title: 'Jobs', value: (state) => state.reduce((sum, { jobs }) => sum + jobs, 0) },
      ]}
    />
  );
}

function sumText({ terms }: MonitorLine): string {
  return terms
    .map(({ process, stage, weight }) => `${weight === 1 ? '' : `${weight}\u00a0×\u00a0`}${process}.${stage}`)
    .join(' + ');
}
