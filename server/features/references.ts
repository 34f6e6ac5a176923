import type { DocumentHighlightProvider, ReferencesProvider } from 'langium/lsp';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { OpenModel } from '../open-model.js';

export const references: ReferencesProvider = {
  findReferences(document, { position, context }) {
    const { uri, mentions } = OpenModel.of(document);
    return mentions
      .alike(position)
      .filter(({ declares }) => context.includeDeclaration || !declares)
      .map(({ range }) => ({ uri, range }));
  },
};

export const highlights: DocumentHighlightProvider = {
  getDocumentHighlight: (document, { position }) =>
    OpenModel.of(document)
      .mentions.alike(position)
      .map(({ range, declares }) => ({ range, kind: DocumentHighlightKind[declares ? 'Write' : 'Read'] })),
};
