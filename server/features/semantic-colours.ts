import type { SemanticTokenProvider } from 'langium/lsp';
import { SemanticTokensBuilder, type Range, type SemanticTokens } from 'vscode-languageserver';
import type { Token } from '../../src/language/syntax/tokens.js';
import { OpenModel } from '../open-model.js';
import { meet, rangeAt } from '../ranges.js';

const TYPES = { keyword: 0, type: 1, class: 2, function: 3, variable: 4, number: 5, enumMember: 6 };
const MODIFIERS = { declaration: 1, readonly: 2, defaultLibrary: 4 };

/** Only standard token types are used, so that every theme has a colour for them. */
const COLOURS: Partial<Record<NonNullable<Token['role']>, [type: number, modifiers: number]>> = {
  keyword: [TYPES.keyword, 0],
  resource: [TYPES.type, 0],
  setting: [TYPES.enumMember, 0],
  process: [TYPES.class, 0],
  stage: [TYPES.function, 0],
  param: [TYPES.variable, MODIFIERS.readonly],
  distribution: [TYPES.function, MODIFIERS.defaultLibrary],
  unit: [TYPES.number, 0],
};

/** Colours each word by its part in its statement, which tells a stage called `drop` from the keyword. */
export const semanticColours: SemanticTokenProvider = {
  tokenTypes: TYPES,
  tokenModifiers: MODIFIERS,
  semanticTokensOptions: {
    legend: { tokenTypes: Object.keys(TYPES), tokenModifiers: Object.keys(MODIFIERS) },
    full: { delta: false },
    range: true,
  },
  semanticHighlight: (document) => coloursOf(OpenModel.of(document)),
  semanticHighlightDelta: (document) => coloursOf(OpenModel.of(document)),
  semanticHighlightRange: (document, { range }) => coloursOf(OpenModel.of(document), range),
};

function coloursOf({ scan }: OpenModel, range?: Range): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const token of scan.statements.flat()) {
    const colour = token.role && COLOURS[token.role];
    if (!colour || token.endLine > token.line || (range && !meet(range, rangeAt(token)))) continue;
    const modifiers = colour[1] | (token.declares ? MODIFIERS.declaration : 0);
    builder.push(token.line - 1, token.column - 1, token.end - token.offset, colour[0], modifiers);
  }
  return builder.build();
}
