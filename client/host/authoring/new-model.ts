import * as vscode from 'vscode';
import { showNewModel } from '../layout.js';

interface Example extends vscode.QuickPickItem {
  text: string;
}

const FIRST = 'paper';
const EMPTY: Example = {
  label: 'Empty model',
  detail: 'Start from nothing. Type "model" and press Tab for a skeleton.',
  text: '',
};

/** Opens a copy of an example as an untitled file. If it is not given the name of an example, it asks for one. */
export async function newModel(extension: vscode.Uri, name: unknown): Promise<void> {
  const examples = await readExamples(vscode.Uri.joinPath(extension, 'examples'));
  // A page that had the focus takes it back from the palette a moment later, which must not close the list.
  const options = {
    title: 'New model',
    placeHolder: 'Which example to start from',
    matchOnDetail: true,
    ignoreFocusOut: true,
  };
  const example =
    examples.find(({ label }) => label === name) ?? (await vscode.window.showQuickPick([...examples, EMPTY], options));
  if (example) await showNewModel(example.text);
}

async function readExamples(folder: vscode.Uri): Promise<Example[]> {
  const files = (await vscode.workspace.fs.readDirectory(folder)).map(([file]) => file);
  const names = files.filter((file) => file.endsWith('.ras')).map((file) => file.slice(0, -'.ras'.length));
  names.sort((a, b) => Number(b === FIRST) - Number(a === FIRST) || a.localeCompare(b));
  return Promise.all(
    names.map(async (label) => {
      const text = new TextDecoder().decode(
        await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, `${label}.ras`)),
      );
      return { label, text, detail: /^\/\/\s*(.*)/.exec(text)?.[1] };
    }),
  );
}
