import type { Outline, PageResult } from '../../src/report/page.js';
import { routesText, statusText, throughputText, stateText, decisionsText } from '../../src/report/wording.js';
import type { Host } from './host.js';
import { Action } from './parts/action.js';
import { Table } from './parts/table.js';
import { ModelSection } from './sections/model.js';
import { ResourcesSection } from './sections/resources.js';
import { RoutesSection } from './sections/routes.js';
import { studyView } from './studies/view.js';
import type { View } from './view.js';

export function previewView(outline: Outline | null, name: string): View {
  return {
    headline: name,
    sections: outline ? [{ title: 'Routes', content: <RoutesSection outline={outline} /> }] : [],
  };
}

export function resultView(result: PageResult, { isEditor, leftOut }: Host): View {
  const view = reportView(result);
  if (isEditor) return view;
  const model = { title: 'Model', content: <ModelSection text={result.text} leftOut={leftOut} /> };
  return { ...view, sections: [...view.sections, model] };
}

function reportView({ report, outline }: PageResult): View {
  switch (report.analysis) {
    case 'states':
    case 'simulate':
      return previewView(outline, report.analysis);
    case 'solve':
    case 'thin':
      return {
        headline: `${throughputText(report.throughput.total, report.unit)}, ${statusText(report)}`,
        summary: report.analysis === 'thin' && (
          <p>
            Keep {Object.values(report.kept).flatMap(routesText).join(', ')}.{' '}
            {report.full && throughputText(report.full.total, report.unit)}{' '}
            <Action intent={{ kind: 'apply' }}>Apply</Action>
          </p>
        ),
        sections: [
          { title: 'Routes', content: <RoutesSection outline={outline} {...report} /> },
          { title: 'Resources', content: <ResourcesSection resources={report.performance.resources} /> },
          {
            title: 'Policy',
            content: (
              <Table
                title="Policy"
                rows={report.policy.regimes.flatMap(({ table }) => table)}
                columns={[
                  { title: 'State', value: ({ state }) => stateText(state) },
                  { title: 'Decision', value: ({ decisions }) => decisionsText(decisions) },
                ]}
              />
            ),
          },
        ],
      };
    default:
      return studyView(report);
  }
}
