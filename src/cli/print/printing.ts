import type { Outline } from '../../report/page.js';

export const SCREEN_LINES = 30;

/** What printing needs besides the report. */
export interface Printing {
  outline: Outline;
  /** Without details, only the answer and the rules are printed, so that they fit on one screen. */
  hasDetails: boolean;
}

/** Ends the short output by saying what it leaves out. */
export function detailsHint(subjects: string): string[] {
  return ['', `\`--details\` adds ${subjects}.`];
}
