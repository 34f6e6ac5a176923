import type { SourceRange } from '../model/system.js';
import type { ImportQuestion } from '../report/import.js';
import { diagnostic, Refusal } from '../runtime/refusal.js';

/** A refusal that an option would settle. The message names the flag; the editor asks the question instead. */
export class OpenQuestion extends Refusal {
  constructor(
    code: string,
    message: string,
    readonly question: ImportQuestion,
    at?: SourceRange,
  ) {
    super([diagnostic('error', code, message, at)]);
  }
}
