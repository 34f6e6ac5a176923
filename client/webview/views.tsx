import type { Outline, PageResult } from '../../src/report/page.js';
import type { SimulateReport } from '../../src/report/simulate.js';
import type { SolveReport } from '../../src/report/solve.js';
import type { StatesReport } from '../../src/report/states.js';
import type { ThinReport } from '../../src/report/thin.js';
import { constraintsCostText } from '../../src/wording/deadlock.js';
import { counted } from '../../src/wording/numbers.js';
import { listed } from '../../src/wording/phrases.js';
import { BehaviourSection } from './behaviour/behaviour.js';
import type { Host } from './host.js';
import { LeadTimeSection } from './lead-time/section.js';
import { mapSections } from './map/section.js';
import { Action } from './parts/action.js';
import { PolicySection } from './policy/policy.js';
import { ChoicesSection } from './sections/choices.js';
import { DetailsSection } from './sections/details.js';
import { OperationHeadline, SimulationHeadline, StatesHeadline } from './sections/headline.js';
import { ModelSection, Overrides } from './sections/model.js';
import { MeetDemand } from './sections/meet-demand.js';
import { ResourcesSection } from './sections/resources.js';
import { RoutesSection } from './sections/routes.js';
import { Selection } from './sections/selection.js';
import { SimulatedPolicySection } from './sections/simulated.js';
import { KeyFigures, StateCounts } from './sections/summary.js';
import { studyView } from './studies/view.js';
import type { View } from './view.js';
import { batchView } from './schedule/batch.js';
import { ScheduleSection } from './schedule/schedule.js';
import { WaitsSection } from './sections/waits.js';

export function previewView(outline: Outline | null): View {
  if (!outline) return { headline: 'There is nothing to draw yet.', sections: [] };
  const { processes, resources, layout } = outline;
  const zones = layout?.zones.length ?? 0;
  const places = [
    ...(zones > 0 ? [counted(zones, 'zone')] : []),
    ...(zones === 0 || resources.length > zones ? [counted(resources.length - zones, 'resource')] : []),
  ];
  const stages = processes.reduce((sum, process) => sum + process.stages.length, 0);
  return {
    headline: `${counted(processes.length, 'process', 'processes')} with ${counted(stages, 'stage')}, on ${listed(places)}.`,
    summary: (
      <div class="controls">
        <Action intent={{ kind: 'analyse', analysis: 'thin' }} isPrimary>
          Thin routes
        </Action>
        <Action intent={{ kind: 'analyse', analysis: 'solve' }}>Maximize throughput</Action>
        <Action intent={{ kind: 'analyse', analysis: 'simulate' }}>Simulate</Action>
        <Action intent={{ kind: 'analyse', analysis: 'states' }}>Count states</Action>
      </div>
    ),
    sections: [...mapSections(outline), { title: 'Routes', content: <RoutesSection outline={outline} /> }],
  };
}

export function resultView(result: PageResult, { isEditor, leftOut, set }: Host): View {
  const view = reportView(result);
  if (isEditor) return view;
  const model = { title: 'Model', content: <ModelSection text={result.text} leftOut={leftOut} /> };
  const summary = (
    <>
      {view.summary}
      <Overrides set={set} />
    </>
  );
  return { ...view, summary, sections: [...view.sections, model] };
}

function reportView({ report, outline }: PageResult): View {
  switch (report.analysis) {
    case 'states':
      return statesView(report, outline);
    case 'batch':
      return batchView(report, outline);
    case 'solve':
    case 'thin':
    case 'simulate':
      return timedView(report, outline);
    default:
      return studyView(report);
  }
}

function statesView(report: StatesReport, outline: Outline): View {
  return {
    headline: <StatesHeadline report={report} />,
    summary: <StateCounts report={report} />,
    sections: [
      { title: 'Behaviour', content: <BehaviourSection report={report} outline={outline} /> },
      ...mapSections(outline, report),
      { title: 'Routes', content: <RoutesSection outline={outline} /> },
    ],
  };
}

function timedView(report: SolveReport | ThinReport | SimulateReport, outline: Outline): View {
  const { performance, unit } = report;
  const thinning = report.analysis === 'thin' ? report : undefined;
  const constraintsCost = report.analysis !== 'simulate' && constraintsCostText(report);
  const [schedule, waits] = report.analysis === 'simulate' ? [undefined, report.waits] : [report.schedule, undefined];
  // The list of kept and dropped paths is long, and the map says the same at a glance, so the map comes first.
  const selection = thinning && <Selection report={thinning} />;
  const hasPaths = thinning?.lanes !== undefined;
  const sections = [
    {
      title: 'Lead time',
      content: report.analysis === 'simulate' && report.leadTime && (
        <LeadTimeSection report={report} leadTime={report.leadTime} />
      ),
    },
    ...mapSections(outline, report),
    { title: 'Selection', content: hasPaths && selection },
    { title: 'Schedule', content: schedule && <ScheduleSection {...{ schedule, outline, unit }} /> },
    { title: 'Waits', content: waits && <WaitsSection {...{ waits, unit }} /> },
    { title: 'Routes', content: <RoutesSection {...{ outline, performance, unit }} kept={thinning?.kept} /> },
    {
      title: 'Resources',
      content: performance.resources.length > 0 && (
        <ResourcesSection resources={performance.resources} status={report.status} outline={outline} />
      ),
    },
    { title: 'Choices', content: thinning && <ChoicesSection report={thinning} outline={outline} /> },
    { title: 'Policy', content: policyOf(report) },
    { title: 'Behaviour', content: <BehaviourSection report={report} outline={outline} /> },
    { title: 'Details', content: <DetailsSection report={report} /> },
  ];
  return {
    headline:
      report.analysis === 'simulate' ? (
        <SimulationHeadline report={report} />
      ) : (
        <OperationHeadline report={report} outline={outline} />
      ),
    summary: (
      <>
        <KeyFigures report={report} />
        {constraintsCost && <p>{constraintsCost}</p>}
        {!hasPaths && selection}
        {report.analysis !== 'simulate' && <MeetDemand report={report} />}
      </>
    ),
    sections: sections.filter(({ content }) => content),
  };
}

function policyOf(report: SolveReport | ThinReport | SimulateReport) {
  if (report.analysis === 'simulate') return <SimulatedPolicySection {...report} />;
  return report.estimate ? (
    <SimulatedPolicySection {...report.estimate} unit={report.unit} />
  ) : (
    !report.schedule && <PolicySection report={report} />
  );
}
