import type { SourceRange } from '../../model/system.js';
import type { Severity } from '../../report/report.js';
import type { Fix } from '../edits.js';
import type { Reading } from '../reading.js';

export interface CheckFinding {
  message: string;
  at: SourceRange;
  /** The likeliest first. They are worked out only when asked for. */
  fixes?(): Fix[];
}

export interface Check {
  code: string;
  severity: Severity;
  /** What it marks has no effect, so an editor may fade it. */
  marksUnused?: boolean;
  /** It is about the writing, so it also reports on text that was left out of the tree. */
  isSyntactic?: boolean;
  /** For docs/diagnostics.md, which shows each example with the message and the fixes that it gets. */
  explanation: string;
  examples: string[];
  find(reading: Reading): Iterable<CheckFinding>;
}
