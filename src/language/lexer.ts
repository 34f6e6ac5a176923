import {
  DefaultLexer,
  DefaultTokenBuilder,
  DefaultValueConverter,
  type CstNode,
  type GrammarAST,
  type LexerResult,
  type TokenizeOptions,
  type ValueType,
} from 'langium';
import { MOST_NESTING } from './limits.js';
import { PLAIN_NAME, readName } from './names.js';

type TokenType = ReturnType<DefaultTokenBuilder['buildTerminalToken']>;
type Token = LexerResult['tokens'][number];

/** Chevrotain reads no `\p{L}`, so names get a matcher of their own. */
export class RasTokenBuilder extends DefaultTokenBuilder {
  protected override buildTerminalToken(terminal: GrammarAST.TerminalRule): TokenType {
    if (terminal.name !== 'ID') return super.buildTerminalToken(terminal);
    const pattern = new RegExp(PLAIN_NAME.source, 'uy');
    const match = (text: string, offset: number) => {
      pattern.lastIndex = offset;
      return pattern.exec(text);
    };
    return { name: 'ID', PATTERN: match, LINE_BREAKS: false, START_CHARS_HINT: firstCharacters() };
  }

  protected override findLongerAlt(keyword: GrammarAST.Keyword, terminals: TokenType[]): TokenType[] {
    if (keyword.value === '/') return terminals.filter(({ name }) => name.endsWith('_COMMENT'));
    return PLAIN_NAME.test(keyword.value) ? terminals.filter(({ name }) => name === 'ID') : [];
  }
}

/** Above 255, Chevrotain groups first characters 255 at a time, so one of each group is enough. */
function firstCharacters(): number[] {
  const codes = Array.from({ length: 257 }, (_, code) => code).filter((code) =>
    PLAIN_NAME.test(String.fromCharCode(code)),
  );
  for (let code = 510; code <= 0xffff; code += 255) codes.push(code);
  return codes;
}

export const TOO_DEEP = `Expressions may be nested at most ${MOST_NESTING} deep. Name a part of this one with \`param\`.`;

/** Keeps from the parser what would overflow its stack. */
export class RasLexer extends DefaultLexer {
  override tokenize(text: string, options?: TokenizeOptions): LexerResult {
    const result = super.tokenize(text, options);
    const token = firstTooDeep(result.tokens);
    if (!token) return result;
    const error = {
      message: TOO_DEEP,
      offset: token.startOffset,
      length: 1,
      line: token.startLine,
      column: token.startColumn,
    };
    return { tokens: [], hidden: [], errors: [error] };
  }
}

function firstTooDeep(tokens: Token[]): Token | undefined {
  const outerDepths: number[] = [];
  let depth = 0;
  let minusSigns = 0;
  for (const token of tokens) {
    if (token.image === '(') {
      outerDepths.push(depth);
      depth += minusSigns + 1;
    } else if (token.image === ')') depth = outerDepths.pop() ?? 0;
    minusSigns = token.image === '-' ? minusSigns + 1 : 0;
    if (depth + minusSigns > MOST_NESTING) return token;
  }
  return undefined;
}

export class RasValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'Name') return readName(input);
    return super.runConverter(rule, input, node);
  }
}
