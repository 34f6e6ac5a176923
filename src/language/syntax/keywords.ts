import { GrammarAST, GrammarUtils } from 'langium';
import { RasGrammar } from '../generated/grammar.js';

// Everything here is read from ras.langium, so that no list of keywords is kept by hand.

/** A kind of statement that a model or a process can hold. */
export interface StatementRule {
  keyword: string;
  rule: GrammarAST.ParserRule;
  /** The type of its nodes, and the property in which the model or process lists them. */
  type: string;
  property: string;
}

const PARSER_RULES = RasGrammar().rules.filter(GrammarAST.isParserRule);

/** The element and all that is nested in it, without following calls of other rules. */
function elementsOf(element: GrammarAST.AbstractElement): GrammarAST.AbstractElement[] {
  if (GrammarAST.isAssignment(element)) return [element, ...elementsOf(element.terminal)];
  const isList = GrammarAST.isGroup(element) || GrammarAST.isAlternatives(element);
  return isList ? [element, ...element.elements.flatMap(elementsOf)] : [element];
}

function literalsOf({ definition }: GrammarAST.ParserRule): string[] {
  return elementsOf(definition)
    .filter(GrammarAST.isKeyword)
    .map(({ value }) => value);
}

function statementRulesOf(block: string): StatementRule[] {
  return PARSER_RULES.filter(({ name }) => name === block)
    .flatMap(({ definition }) => elementsOf(definition).filter(GrammarAST.isAssignment))
    .filter(({ operator }) => operator === '+=')
    .flatMap(({ feature: property, terminal }) =>
      elementsOf(terminal)
        .filter(GrammarAST.isRuleCall)
        .map((call) => call.rule.ref)
        .filter(GrammarAST.isParserRule)
        .map((rule) => ({ keyword: literalsOf(rule)[0], rule, type: GrammarUtils.getTypeName(rule), property })),
    );
}

export const STATEMENT_RULES = { Model: statementRulesOf('Model'), Process: statementRulesOf('Process') };
export const MODEL_STATEMENTS = STATEMENT_RULES.Model.map(({ keyword }) => keyword);
export const PROCESS_STATEMENTS = STATEMENT_RULES.Process.map(({ keyword }) => keyword);
export const STATEMENT_KEYWORDS = new Set([...MODEL_STATEMENTS, ...PROCESS_STATEMENTS]);

const LITERALS = PARSER_RULES.flatMap(literalsOf);
export const KEYWORDS = new Set(LITERALS.filter((literal) => /^\w/.test(literal)));
export const SIGNS = new Set(LITERALS.filter((literal) => !KEYWORDS.has(literal)));

/** The source of a regular expression that matches any of these texts, and prefers the longest. */
export function anyOf(texts: Iterable<string>): string {
  const sorted = [...texts].sort((a, b) => b.length - a.length);
  return `(?:${sorted.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
}
