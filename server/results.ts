import type { ReportOf } from '../src/report/analyses.js';

export interface Result {
  /** The text that was analysed. */
  text: string;
  report: ReportOf;
}

/** The last result for each model, by its URI. */
export class Results {
  private readonly byUri = new Map<string, Result>();

  set(uri: string, result: Result): void {
    this.byUri.set(uri, result);
  }

  delete(uri: string): void {
    this.byUri.delete(uri);
  }

  /** Undefined if the text has changed since. */
  current(uri: string, text: string): ReportOf | undefined {
    const result = this.byUri.get(uri);
    return result?.text === text ? result.report : undefined;
  }
}
