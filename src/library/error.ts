import type { Diagnostic } from '../report/report.js';

/** There is no result. The diagnostics are those that the command would print. */
export class RasError extends Error {
  override readonly name = 'RasError';

  constructor(readonly diagnostics: Diagnostic[]) {
    const { line, column, message } = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
    super(`${line}:${column}: ${message}`);
  }
}
