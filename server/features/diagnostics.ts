import type { DocumentValidator, ParseResult } from 'langium';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { examine } from '../../src/language/compile.js';
import type { Model } from '../../src/language/generated/ast.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The command's checks, in place of Langium's own messages. */
export const validator: DocumentValidator = {
  async validateDocument({ parseResult, textDocument }) {
    const { diagnostics } = examine(parseResult as ParseResult<Model>, textDocument.getText());
    return diagnostics.map(({ code, severity, message, line, column, endLine = line, endColumn = column }) => ({
      code,
      message,
      source: 'ras',
      severity: SEVERITIES[severity],
      range: { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } },
    }));
  },
};
