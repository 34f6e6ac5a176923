import type { StudyReport } from '../../../src/report/studies.js';
import type { View } from '../view.js';
import { sensitivityView } from './sensitivity.js';
import { sweepView } from './sweep.js';

export function studyView(report: StudyReport): View {
  return report.analysis === 'sweep' ? sweepView(report) : sensitivityView(report);
}
