import type { DefinitionProvider } from 'langium/lsp';
import { LocationLink } from 'vscode-languageserver';
import { OpenModel } from '../open-model.js';
import { rangeOfNode } from '../ranges.js';

export const definition: DefinitionProvider = {
  getDefinition(document, { position }) {
    const { uri, mentions } = OpenModel.of(document);
    const { declaration, range } = mentions.at(position) ?? {};
    return declaration && [LocationLink.create(uri, rangeOfNode(declaration), rangeOfNode(declaration, 'name'), range)];
  },
};
