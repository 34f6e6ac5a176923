import type { StudyReport } from '../../../src/report/page.js';
import type { View } from '../view.js';

export function studyView(report: StudyReport): View {
  return { headline: report.analysis, sections: [] };
}
