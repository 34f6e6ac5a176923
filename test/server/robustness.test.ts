import fc from 'fast-check';
import { clearDocuments } from 'langium/test';
import { expect, test } from 'vitest';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';
import { model } from '../support/models.js';
import { open, ras } from './features.js';

const MODELS = ['names-and-units', 'dropped', 'parameters', 'line-erlang', 'corridor', 'budget-pin'].map(model);
const WORDS = [
  ...KEYWORDS,
  '',
  '"',
  '""',
  '{',
  '}',
  '(',
  ')',
  '->',
  '→',
  '|',
  ',',
  '*',
  '/*',
  '#',
  '0',
  'h',
  'a b',
  '\n',
];

const halfTyped = fc
  .tuple(fc.constantFrom(...MODELS), fc.nat(), fc.constantFrom(...WORDS), fc.boolean())
  .map(([text, place, word, isCut]) => {
    const parts = text.split(/(\s+)/);
    const at = place % parts.length;
    return `${parts.slice(0, at).join('')}${word}<|>${isCut ? '' : parts.slice(at + 1).join('')}`;
  });

test('no feature fails on a half-typed model', () =>
  fc.assert(
    fc.asyncProperty(halfTyped, async (text) => {
      const { document, params, everything, edited, uri } = await open(text);
      const request = { ...params, range: everything, context: { diagnostics: [], includeDeclaration: true } };
      const { lsp } = ras;
      await lsp.CompletionProvider.getCompletion(document, request);
      await lsp.SignatureHelp.provideSignatureHelp(document, request);
      await lsp.CodeLensProvider.provideCodeLens(document, request);
      await lsp.InlayHintProvider.getInlayHints(document, request);
      await lsp.FoldingRangeProvider.getFoldingRanges(document, request);
      await lsp.ReferencesProvider.findReferences(document, request);
      await lsp.HoverProvider.getHoverContent(document, request);
      edited(await lsp.Formatter.formatDocument(document, request));
      for (const { edit } of await lsp.CodeActionProvider.getCodeActions(document, request))
        edited(edit?.changes[uri] ?? []);
      const { data } = await lsp.SemanticTokenProvider.semanticHighlight(document, request);
      expect(data.filter((value) => !(value >= 0))).toEqual([]);

      // The editor throws the whole outline away if one name lies outside its symbol.
      const symbols = await lsp.DocumentSymbolProvider.getSymbols(document, request);
      const offsets = (...positions) => positions.map((position) => document.textDocument.offsetAt(position));
      for (const { range, selectionRange } of symbols.flatMap((symbol) => [symbol, ...(symbol.children ?? [])])) {
        const order = offsets(range.start, selectionRange.start, selectionRange.end, range.end);
        expect(order).toEqual(order.toSorted((a, b) => a - b));
        await lsp.HoverProvider.getHoverContent(document, { ...params, position: selectionRange.start });
      }
      await clearDocuments(ras, [document]);
    }),
    { seed: 1, numRuns: 400 },
  ));
