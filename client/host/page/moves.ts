import * as vscode from 'vscode';
import { isSame, tabsOf } from '../layout.js';

/** A file or folder has a new address. Without one, an untitled document was closed without being saved. */
export interface FileMove {
  from: vscode.Uri;
  to?: vscode.Uri;
}

/** The address that a file has after a move. It is undefined if the move concerns neither the file nor its folders. */
export function addressAfter(file: vscode.Uri, from: vscode.Uri, to: vscode.Uri): vscode.Uri | undefined {
  if (isSame(file, from)) return to;
  const isInside = file.toString().startsWith(`${from.toString()}/`);
  return isInside ? vscode.Uri.joinPath(to, file.path.slice(from.path.length)) : undefined;
}

/**
 * Reports renames, Save As, and the saving or closing of untitled documents.
 *
 * VS Code has no event for Save As, so it is known by its two steps. First a document is saved with the text of
 * another one, which is still the active one. Then that other one loses its tab.
 */
export function watchMoves(report: (move: FileMove) => void): vscode.Disposable {
  const { workspace, window } = vscode;
  let copy: (Required<FileMove> & { tabs: number }) | undefined;

  function noteSaved(saved: vscode.TextDocument): void {
    const active = window.activeTextEditor?.document;
    if (!active || active === saved || withoutSpace(active) !== withoutSpace(saved)) return;
    copy = { from: active.uri, to: saved.uri, tabs: tabsOf(active.uri).length };
  }

  function finishSaveAs(): void {
    const move = copy;
    copy = undefined;
    if (move) report(move);
  }

  function noteTabs(): void {
    if (copy && tabsOf(copy.from).length < copy.tabs) finishSaveAs();
  }

  function noteClosed({ uri, isUntitled, isClosed }: vscode.TextDocument): void {
    // A change of language is reported as a closing too, but leaves the document open.
    if (!isUntitled || !isClosed) return;
    if (copy && isSame(copy.from, uri)) finishSaveAs();
    else report({ from: uri });
  }

  /** If the user has turned to a third document, two files merely had the same text. */
  function noteActive(editor: vscode.TextEditor | undefined): void {
    const isInvolved = (uri: vscode.Uri) => !editor || isSame(uri, editor.document.uri);
    if (copy && !isInvolved(copy.from) && !isInvolved(copy.to)) copy = undefined;
  }

  return vscode.Disposable.from(
    workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri: from, newUri: to }) => report({ from, to }))),
    workspace.onDidSaveTextDocument(noteSaved),
    workspace.onDidCloseTextDocument(noteClosed),
    window.onDidChangeActiveTextEditor(noteActive),
    window.tabGroups.onDidChangeTabs(noteTabs),
    window.tabGroups.onDidChangeTabGroups(noteTabs),
  );
}

/** Saving may format a document, which changes only its white space. */
function withoutSpace(document: vscode.TextDocument): string {
  return document.getText().replace(/\s+/g, '');
}
