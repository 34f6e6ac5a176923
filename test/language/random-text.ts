import fc from 'fast-check';
import { GrammarAST, GrammarUtils } from 'langium';
import { RasGrammar } from '../../src/language/generated/grammar.js';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';

// These generate texts from ras.langium itself, so a new statement is covered as soon as the grammar has it.
// Few of the texts mean anything, but they draw on few names, so that they nearly do.

const SCALE = Number(process.env.RAS_TEST_SCALE ?? 1);
export const runs = (count) => ({ seed: SCALE, numRuns: count * SCALE });

const oneOf = (...words) => fc.constantFrom(...words);
const TERMINALS = { NUMBER: oneOf('1', '2', '3', '0', '.5', '2.', '1e4'), UNIT: oneOf('ms', 'min', 'h') };
const DISTRIBUTION = oneOf('erlang', 'uniform', 'fixed', 'exp');
/** How much more often than its alternatives a rule is chosen. */
const WEIGHTS = { Process: 4, Stage: 4, Route: 2, ResourceList: 2 };
/** How many statements a block has at most. Other lists are shorter. */
const MOST_STATEMENTS = { Model: 6, Process: 7 };

/** Lists of tokens that the grammar accepts, in which every name is drawn from `name`. */
function textsOver(name) {
  const rules = RasGrammar().rules.filter(GrammarAST.isParserRule);
  const depthIdentifier = fc.createDepthIdentifier();
  const byRule = fc.letrec((tie) => {
    const once = (element, rule) => {
      switch (element.$type) {
        case 'Keyword':
          return fc.constant(element.value);
        case 'CrossReference':
          return name;
        case 'Assignment':
          return repeated(element.terminal, rule);
        case 'Group':
          return fc.tuple(...element.elements.map((part) => repeated(part, rule)));
        case 'Alternatives': {
          const choices = element.elements.map((part) => ({
            arbitrary: repeated(part, rule),
            weight: WEIGHTS[part.terminal?.rule?.$refText] ?? 1,
          }));
          // Past a certain depth only the first alternative is taken, which in `Factor` is a number.
          return rule === 'Factor' ? fc.oneof({ maxDepth: 2, depthIdentifier }, ...choices) : fc.oneof(...choices);
        }
        case 'RuleCall': {
          const called = element.rule.ref.name;
          if (called === 'Name') return rule === 'Distribution' ? DISTRIBUTION : name;
          return TERMINALS[called] ?? tie(called);
        }
        case 'Action':
          return fc.constant([]);
        default:
          throw new Error(`No text can be generated for the element ${element.$type} of the grammar.`);
      }
    };
    const repeated = (element, rule) => {
      const { cardinality } = element;
      const part = once(element, rule);
      if (GrammarUtils.isArrayCardinality(cardinality))
        return fc.array(part, { minLength: cardinality === '+' ? 1 : 0, maxLength: MOST_STATEMENTS[rule] ?? 2 });
      const absent = { arbitrary: fc.constant([]), weight: rule === 'Expr' || rule === 'Product' ? 6 : 1 };
      return cardinality === '?' ? fc.oneof(absent, part) : part;
    };
    return Object.fromEntries(
      rules.filter((rule) => rule.name !== 'Name').map((rule) => [rule.name, repeated(rule.definition, rule.name)]),
    );
  });
  return byRule.Model.map((nested) => nested.flat(Infinity));
}

const SPACES = [' ', ' ', ' ', '', '', '\n', '\n\n\n', '\r\n', '\t', ' // line  \n', ' /* block */', '\n/* a\n b */ '];

function laidOut(tokens) {
  return fc.tuple(tokens, fc.infiniteStream(oneOf(...SPACES))).map(([words, spaces]) =>
    words.reduce((text, word) => {
      const space = spaces.next().value;
      return text + (space === '' && /^[\w.]{2}$/.test(text.slice(-1) + word[0]) ? ' ' : space) + word;
    }, ''),
  );
}

export const keywordTokens = textsOver(oneOf('a', 'h', '"b 2"', ...KEYWORDS));
export const grammaticalText = laidOut(fc.oneof(keywordTokens, textsOver(oneOf('a', 'b', '"c 3"', 'stage'))));
export const respaced = (tokens) => laidOut(fc.constant(tokens));
