import * as vscode from 'vscode';

/** Asks where to save a file, starting beside the model. The dialog itself asks before it replaces a file. */
export async function askWhereToSave(
  model: vscode.Uri,
  fileName: string,
  options: vscode.SaveDialogOptions,
): Promise<vscode.Uri | undefined> {
  const hasFolder = vscode.workspace.fs.isWritableFileSystem(model.scheme) === true;
  const folder = hasFolder ? vscode.Uri.joinPath(model, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.window.showSaveDialog({ ...options, defaultUri: folder && vscode.Uri.joinPath(folder, fileName) });
}

/** Asks where to save, and only then works out the content, which may take a while. */
export async function saveBeside(
  model: vscode.Uri,
  fileName: string,
  content: () => string | Promise<string>,
): Promise<void> {
  const extension = fileName.slice(fileName.lastIndexOf('.') + 1);
  const target = await askWhereToSave(model, fileName, { filters: { [extension.toUpperCase()]: [extension] } });
  if (!target) return;
  const progress = { location: vscode.ProgressLocation.Window, title: 'Saving' };
  await vscode.window.withProgress(progress, async () =>
    vscode.workspace.fs.writeFile(target, Buffer.from(await content())),
  );
  vscode.window.setStatusBarMessage(`Saved ${vscode.workspace.asRelativePath(target)}`, 5000);
}
