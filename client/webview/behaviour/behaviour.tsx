import type { ReportOf } from '../../../src/report/analyses.js';
import { aboutRoutes, hasExactPolicy, type Outline, type PageAnalysis } from '../../../src/report/page.js';
import { NoAnswer, useAnswer } from '../answers.js';
import type { Unit } from '../phrases.js';
import { DeadlockReplay } from './deadlock.js';
import { Diagram } from './diagram.js';
import { MonitorsFold } from './monitors.js';
import { Stretch } from './stretch.js';

interface Props {
  report: ReportOf<Exclude<PageAnalysis, 'batch'>>;
  outline: Outline;
}

export function BehaviourSection({ report, outline }: Props) {
  const trace = report.analysis === 'simulate' ? report.trace : 'estimate' in report && report.estimate?.trace;
  return (
    <>
      {hasExactPolicy(report) && <AskedStretch outline={outline} unit={report.unit} />}
      {report.analysis !== 'states' && trace && <Stretch trace={trace} outline={outline} unit={report.unit} />}
      <h3>The way into deadlock</h3>
      {report.analysis === 'states' ? (
        <>
          <DeadlockReplay deadlock={report.deadlock} outline={outline} />
          {report.states.safe < report.states.reachable && <MonitorsFold report={report} />}
        </>
      ) : (
        <AskedDeadlock report={report} outline={outline} />
      )}
      <AskedDiagram report={report} />
    </>
  );
}

function AskedStretch({ outline, unit }: { outline: Outline; unit: Unit }) {
  const { answer, refusal } = useAnswer({ kind: 'stretch' });
  return answer ? <Stretch trace={answer} outline={outline} unit={unit} /> : <NoAnswer refusal={refusal} />;
}

function AskedDeadlock({ report, outline }: Props) {
  const { answer, refusal } = useAnswer<'deadlock'>(aboutRoutes('deadlock', report));
  if (!answer) return <NoAnswer refusal={refusal} />;
  const kept = report.analysis === 'thin' ? report.kept : undefined;
  if (answer.deadlock || answer.isConclusive)
    return (
      <>
        <DeadlockReplay deadlock={answer.deadlock} {...{ outline, kept }} />
        {answer.deadlock && <MonitorsFold report={report} />}
      </>
    );
  return (
    <p>None was found, but there were too many states to look at all. The supervisor prevents any that there is.</p>
  );
}

function AskedDiagram({ report }: Pick<Props, 'report'>) {
  const { answer, refusal } = useAnswer<'diagram'>(aboutRoutes('diagram', report));
  if (answer === null)
    return <p class="note">There is no state diagram, since this system has too many states to draw.</p>;
  return answer ? <Diagram diagram={answer} /> : <NoAnswer refusal={refusal} />;
}
