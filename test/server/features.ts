import { EmptyFileSystem } from 'langium';
import { parseHelper, replaceIndices, textDocumentPositionParams } from 'langium/test';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createRasServices } from '../../server/services.js';

export const { ras, shared } = createRasServices(EmptyFileSystem);

/** Opens a text in which `<|>` marks the cursor, and gives the parameters of a request there. */
export async function open(marked, options = {}) {
  const { output, indices } = replaceIndices({ text: marked });
  const document = await parseHelper(ras)(output, { validation: true, ...options });
  const { textDocument } = document;
  const params = textDocumentPositionParams(document, indices[0] ?? 0);
  return {
    document,
    params,
    uri: textDocument.uri,
    everything: { start: textDocument.positionAt(0), end: textDocument.positionAt(output.length) },
    textAt: (range) => textDocument.getText(range),
    edited: (edits) => TextDocument.applyEdits(textDocument, edits),
  };
}

/** Forty choices in a row. */
export function manyPlans() {
  const levels = [...Array(40).keys()];
  const stages = levels.map((level) => `stage a${level} uses R time 1\nstage b${level} uses S time 2\n`).join('');
  return `resource <|>R, S\nprocess P {\n${stages}route ${levels.map((level) => `(a${level} | b${level})`).join(' -> ')}\n}`;
}
