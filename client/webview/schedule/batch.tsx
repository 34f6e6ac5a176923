import type { Outline } from '../../../src/report/page.js';
import type { BatchReport } from '../../../src/report/schedule.js';
import { boundText, makespanClaim, simulatedBatchText } from '../../../src/wording/batch.js';
import { counted } from '../../../src/wording/numbers.js';
import { clockOf } from '../../../src/wording/schedule.js';
import { mapSections } from '../map/section.js';
import { Claim } from '../parts/claim.js';
import { RoutesSection } from '../sections/routes.js';
import type { View } from '../view.js';
import { ScheduleSection } from './schedule.js';

export function batchView(report: BatchReport, outline: Outline): View {
  const { schedule, unit, status, makespan, simulated } = report;
  const jobs = Object.values(schedule.jobs).reduce((sum, own) => sum + own);
  const remarks = [
    ...(status === 'optimal' ? [] : [`No schedule is shorter than ${boundText(report)}.`]),
    ...simulatedBatchText(report),
  ];
  return {
    headline: (
      <>
        A batch of {counted(jobs, 'job')} takes <strong>{clockOf(schedule, unit)(makespan)}</strong>,{' '}
        <Claim isProved={status === 'optimal' && !simulated}>{makespanClaim(report)}</Claim>
      </>
    ),
    summary: remarks.length > 0 && <p>{remarks.join(' ')}</p>,
    sections: [
      ...mapSections(outline, report),
      { title: 'Schedule', content: <ScheduleSection {...{ schedule, outline, unit }} /> },
      { title: 'Routes', content: <RoutesSection outline={outline} /> },
    ],
  };
}
