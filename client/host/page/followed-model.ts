import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { PageState, RunResult } from '../../messages.js';
import { isSame, tabsOf } from '../layout.js';

const MILLISECONDS_AFTER_A_CHANGE = 200;
/** The scheme of an address that no document has. */
const DETACHED = 'ras-detached';

/**
 * The model that a page is about. It is the one owner of the page's identity and freshness: nothing else keeps
 * the model's address, or compares its text with a result's.
 */
export class FollowedModel implements vscode.Disposable {
  private readonly reads = new vscode.EventEmitter<string | undefined>();
  private readonly moves = new vscode.EventEmitter<vscode.Uri>();
  private readonly subscriptions: vscode.Disposable[];
  private watcher?: vscode.Disposable;
  private timer?: NodeJS.Timeout;
  private text: string | undefined;
  private isGone = false;

  /** Fires with the text whenever it has been read, and with nothing if the model is gone. */
  readonly onDidRead = this.reads.event;
  /** Fires with the former address. */
  readonly onDidMove = this.moves.event;

  constructor(private address: vscode.Uri) {
    const { workspace, window } = vscode;
    this.text = this.openDocument()?.getText();
    this.subscriptions = [
      this.reads,
      this.moves,
      workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && this.noteChangeOf(document.uri),
      ),
      // A model that was closed may have been changed on disk meanwhile.
      workspace.onDidOpenTextDocument(({ uri }) => this.noteChangeOf(uri)),
      // A watcher hears nothing when a folder above its file is deleted.
      workspace.onDidDeleteFiles(() => this.readSoon()),
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        for (const { input } of closed) if (input instanceof vscode.TabInputText) this.noteChangeOf(input.uri);
      }),
    ];
    this.watch();
  }

  get uri(): vscode.Uri {
    return this.address;
  }

  get name(): string {
    return posix.basename(this.address.path);
  }

  get isDetached(): boolean {
    return this.address.scheme === DETACHED;
  }

  /** How a result stands to the text that was last read, or to the given one. */
  freshnessOf(result: RunResult | null, text = this.text): PageState['freshness'] {
    if (text === undefined) return this.isGone ? 'gone' : 'changed';
    return text === result?.text ? 'current' : text === result?.appliedText ? 'applied' : 'changed';
  }

  /** Reads the model again. Gives nothing if it has been deleted, or was closed without ever being saved. */
  async read(): Promise<vscode.TextDocument | undefined> {
    clearTimeout(this.timer);
    const { address } = this;
    const document = (await this.exists())
      ? await vscode.workspace.openTextDocument(address).then(undefined, () => undefined)
      : undefined;
    if (address !== this.address) return this.read();
    this.text = document?.getText();
    this.isGone = !document;
    this.reads.fire(this.text);
    return document;
  }

  /** Like `read`, but rejects with a message for the user if the model is gone. */
  async document(): Promise<vscode.TextDocument> {
    const document = await this.read();
    if (!document) throw new Error(`${this.name} is no longer there. It has been closed, moved or deleted.`);
    return document;
  }

  moveTo(address: vscode.Uri): void {
    const former = this.address;
    this.address = address;
    this.watch();
    this.moves.fire(former);
    void this.read();
  }

  /** Gives up the address for good, because it now means another model, or soon may. */
  detach(): void {
    this.moveTo(this.address.with({ scheme: DETACHED, fragment: randomUUID() }));
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const subscription of [...this.subscriptions, this.watcher]) subscription?.dispose();
  }

  private openDocument(): vscode.TextDocument | undefined {
    return vscode.workspace.textDocuments.find(({ uri }) => isSame(uri, this.address));
  }

  /** Opening the document is no test: VS Code would create an untitled one, and remembers deleted files for a while. */
  private async exists(): Promise<boolean> {
    if (this.isDetached) return false;
    if (tabsOf(this.address).length > 0) return true;
    if (this.address.scheme === 'untitled') return this.openDocument() !== undefined;
    return vscode.workspace.fs.stat(this.address).then(
      () => true,
      (error: vscode.FileSystemError) => error.code !== 'FileNotFound',
    );
  }

  /** Watches the whole folder, because the file's name might be read as a pattern. */
  private watch(): void {
    this.watcher?.dispose();
    if (vscode.workspace.fs.isWritableFileSystem(this.address.scheme) === undefined) return;
    const folder = new vscode.RelativePattern(vscode.Uri.joinPath(this.address, '..'), '*');
    const watcher = (this.watcher = vscode.workspace.createFileSystemWatcher(folder));
    for (const listen of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
      listen((uri) => this.noteChangeOf(uri));
  }

  private noteChangeOf(uri: vscode.Uri): void {
    if (isSame(uri, this.address)) this.readSoon();
  }

  private readSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.read(), MILLISECONDS_AFTER_A_CHANGE);
  }
}
