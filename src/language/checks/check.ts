import type { Place } from '../../model/system.js';
import type { Severity } from '../../report/report.js';
import type { Fix } from '../edits.js';
import type { Reading } from '../reading.js';

export interface Finding {
  message: string;
  at: Place;
  /** The likeliest first. They are worked out only when asked for. */
  fixes?(): Fix[];
}

export interface Check {
  code: string;
  severity: Severity;
  /** What it marks has no effect, so an editor may fade it. */
  marksUnused?: boolean;
  /** For the manual. */
  explanation: string;
  find(reading: Reading): Iterable<Finding>;
}
