import type { Place } from '../../model/system.js';
import type { Severity } from '../../report/report.js';
import type { Reading } from '../reading.js';

export interface Finding {
  message: string;
  at: Place;
}

export interface Check {
  code: string;
  severity: Severity;
  /** For the manual. */
  explanation: string;
  find(reading: Reading): Iterable<Finding>;
}
