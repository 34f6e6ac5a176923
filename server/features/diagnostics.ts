import type { DocumentValidator } from 'langium';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Problem } from '../../src/language/compile.js';
import type { Explored, Explorer } from '../explorer.js';
import { OpenModel } from '../open-model.js';
import { rangeAt } from '../ranges.js';
import { deadlockMarks } from './deadlock.js';
import { dimmed } from './dimming.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** Validates with the same checks as `ras check`, in place of Langium's own. */
export function validator(explorer: Explorer): DocumentValidator {
  return {
    async validateDocument(document) {
      const model = OpenModel.of(document);
      return diagnosticsOf(model, explorer.about(model));
    },
  };
}

export function diagnosticsOf(model: OpenModel, { deadlock }: Explored): Diagnostic[] {
  return [
    ...model.examination.problems.map(markOf),
    ...dimmed(model.reading),
    ...(deadlock && model.system ? deadlockMarks(model.system, deadlock) : []),
  ];
}

export function markOf({ diagnostic, marksUnused }: Problem): Diagnostic {
  const { code, message, severity } = diagnostic;
  return {
    code,
    message,
    source: 'ras',
    severity: SEVERITIES[severity],
    range: rangeAt(diagnostic),
    ...(marksUnused && { tags: [DiagnosticTag.Unnecessary] }),
  };
}
