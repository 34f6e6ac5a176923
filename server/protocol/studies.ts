import type { Refused } from '../../src/report/analyses.js';
import type { Study, StudyReport } from '../../src/report/studies.js';

/** Cancelling the request answers with the points so far. The same sweep then resumes. */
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
  /** What stands after the equals sign. */
  written: string;
  /** Values around the present one, as a sweep takes them. Empty for a calculated parameter. */
  suggestion: string;
}

/** Answers with what is wrong with the values, or null. */
export const CHECK_GRID = 'ras/checkGrid';
export interface CheckGridParams {
  text: string;
  vary: Record<string, string>;
}
