import type * as vscode from 'vscode';
import { ErrorCodes, LanguageClient, ResponseError, TransportKind } from 'vscode-languageclient/node.js';

/** The library allows two seconds, which is too little on a busy machine. */
const MILLISECONDS_TO_STOP = 15_000;

/** A request went unanswered because the server ended. */
export class ServerEnded extends Error {
  constructor(
    /** The code is `cancelled` if the user asked for the restart. */
    readonly code: 'cancelled' | 'crashed',
    message: string,
  ) {
    super(message);
  }
}

/** The connection to the language server. It tells a restart that the user asked for from a crash. */
export class LanguageServer extends LanguageClient {
  private restarting?: Promise<void>;
  private restarts = 0;

  constructor(context: vscode.ExtensionContext) {
    // The messages go over IPC, because glpk.js may print to standard output.
    const server = { module: context.asAbsolutePath('dist/lib/server.js'), transport: TransportKind.ipc };
    super('ras', 'RAS Studio', server, { documentSelector: [{ language: 'ras' }] });
  }

  override restart(): Promise<void> {
    return (this.restarting ??= this.stopAndStart().finally(() => (this.restarting = undefined)));
  }

  /** Sends a request once any restart is over. Rejects with `ServerEnded` if the server ends before it answers. */
  async request<Result>(method: string, params: object, token?: vscode.CancellationToken): Promise<Result> {
    await this.restarting;
    const { restarts } = this;
    try {
      return await (token ? this.sendRequest<Result>(method, params, token) : this.sendRequest<Result>(method, params));
    } catch (error) {
      if (restarts !== this.restarts)
        throw new ServerEnded('cancelled', 'The analysis was stopped, because the language server was restarted.');
      throw explained(error);
    }
  }

  /** Tells the server something about what it holds. A server that has ended holds nothing, so failure is harmless. */
  notify(method: string, params: object): void {
    this.sendNotification(method, params).catch(() => undefined);
  }

  private async stopAndStart(): Promise<void> {
    if (this.isRunning()) {
      this.restarts++;
      await this.stop(MILLISECONDS_TO_STOP).catch(() => undefined);
    }
    await this.start();
  }
}

function explained(error: unknown): unknown {
  switch (error instanceof ResponseError && error.code) {
    case ErrorCodes.PendingResponseRejected:
      return new ServerEnded(
        'crashed',
        'The analysis stopped unexpectedly, most likely because the machine ran out of memory. Lower the setting `ras.maxMemory`, and try again.',
      );
    case ErrorCodes.ConnectionInactive:
      return new ServerEnded('crashed', 'The language server has stopped. Run “RAS: Restart the language server”.');
    default:
      return error;
  }
}
