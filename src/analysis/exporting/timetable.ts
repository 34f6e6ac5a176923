import { timetableCsv } from '../../export/timetable-csv.js';
import { firstRandomTime } from '../../model/constructs.js';
import { producingPlant } from '../../plant/plant.js';
import { requireTimes } from '../../plant/times.js';
import { Refusal } from '../../runtime/refusal.js';
import { solveBySchedule } from '../schedule.js';
import type { Subject } from './subject.js';

/** One cycle of the best schedule, as CSV. */
export function timetableText(subject: Subject): string {
  const { system, options, environment } = subject;
  requireTimes(system);
  const random = firstRandomTime(system);
  if (random) {
    const advice =
      'Make every time fixed, as `times fixed` does, or use `batch --csv`, which takes times at their means.';
    throw Refusal.because(
      'unsupported',
      `There is no timetable, because \`${random.name}\` has a random time. ${advice}`,
      random.at,
    );
  }
  const { report, scheduled } = solveBySchedule(producingPlant(system), options, environment);
  subject.diagnostics.push(...report.diagnostics);
  subject.used = scheduled?.supervisor.choice;
  return timetableCsv(report);
}
