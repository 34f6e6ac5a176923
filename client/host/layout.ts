import * as vscode from 'vscode';

// Models and their pages stand side by side. This file chooses editor groups so that neither covers the other.

export const VIEW_TYPE = 'ras.results';

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

export function isPageTab(tab: vscode.Tab | undefined): boolean {
  // VS Code puts a prefix of its own before the view type.
  return tab?.input instanceof vscode.TabInputWebview && tab.input.viewType.endsWith(VIEW_TYPE);
}

export function isSame(one: vscode.Uri, other: vscode.Uri): boolean {
  return one.toString() === other.toString();
}

export function tabsOf(model: vscode.Uri): vscode.Tab[] {
  return allTabs().filter(({ input }) => input instanceof vscode.TabInputText && isSame(input.uri, model));
}

/** Shows a model's text where it already has a tab, or else in a group that shows no page. */
export async function showModel(document: vscode.TextDocument, selection?: vscode.Range): Promise<void> {
  const groups = tabsOf(document.uri).map(({ group }) => group);
  const viewColumn = groups.find(showsNoPage)?.viewColumn ?? groups[0]?.viewColumn ?? columnForText();
  await vscode.window.showTextDocument(document, { viewColumn, selection });
}

/** Opens a text as an untitled model. */
export async function showNewModel(content: string): Promise<void> {
  const viewColumn = columnForText();
  const document = await vscode.workspace.openTextDocument({ language: 'ras', content });
  const editor = await vscode.window.showTextDocument(document, viewColumn);
  // If that is slow, VS Code has meanwhile put the unsaved text in the active group too.
  const tabs = tabsOf(document.uri);
  const spare = tabs.filter(({ group }) => group.viewColumn !== editor.viewColumn);
  if (spare.length > 0 && spare.length < tabs.length) await vscode.window.tabGroups.close(spare, true);
}

export function columnForText(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  // The walkthrough opens an empty group for the example, but may take the focus back from it.
  const empty = all.find(({ tabs }) => tabs.length === 0);
  const group = empty ?? [activeTabGroup, ...all].find(showsNoPage) ?? all.find(({ tabs }) => !tabs.every(isPageTab));
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** Chooses the page's own group if it has one, or else a group with other pages, but never one that shows the model. */
export function columnForPage(model: vscode.Uri, own?: vscode.ViewColumn): vscode.ViewColumn {
  const taken = tabsOf(model).flatMap(({ isActive, group }) => (isActive ? [group.viewColumn] : []));
  const withPages = allTabs().flatMap((tab) => (isPageTab(tab) ? [tab.group.viewColumn] : []));
  return [...(own ? [own] : []), ...withPages].find((column) => !taken.includes(column)) ?? vscode.ViewColumn.Beside;
}

function showsNoPage({ activeTab }: vscode.TabGroup): boolean {
  return !isPageTab(activeTab);
}
