import type { Solved } from '../control/optimise.js';
import type { Timetable } from '../cyclic/timetable.js';
import type { Supervisor } from '../logic/supervisors/supervisor.js';
import type { Selection } from '../model/system.js';

export interface AnalysisResult<Report> {
  report: Report;
  /** Present after an exact solution, so that later questions need no second solve. */
  solved?: Solved;
  /** Present in place of `solved` if the answer is a schedule. `selection` is the routes that thinning kept. */
  scheduled?: { supervisor: Supervisor; timetable: Timetable; selection?: Selection };
}
