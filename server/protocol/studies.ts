import type { Refused } from '../../src/report/analyses.js';
import type { Study, StudyReport } from '../../src/report/studies.js';

/** Runs a study. If it is cancelled, it answers with the points so far, and the same sweep later goes on from there. */
export const STUDY = 'ras/study';
export interface StudyParams {
  /** Progress is reported under this id. */
  run: string;
  study: Study;
}
export type StudyResult = StudyReport | Refused;

export const PARAMETERS = 'ras/parameters';
export interface ParametersParams {
  text: string;
}
export interface ParameterOffer {
  name: string;
  /** This is the text after the equals sign. */
  written: string;
  /** Suggests values around the present one, written as a sweep takes them. It is empty for a calculated parameter. */
  suggestion: string;
}

/** Answers with a message that says what is wrong with a sweep's values, or with null if they can be read. */
export const CHECK_GRID = 'ras/checkGrid';
export interface CheckGridParams {
  text: string;
  vary: Record<string, string>;
}
