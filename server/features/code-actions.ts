import type { CodeActionProvider } from 'langium/lsp';
import type { Command } from 'vscode-languageserver';

export function analysisCommands(uri: string): Command[] {
  return [
    { title: 'Thin routes', command: 'ras.thin', arguments: [uri] },
    { title: 'Maximize throughput', command: 'ras.solve', arguments: [uri] },
  ];
}

export const codeActions: CodeActionProvider = {
  getCodeActions: ({ textDocument }) =>
    analysisCommands(textDocument.uri).map((command) => ({ title: command.title, command })),
};
