import { DISTRIBUTIONS } from './distributions.js';
import { RasTerminals } from './generated/ast.js';
import { PLAIN_NAME } from './names.js';
import { clausesOf, isEntityReference, type ClauseGrammar } from './syntax/clauses.js';
import { anyOf, KEYWORDS, SIGNS, STATEMENT_KEYWORDS } from './syntax/keywords.js';
import { HOURS_PER_UNIT } from './units.js';

// This derives syntaxes/ras.tmLanguage.json from the grammar. It colours code blocks, and a model until the language
// server has answered. To write the file anew, run: npx vitest run test/language/highlighting.test.ts -u

const KEYWORD_SCOPE = 'keyword.control.ras';
const OPERATOR_SCOPE = 'keyword.operator.ras';
const NAME_SCOPES: Record<string, string> = {
  Param: 'variable.other.constant.ras',
  Resource: 'entity.name.type.resource.ras',
  Process: 'entity.name.type.class.ras',
  Stage: 'entity.name.function.stage.ras',
};

const WORD_CHARACTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const NAME = `(?:${PLAIN_NAME.source}|${RasTerminals.QUOTED.source})`;
const OPERATORS = [...SIGNS].filter((sign) => !/^[,(){}]$/.test(sign));

const wordOf = (words: Iterable<string>) => `(?<!${WORD_CHARACTER})${anyOf(words)}(?!${WORD_CHARACTER})`;
/** A stage may be called `lane`, so `drop lane` names a lane only before a zone and an arrow. */
const NO_LANE = `(?!lane\\s+${NAME}\\s*<?->)`;
const include = (name: string) => ({ include: `#${name}` });
/** A quoted name also counts as a string, so that the editor does not match the brackets inside it. */
const nameOf = (type: string) => ({ name: NAME_SCOPES[type], patterns: [include('quoted')] });
const namePattern = (before: string, type: string, after = '') => ({
  match: `${before}(${NAME})${after}`,
  captures: { 1: nameOf(type) },
});

export function textMateGrammar(): object {
  // Clauses that are coloured alike share one rule.
  const keywordsByPatterns = new Map<string, string[]>();
  for (const [keyword, clause] of clausesByKeyword()) {
    const patterns = JSON.stringify(patternsOf(keyword, clause));
    keywordsByPatterns.set(patterns, [...(keywordsByPatterns.get(patterns) ?? []), keyword]);
  }
  const clauses = [...keywordsByPatterns].map(([patterns, keywords]) => ({
    begin: `(${wordOf(keywords)})[ \\t]*`,
    beginCaptures: { 1: { name: KEYWORD_SCOPE } },
    end: `(?=${wordOf(KEYWORDS)}|\\})`,
    // The patterns for names come before the end, since every keyword is also a legal name.
    applyEndPatternLast: true,
    patterns: JSON.parse(patterns),
  }));
  return {
    comment: 'Generated from ras.langium by src/language/highlighting.ts.',
    name: 'RAS',
    scopeName: 'source.ras',
    patterns: [include('common'), ...clauses, namePattern('', 'Param')],
    repository: {
      common: { patterns: commonPatterns() },
      quoted: { name: 'meta.string.name.ras', match: '".*"' },
    },
  };
}

/** A TextMate rule does not know its statement, so of several clauses with one keyword the richest is taken. */
function clausesByKeyword(): Map<string, ClauseGrammar> {
  const clauses = [...STATEMENT_KEYWORDS].flatMap((statement) => [...clausesOf(statement)]);
  return new Map(clauses.sort(([, a], [, b]) => a.size - b.size));
}

/** The type of name among these symbols. A parameter gives way to any other type, as in `uses Rack`. */
function nameTypeIn(symbols: Iterable<string>): string | undefined {
  const types = [...symbols]
    .map((symbol) => /^<(?:new )?(\w+)>$/.exec(symbol)?.[1] ?? '')
    .filter((type) => NAME_SCOPES[type]);
  return types.find((type) => type !== 'Param') ?? types[0];
}

/** In `pin out(A -> B)` and `at (x, y), C`, a sign leads to another type of name inside the parentheses than outside. */
function typeInParentheses(clause: ClauseGrammar): string | undefined {
  const isAmbiguous = (sign: string) =>
    [...(clause.get(sign) ?? [])].filter((symbol) => nameTypeIn([symbol])).length > 1;
  return ['->', ','].some(isAmbiguous) ? nameTypeIn(clause.get('(') ?? []) : undefined;
}

/** A word is coloured as a name wherever the grammar expects one: after the clause's keyword, or after a sign. */
function patternsOf(keyword: string, clause: ClauseGrammar): object[] {
  const innerType = typeInParentheses(clause);
  const typeAfter = (last: string) =>
    nameTypeIn([...(clause.get(last) ?? [])].filter((symbol) => symbol !== `<${innerType}>`));
  const first = [...(clause.get(keyword) ?? [])];
  const hasAmounts = first.includes('<Param>') && first.some(isEntityReference);
  const firstType = typeAfter(keyword);
  const afterSigns = Object.keys(NAME_SCOPES).flatMap((type) => {
    const signs = [...SIGNS].filter((sign) => typeAfter(sign) === type);
    return signs.length > 0 ? [namePattern(`(?<=${signs.map((sign) => anyOf([sign])).join('|')})[ \\t]*`, type)] : [];
  });
  const otherType = nameTypeIn([...clause.values()].flatMap((symbols) => [...symbols])) ?? 'Param';
  return [
    include('common'),
    ...(innerType ? [{ begin: '\\(', end: '\\)|$', patterns: [include('common'), namePattern('', innerType)] }] : []),
    ...(hasAmounts ? [namePattern('[ \\t]*', 'Param', '(?=\\s*\\*)')] : []),
    ...(first.includes('<Distribution>')
      ? [{ name: 'support.function.distribution.ras', match: `${wordOf(DISTRIBUTIONS.keys())}(?=\\s*\\()` }]
      : []),
    ...(firstType ? [namePattern(`\\G${first.includes('lane') ? NO_LANE : ''}`, firstType)] : []),
    ...afterSigns,
    namePattern(`(?!${wordOf(KEYWORDS)})`, otherType),
  ];
}

function commonPatterns(): object[] {
  const unit = `${anyOf(HOURS_PER_UNIT.keys())}(?!${WORD_CHARACTER})`;
  return [
    { name: 'comment.line.double-slash.ras', match: '//.*' },
    { name: 'comment.block.ras', begin: '/\\*', end: '\\*/' },
    { name: 'constant.numeric.ras', match: `${RasTerminals.NUMBER.source}(?:\\s*/?\\s*${unit})?` },
    { name: OPERATOR_SCOPE, match: anyOf(OPERATORS) },
  ];
}
