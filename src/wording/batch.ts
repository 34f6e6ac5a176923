import type { BatchReport } from '../report/schedule.js';
import { counted, percent } from './numbers.js';
import { statusText } from './phrases.js';
import { clockOf } from './schedule.js';

/** "69 min, proved optimal". */
export function makespanText(report: BatchReport): string {
  return `${clockOf(report.schedule, report.unit)(report.makespan)}, ${makespanClaim(report)}`;
}

export function makespanClaim({ status, simulated }: BatchReport): string {
  return `${statusText({ status, approximated: [] })}${simulated ? ' for the mean times only' : ''}`;
}

export function boundText({ bound, schedule, unit }: BatchReport): string {
  return clockOf(schedule, unit)(bound);
}

/** What the order of moves gives if the times are random. Without random times, there is nothing to say. */
export function simulatedBatchText({ simulated, schedule, unit }: BatchReport): string[] {
  if (!simulated) return [];
  const { makespan, percentile95, runs, overstays } = simulated;
  const clock = (time: number) => clockOf(schedule, unit)(time, 4);
  return [
    `The same order of moves takes ${clock(makespan.mean)} on average (95% interval ${clock(makespan.lower)} to ${clock(makespan.upper)}), estimated from ${counted(runs, 'run')}.`,
    `Of these, 95% ended within ${clock(percentile95)}.`,
    ...overstays.map(
      ({ process, stage, share }) => `At ${process}.${stage}, ${percent(share)} of the jobs overstay their wait.`,
    ),
  ];
}
