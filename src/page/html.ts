import type { Job } from '../jobs/job.js';
import type { System } from '../model/system.js';
import type { ReportOf } from '../report/analyses.js';
import { Refusal } from '../runtime/refusal.js';

export interface Finished {
  file: string;
  text: string;
  system: System;
  report: ReportOf;
  /** Still holds the solution. */
  job: Job;
}

export function analysisPage(_finished: Finished): Promise<string> {
  throw Refusal.because('unsupported', 'The results page cannot be saved.');
}
