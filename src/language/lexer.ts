import {
  DefaultValueConverter,
  type CstNode,
  type GrammarAST,
  type LangiumCoreServices,
  type Lexer,
  type LexerResult,
  type LexingReport,
  type ParseResult,
  type ValueType,
} from 'langium';
import { readName } from './names.js';
import { KEYWORDS } from './syntax/keywords.js';
import type { Scan } from './syntax/scan-result.js';
import { scan } from './syntax/scan.js';
import type { Token } from './syntax/tokens.js';
import { HOURS_PER_UNIT } from './units.js';

interface ScanReport extends LexingReport {
  scan: Scan;
}

/** Passes on only the statements that the parser will accept, so that every node of the tree is complete. */
export class RasLexer implements Lexer {
  readonly definition: Lexer['definition'];

  constructor({ parser, Grammar }: LangiumCoreServices) {
    const types = Object.values(parser.TokenBuilder.buildTokens(Grammar)) as Lexer['definition'][string][];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
  }

  tokenize(text: string): LexerResult {
    const report: ScanReport = { diagnostics: [], scan: scan(text) };
    const tokens: LexerResult['tokens'] = [];
    for (const statement of report.scan.statements) for (const token of statement) tokens.push(this.convert(token));
    return { tokens, hidden: [], errors: [], report };
  }

  private convert(token: Token): LexerResult['tokens'][number] {
    const tokenType = this.definition[terminalOf(token)];
    return {
      image: token.text,
      startOffset: token.offset,
      endOffset: token.end - 1,
      startLine: token.line,
      startColumn: token.column,
      endLine: token.endLine,
      endColumn: token.endColumn - 1,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
      // Langium leaves tokens with this flag out of the tree. An operator that the reader supplied must stay in it.
      isInsertedInRecovery: token.offset === token.end && token.text !== '+' && token.text !== '*',
    };
  }
}

function terminalOf({ kind, text }: Token): string {
  if (kind === 'number') return 'NUMBER';
  if (kind === 'quoted') return 'QUOTED';
  if (kind !== 'word' || KEYWORDS.has(text)) return text;
  return HOURS_PER_UNIT.has(text) ? 'UNIT' : 'ID';
}

export function scanOf({ lexerReport }: ParseResult): Scan {
  return (lexerReport as ScanReport).scan;
}

export class RasValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'Name') return readName(input);
    return super.runConverter(rule, input, node);
  }
}
