import { AstUtils, GrammarAST, GrammarUtils } from 'langium';
import { KEYWORDS, STATEMENT_RULES } from './keywords.js';

/**
 * A keyword and the text up to the next one, such as `uses A + 2 * B`. It maps each symbol in that text to the symbols
 * that the grammar allows after it. A symbol is a keyword, a sign, a terminal such as `NUMBER`, a reference such as
 * `<Resource>`, a declaration such as `<new Resource>`, or `END` for the end of the statement.
 */
export type ClauseGrammar = Map<string, Set<string>>;

/** A point in a statement: the keyword of its clause and the last symbol, with a tab between them. */
type Point = string;

const RULES = [...STATEMENT_RULES.Model, ...STATEMENT_RULES.Process];

/** Visits every way through the rules of one statement, and notes which symbol follows which. */
function clausesIn(rules: GrammarAST.ParserRule[]): Map<string, ClauseGrammar> {
  const clauses = new Map<string, ClauseGrammar>();
  const calls = new Map<string, Point[]>();

  const step = (point: Point, symbol: string): Point[] => {
    const [keyword, last] = point.split('\t');
    if (keyword) {
      const clause: ClauseGrammar = clauses.get(keyword) ?? new Map();
      clauses.set(keyword, clause.set(last, (clause.get(last) ?? new Set<string>()).add(symbol)));
    }
    return [`${KEYWORDS.has(symbol) ? symbol : keyword}\t${symbol}`];
  };
  const call = (rule: GrammarAST.ParserRule, point: Point): Point[] => {
    const key = `${rule.name} ${point}`;
    // The empty entry ends the recursion of a rule that calls itself.
    if (!calls.has(key)) calls.set(key, []).set(key, after(rule.definition, [point]));
    return calls.get(key) ?? [];
  };
  const once = (element: GrammarAST.AbstractElement, points: Point[]): Point[] => {
    if (GrammarAST.isGroup(element)) return element.elements.reduce((reached, part) => after(part, reached), points);
    if (GrammarAST.isAlternatives(element)) return element.elements.flatMap((part) => after(part, points));
    if (GrammarAST.isAssignment(element)) return after(element.terminal, points);
    const symbol = symbolOf(element);
    if (symbol) return points.flatMap((point) => step(point, symbol));
    const rule = GrammarAST.isRuleCall(element) && element.rule.ref;
    if (!GrammarAST.isParserRule(rule) || RULES.some((nested) => nested.rule === rule)) return points;
    return points.flatMap((point) => call(rule, point));
  };
  const after = (element: GrammarAST.AbstractElement, points: Point[]): Point[] => {
    const reached = new Set(once(element, points));
    if (GrammarUtils.isArrayCardinality(element.cardinality))
      for (const point of reached) for (const next of once(element, [point])) reached.add(next);
    if (GrammarUtils.isOptionalCardinality(element.cardinality)) for (const point of points) reached.add(point);
    return [...reached];
  };

  for (const point of rules.flatMap(({ definition }) => after(definition, ['\t']))) step(point, 'END');
  return clauses;
}

function symbolOf(element: GrammarAST.AbstractElement): string | undefined {
  if (GrammarAST.isKeyword(element)) return element.value;
  if (GrammarAST.isCrossReference(element)) return `<${element.type.ref?.name}>`;
  const rule = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
  if (GrammarAST.isTerminalRule(rule)) return rule.name;
  if (rule?.name !== 'Name') return undefined;
  const declares = AstUtils.getContainerOfType(element, GrammarAST.isAssignment)?.feature === 'name';
  const container = AstUtils.getContainerOfType(element, GrammarAST.isParserRule);
  return `<${declares ? 'new ' : ''}${container && GrammarUtils.getTypeName(container)}>`;
}

const known = new Map<string, Map<string, ClauseGrammar>>();

/** The clauses of a statement, by their keywords. A valid model never needs them, so they are derived on demand. */
export function clausesOf(statement: string): Map<string, ClauseGrammar> {
  const rules = known.has(statement) ? [] : RULES.filter(({ keyword }) => keyword === statement);
  if (rules.length > 0) known.set(statement, clausesIn(rules.map(({ rule }) => rule)));
  return known.get(statement) ?? new Map();
}

/** The symbols that can follow `last` in a clause. Without `last`, those that can follow the clause's keyword. */
export function symbolsAfter(statement: string, clause: string, last = clause): string[] {
  return [...(clausesOf(statement).get(clause)?.get(last) ?? [])];
}

/** Whether the symbol refers to a resource, a stage or a process, and so cannot be a part of a value. */
export function isEntityReference(symbol: string): boolean {
  return /^<\w+>$/.test(symbol) && symbol !== '<Param>' && symbol !== '<Distribution>';
}
