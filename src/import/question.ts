import type { SourceRange } from '../model/system.js';
import type { ImportQuestion } from '../report/import.js';
import type { Diagnostic } from '../report/report.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';

/** How an option settles what a file leaves open. The editor asks the question, and the command names its flags. */
export interface Remedy {
  question: ImportQuestion;
  /** A sentence that is added to the message outside the editor. No other message may name a flag. */
  flagAdvice: string;
}

export interface ImportFinding {
  diagnostic: Diagnostic;
  remedy?: Remedy;
}

/** A refusal that an option would settle. */
export class OpenQuestion extends Refusal {
  constructor(
    code: string,
    message: string,
    readonly remedy: Remedy,
    at?: SourceRange,
  ) {
    super([diagnostic('error', code, message, at)]);
  }
}
