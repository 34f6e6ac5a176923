import { fork } from 'node:child_process';
import { createMessageConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node.js';

/** The built server, spoken to as an editor does. */
export async function startServer(file = 'dist/lib/server.js', execArgv = []) {
  const server = fork(file, ['--node-ipc'], { execArgv });
  const connection = createMessageConnection(new IPCMessageReader(server), new IPCMessageWriter(server));
  const published = new Map();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    published.get(uri)?.push(diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});

  function open(text, uri = `untitled:Untitled-${published.size + 1}`) {
    const textDocument = { uri };
    const history = [];
    let version = 1;
    published.set(uri, history);
    void connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'ras', version, text },
    });
    const request = (name, params) => connection.sendRequest(`textDocument/${name}`, { textDocument, ...params });
    return {
      uri,
      history,
      request,
      marks: () => history.at(-1)?.filter(({ code }) => code === 'deadlock'),
      size: async () =>
        (await request('codeLens')).find(({ command }) => command.command === 'ras.states').command.title,
      change: (text) =>
        connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: ++version },
          contentChanges: [{ text }],
        }),
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
      solve: (options = {}) =>
        connection.sendRequest('ras/analyse', { run: uri, uri, text, analysis: 'solve', options }),
    };
  }

  function stop() {
    connection.dispose();
    server.kill();
  }

  return { connection, open, stop };
}
