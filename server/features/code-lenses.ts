import type { CodeLensProvider } from 'langium/lsp';
import { Range } from 'vscode-languageserver';
import { analysisCommands } from './code-actions.js';

export const codeLenses: CodeLensProvider = {
  provideCodeLens: ({ textDocument }) =>
    analysisCommands(textDocument.uri).map((command) => ({ range: Range.create(0, 0, 0, 0), command })),
};
