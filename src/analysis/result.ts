import type { Solved } from '../control/optimise.js';

export interface AnalysisResult<Report> {
  report: Report;
  /** Present after an exact solution, so that later questions need no second solve. */
  solved?: Solved;
}
