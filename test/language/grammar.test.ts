import fc from 'fast-check';
import { AstUtils } from 'langium';
import { describe, expect, test } from 'vitest';
import { parse } from '../../src/language/compile.js';
import { RasTerminals } from '../../src/language/generated/ast.js';
import { scanOf } from '../../src/language/lexer.js';
import { STATEMENTS } from '../../src/language/statements/all.js';
import { clausesOf, symbolsAfter } from '../../src/language/syntax/clauses.js';
import { KEYWORDS, SIGNS, STATEMENT_KEYWORDS } from '../../src/language/syntax/keywords.js';
import { tokenize } from '../../src/language/syntax/tokens.js';
import { HOURS_PER_UNIT } from '../../src/language/units.js';
import { bareServices } from '../support/bare-langium.js';
import { sampleModels } from './check.js';
import { grammaticalText, keywordTokens, respaced, runs } from './random-text.js';

const { LangiumParser } = bareServices().parser;

function isGrammatical(text) {
  const { lexerErrors, parserErrors } = LangiumParser.parse(text);
  return lexerErrors.length + parserErrors.length === 0;
}

describe('the grammar', () => {
  test('has exactly the statements of the list', () => {
    expect(STATEMENTS.map(({ keyword }) => keyword).sort()).toEqual([...STATEMENT_KEYWORDS].sort());
  });

  test.each(STATEMENTS)('has exactly the keywords in `$keyword` for which there is help', ({ keyword, help }) => {
    expect(Object.keys(help).sort()).toEqual([...clausesOf(keyword).keys()].sort());
  });

  test('lets every keyword and unit be a name', () => {
    expect([...KEYWORDS, ...HOURS_PER_UNIT.keys()].filter((word) => !isGrammatical(`resource ${word}`))).toEqual([]);
  });

  test('has exactly the units that have a value', () => {
    expect(/\((.*)\)/.exec(RasTerminals.UNIT.source)[1].split('|')).toEqual([...HOURS_PER_UNIT.keys()]);
  });

  test.each([
    ['stage', 'stage', '<new Stage>', ['uses', 'time', 'rate', 'wait', 'yield', 'cost', 'END']],
    ['stage', 'uses', '<Resource>', ['(', '+', 'time', 'rate', 'wait', 'yield', 'cost', 'END']],
    ['stage', 'rate', '/', ['NUMBER', '<Param>', '-', '(']],
    ['supervisor', 'run', '|', ['optimal', 'banker', 'none', 'run']],
    ['process', 'process', '<new Process>', ['{']],
  ])('says what follows in `%s`, in the clause `%s`, after %s', (statement, clause, last, symbols) => {
    expect(symbolsAfter(statement, clause, last).sort()).toEqual(symbols.sort());
  });
});

describe("the reader and Langium's own lexer and parser agree", () => {
  const shapeOf = (model) =>
    AstUtils.streamAllContents(model)
      .map(({ $type, $cstNode }) => `${$type} ${$cstNode.offset} ${$cstNode.end}`)
      .toArray()
      .sort();

  /** Returns whether the text is valid. */
  function expectAgreement(text) {
    const [ours, theirs] = [parse(text), LangiumParser.parse(text)];
    const isValid = theirs.lexerErrors.length + theirs.parserErrors.length === 0;
    expect(scanOf(ours).errors.length === 0, text).toBe(isValid);
    // Even of a faulty text, the reader passes on only what the grammar accepts.
    expect(ours.parserErrors, text).toEqual([]);
    if (isValid) expect(shapeOf(ours.value), text).toEqual(shapeOf(theirs.value));
    return isValid;
  }

  test('on texts that are generated from the grammar', () => {
    const seen = new Set();
    const holds = (text) => {
      for (const token of tokenize(text, true).tokens) seen.add(token.text);
      return expectAgreement(text);
    };
    fc.assert(fc.property(grammaticalText, holds), runs(300));
    expect([...KEYWORDS, ...SIGNS].filter((literal) => !seen.has(literal))).toEqual([]);
  });

  // The grammar's own `ID` has only ASCII letters.
  const samples = sampleModels()
    .filter(({ text }) => text.length < 1500)
    .map(({ text }) =>
      tokenize(text, true)
        .tokens.map((token) => token.text)
        .slice(0, -1),
    )
    .filter((tokens) => tokens.every((token) => /^\p{ASCII}+$/u.test(token)));
  const otherToken = fc.constantFrom(...KEYWORDS, ...SIGNS, 'a', '"b 2"', '7', 'min', 'sec', ';', ':', '>', '%');

  test.each([
    ['generated texts', keywordTokens],
    ['sample models', fc.constantFrom(...samples)],
  ])('on %s in which tokens are removed, replaced or added', (_, originals) => {
    const mutation = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.array(otherToken, { maxLength: 2 }));
    const mutated = fc
      .tuple(originals, mutation)
      .chain(([tokens, [place, removed, added]]) =>
        respaced(tokens.toSpliced(place % (tokens.length + 1), removed, ...added)),
      );
    const verdicts = new Set();
    fc.assert(
      fc.property(mutated, (text) => void verdicts.add(expectAgreement(text))),
      runs(400),
    );
    expect(verdicts).toEqual(new Set([true, false]));
  });
});
