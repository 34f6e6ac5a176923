import { readFileSync } from 'node:fs';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { textMateGrammar } from '../../src/language/highlighting.js';
import { scan } from '../../src/language/syntax/scan.js';
import { sampleModels } from './check.js';

await oniguruma.loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textMateGrammar(),
}).loadGrammar('source.ras');

/** Colours a text as VS Code does, and returns a function that gives the scopes at a token. */
function highlight(text) {
  let state = textmate.INITIAL;
  const lines = text.split(/\r\n|\n|\r/).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens;
  });
  return ({ line, column }) => lines[line - 1].find(({ endIndex }) => endIndex >= column).scopes.join(' ');
}

const SCOPES = {
  keyword: 'keyword.control',
  resource: 'entity.name.type.resource',
  process: 'entity.name.type.class',
  stage: 'entity.name.function.stage',
  param: 'variable.other.constant',
  distribution: 'support.function.distribution',
  number: 'constant.numeric',
  comment: 'comment',
};

const KEYWORDS_AS_NAMES = `param rate = 2
resource time, uses, "a // b" capacity rate
process process {
  stage drop  uses time + rate * uses time rate * 3
  stage stage uses rate * time        rate 1
  stage 焼成  uses "a // b"           time fixed(rate)
  route drop -> (stage | 焼成) // pin
    -> stage
  pin drop keep 1 route
}
mix process = rate
supervisor run(time, uses < "a // b") | banker`;

test('syntaxes/ras.tmLanguage.json is current', async () => {
  const json = `${JSON.stringify(textMateGrammar(), null, 2)}\n`;
  await expect(json).toMatchFileSnapshot('../../syntaxes/ras.tmLanguage.json');
});

test.each([
  { file: 'a model with every construct', text: readFileSync('test/language/cell.ras', 'utf8') },
  { file: 'a layout', text: readFileSync('test/language/layout.ras', 'utf8') },
  { file: 'a model whose names are keywords', text: KEYWORDS_AS_NAMES },
  ...sampleModels().filter(({ file }) => file.startsWith('examples/')),
])('each word of $file has the colour of the role that the reader gives it', ({ text }) => {
  const scopesAt = highlight(text);
  const { statements, comments, errors } = scan(text);
  expect(errors).toEqual([]);
  const miscoloured = [...statements.flat(), ...comments].filter(
    (token) => !scopesAt(token).includes(SCOPES[token.role ?? token.kind] ?? ''),
  );
  expect(miscoloured.map((token) => `${token.line}: ${token.text} is ${scopesAt(token)}`)).toEqual([]);
});
