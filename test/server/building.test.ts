import { DocumentState, EmptyFileSystem, URI } from 'langium';
import { expect, test, vi } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { createRasServices } from '../../server/services.js';

test('a model’s errors are published although another edit cancels the build that found them', async () => {
  const { shared, ras } = createRasServices(EmptyFileSystem);
  const { LangiumDocuments: documents, DocumentBuilder: builder } = shared.workspace;
  documents.createDocument(URI.parse('untitled:model'), 'resource');
  const cancellation = new CancellationTokenSource();
  const validator = ras.validation.DocumentValidator;
  const { validateDocument } = validator;
  vi.spyOn(validator, 'validateDocument').mockImplementationOnce((...args) => {
    cancellation.cancel();
    return validateDocument(...args);
  });
  const published = [];
  builder.onDocumentPhase(DocumentState.Validated, ({ diagnostics }) => void published.push(...diagnostics));

  await builder.update([], [], cancellation.token).catch(() => undefined);
  await builder.update([], []);
  expect(cancellation.token.isCancellationRequested).toBe(true);
  expect(published).toMatchObject([{ code: 'syntax' }]);
});
