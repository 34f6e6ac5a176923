import type { ReportOf } from '../src/report/analyses.js';

export type TimedReport = ReportOf<'solve' | 'thin' | 'simulate'>;

export interface Result<Report = TimedReport> {
  /** The text that was analysed. */
  text: string;
  report: Report;
}

/** Keeps each model's last result for the hovers. A result without flows, such as a count of states, is passed over. */
export class Results {
  private readonly byUri = new Map<string, Result>();

  set(uri: string, { text, report }: Result<ReportOf>): void {
    if ('performance' in report) this.byUri.set(uri, { text, report });
  }

  get(uri: string): Result | undefined {
    return this.byUri.get(uri);
  }

  /** Keeps a result under its model's new address. Without a new address, the result is forgotten. */
  move(from: string, to: string | undefined): void {
    const result = this.byUri.get(from);
    this.byUri.delete(from);
    if (result && to) this.byUri.set(to, result);
  }
}
