import type { SourceRange, System } from '../../model/system.js';
import type { Severity } from '../../report/report.js';
import type { Fix } from '../edits.js';
import type { Reading } from '../reading.js';

export interface CheckFinding {
  message: string;
  at: SourceRange;
  /** Returns the fixes, with the likeliest first. It is called only when an editor asks for them. */
  fixes?(): Fix[];
}

export interface Check {
  code: string;
  severity: Severity;
  /** The text that this check marks has no effect, so an editor may fade it. */
  marksUnused?: boolean;
  /** The check is about syntax, so it also reports on text that was left out of the tree. */
  isSyntactic?: boolean;
  /**
   * The explanation and the examples go into docs/diagnostics.md, with the message and fixes that each example gets.
   */
  explanation: string;
  examples: string[];
  find?(reading: Reading): Iterable<CheckFinding>;
  /** This runs only if no `find` has found an error, so that there is a system to look at. */
  findInSystem?(system: System, reading: Reading): Iterable<CheckFinding>;
}
