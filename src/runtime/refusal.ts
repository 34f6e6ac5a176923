import type { SourceRange } from '../model/system.js';
import type { Diagnostic, Severity } from '../report/report.js';

const START: SourceRange = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function diagnostic(severity: Severity, code: string, message: string, at: SourceRange = START): Diagnostic {
  return { code, severity, message, ...at };
}

/** Ends an analysis without a result, for a reason that the user can act on. */
export class Refusal extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0].message);
  }

  static because(code: string, message: string, at?: SourceRange): Refusal {
    return new Refusal([diagnostic('error', code, message, at)]);
  }
}

/** The exact answer does not fit in the memory allowed. */
export class TooLarge extends Refusal {
  /** @param reason One sentence that states the size. The advice is added here. */
  constructor(readonly reason: string) {
    const advice =
      'Allow more memory, lower a capacity, give the processes a `limit`, or `drop` routes that you do not need.';
    super([diagnostic('error', 'too-large', `${reason} ${advice}`)]);
  }
}

export type Interruption = 'time-limit' | 'cancelled';

/** Time ran out, or the user cancelled, before there was any result. */
export class Interrupted extends Refusal {
  constructor(
    readonly reason: Interruption,
    message?: string,
  ) {
    const cause = reason === 'cancelled' ? 'The analysis was cancelled' : 'The time limit was reached';
    super([diagnostic('error', reason, message ?? `${cause} before there was any result.`)]);
  }
}

/** The solver cannot give a policy in time, but the model is small enough for a quick simulation. */
export class Unfinished extends Interrupted {}
