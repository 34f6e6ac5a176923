import type { StudyReport } from '../../../src/report/studies.js';
import { shownStudy } from '../../../src/wording/studies.js';
import type { View } from '../view.js';
import { sensitivityView } from './sensitivity.js';
import { sweepView } from './sweep.js';

export function studyView(stored: StudyReport): View {
  const report = shownStudy(stored);
  return report.analysis === 'sweep' ? sweepView(report) : sensitivityView(report);
}
