import { timetableCsv } from '../../export/timetable-csv.js';
import { firstRandomPart } from '../../model/constructs.js';
import { requireTimes } from '../../plant/times.js';
import { Refusal } from '../../runtime/refusal.js';
import type { Subject } from './subject.js';

/** One cycle of the best schedule, as CSV. */
export function timetableText(subject: Subject): string {
  const { system } = subject;
  requireTimes(system);
  const random = firstRandomPart(system);
  if (random) {
    const advice =
      'Make every time fixed, as `times fixed` does, or use `batch --csv`, which takes times at their means.';
    throw Refusal.because(
      'unsupported',
      `There is no timetable, because \`${random.name}\` has ${random.has}. ${advice}`,
      random.at,
    );
  }
  return timetableCsv(subject.scheduled().operation);
}
