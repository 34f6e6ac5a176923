import type { ReportOf } from '../src/report/analyses.js';

export type TimedReport = ReportOf<'solve' | 'thin' | 'simulate'>;

export interface Result<Report = TimedReport> {
  /** The text that was analysed. */
  text: string;
  report: Report;
}

/** For hovers: each model's last result that has flows, by the model's URI. */
export class Results {
  private readonly byUri = new Map<string, Result>();

  set(uri: string, { text, report }: Result<ReportOf>): void {
    if ('performance' in report) this.byUri.set(uri, { text, report });
  }

  get(uri: string): Result | undefined {
    return this.byUri.get(uri);
  }

  delete(uri: string): void {
    this.byUri.delete(uri);
  }
}
