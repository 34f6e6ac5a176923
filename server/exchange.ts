import type { LangiumSharedServices } from 'langium/lsp';
import type { Connection } from 'vscode-languageserver';

export function serveExchange(_connection: Connection, _shared: LangiumSharedServices): void {}
