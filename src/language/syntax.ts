import type { LangiumCoreServices, ParseResult } from 'langium';
import type { Diagnostic } from '../report/report.js';
import { diagnostic } from '../runtime/refusal.js';
import { TOO_DEEP } from './lexer.js';

type Messages = LangiumCoreServices['parser']['ParserErrorMessageProvider'];

const FORMS: Record<string, string> = {
  Model: 'a statement starts with `resource`, `process`, `param`, `mix`, `keep`, `supervisor` or `phases`',
  Process: 'a process has `stage`, `route`, `limit`, `keep`, `pin` and `drop` lines between `{` and `}`',
  Route: 'a route is written `route a -> b`',
  Step: 'a route needs a stage here',
  Keep: 'a budget is written `keep 3 edges`',
  Name: 'a name is needed here',
};

function explain(found: string, rule: string): string {
  const form = FORMS[rule.replace(/\W/g, '')] ?? 'the statement is not complete';
  return `${found ? `\`${found}\` cannot stand here` : 'The model ends too soon'}: ${form}.`;
}

export const syntaxMessages: Messages = {
  buildMismatchTokenMessage: ({ actual, ruleName }) => explain(actual.image, ruleName),
  buildNotAllInputParsedMessage: ({ firstRedundant }) => explain(firstRedundant.image, 'Model'),
  buildNoViableAltMessage: ({ actual, ruleName }) => explain(actual[0].image, ruleName),
  buildEarlyExitMessage: ({ actual, ruleName }) => explain(actual[0].image, ruleName),
};

export function syntaxErrors({ lexerErrors, parserErrors }: ParseResult, text: string): Diagnostic[] {
  const at = (line = 1, column = 1, length = 1) => ({ line, column, endLine: line, endColumn: column + length });
  const [stray] = lexerErrors;
  if (stray?.message === TOO_DEEP) return [diagnostic('error', 'too-deep', TOO_DEEP, at(stray.line, stray.column))];
  if (stray) {
    const message = `\`${text.slice(stray.offset, stray.offset + stray.length)}\` has no meaning in a model.`;
    return [diagnostic('error', 'syntax', message, at(stray.line, stray.column, stray.length))];
  }
  return parserErrors.slice(0, 1).map(({ message, token }) => {
    const place = token.image
      ? at(token.startLine, token.startColumn, token.image.length)
      : at(text.trimEnd().split('\n').length);
    return diagnostic('error', 'syntax', message, place);
  });
}
