import { CodeLensRefreshRequest, type Connection } from 'vscode-languageserver';
import { diagnosticsOf } from './features/diagnostics.js';
import type { RasServices } from './services.js';

/** Tells the editor what the explorer finds. The other features only answer requests. */
export function serveAuthoring(connection: Connection, { shared, Explorer: explorer }: RasServices): void {
  let canRefreshLenses = false;
  shared.lsp.LanguageServer.onInitialize(({ capabilities }) => {
    canRefreshLenses = capabilities.workspace?.codeLens?.refreshSupport === true;
  });
  explorer.followEdits();
  explorer.onChange((model) => {
    void connection.sendDiagnostics({ uri: model.uri, diagnostics: diagnosticsOf(model, explorer.about(model)) });
    if (canRefreshLenses) connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  });
}
