import type { SignatureHelpProvider } from 'langium/lsp';
import { DISTRIBUTIONS, signatureOf } from '../../src/language/distributions.js';
import { readName } from '../../src/language/names.js';
import { tokenize } from '../../src/language/syntax/tokens.js';
import { OpenModel } from '../open-model.js';
import { DISTRIBUTION_HELP } from './help.js';

/**
 * Shows a distribution's arguments while they are typed. It reads the line's text and not the syntax tree, because a
 * half-typed statement is not in the tree.
 */
export const signatureHelp: SignatureHelpProvider = {
  signatureHelpOptions: { triggerCharacters: ['(', ','] },

  provideSignatureHelp(document, { position }) {
    const model = OpenModel.of(document);
    const line = model.text.slice(model.offsetAt({ ...position, character: 0 }), model.offsetAt(position));
    const { tokens } = tokenize(line, false);
    const open: { before: string; commas: number }[] = [];
    tokens.forEach(({ text }, index) => {
      if (text === '(') open.push({ before: readName(tokens[index - 1]?.text ?? ''), commas: 0 });
      else if (text === ')') open.pop();
      else if (text === ',' && open.length > 0) open[open.length - 1].commas++;
    });
    const form = DISTRIBUTIONS.get(open[0]?.before);
    if (!form) return undefined;
    const [{ before: kind, commas }] = open;
    const label = signatureOf(kind, form);
    const parameters = form.parameters.map(({ name }) => {
      const start = label.indexOf(name, kind.length);
      return { label: [start, start + name.length] as [number, number] };
    });
    const documentation = { kind: 'markdown' as const, value: DISTRIBUTION_HELP.get(kind)?.meaning ?? '' };
    return { signatures: [{ label, parameters, documentation }], activeSignature: 0, activeParameter: commas };
  },
};
