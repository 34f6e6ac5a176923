import type { HoverProvider } from 'langium/lsp';
import type { Hover, Position, Range } from 'vscode-languageserver';
import type { Declaration } from '../../src/language/declarations.js';
import { readName, writeName } from '../../src/language/names.js';
import { statementOf } from '../../src/language/statements/all.js';
import type { Token } from '../../src/language/syntax/tokens.js';
import { OpenModel } from '../open-model.js';
import { holds, rangeAt } from '../ranges.js';
import type { Results } from '../results.js';
import { WEEK } from '../../src/language/units.js';
import { DISTRIBUTION_HELP, FORK_HELP, helpText, UNIT_NAMES } from './help.js';
import { commentOn } from './hover/comment.js';
import { lastResultOf } from './hover/last-result.js';
import { processFacts } from './hover/process.js';
import { resourceFacts } from './hover/resource.js';
import { settingFacts } from './hover/setting.js';
import { stageFacts } from './hover/stage.js';
import { codeBlock, plain, quantityText } from './phrases.js';
import { summaryOf } from './summary.js';

export function hover(results: Results): HoverProvider {
  return {
    getHoverContent(document, { position }) {
      const model = OpenModel.of(document);
      const mention = model.mentions.at(position);
      if (mention?.owner) return hoverOf(mention.range, settingFacts(mention.owner, mention.name, model));
      if (!mention?.declaration) return wordHover(model, position);
      const { declaration, range } = mention;
      return hoverOf(range, [
        codeBlock(headingOf(declaration)),
        plain(commentOn(declaration, model)),
        ...factsOf(declaration, model),
        ...lastResultOf(declaration, model, results.get(model.uri)),
      ]);
    },
  };
}

function hoverOf(range: Range, paragraphs: string[]): Hover {
  return { range, contents: { kind: 'markdown', value: paragraphs.filter(Boolean).join('\n\n') } };
}

function headingOf(node: Declaration): string {
  const summary = node.$type === 'Process' ? '' : summaryOf(node);
  return `${keywordOf(node)} ${writeName(node.name)} ${summary}`.trimEnd();
}

function keywordOf(node: Declaration): string {
  if (node.$type === 'Resource') return node.$container.$type === 'Carrier' ? 'carrier' : node.$container.keyword;
  return node.$type === 'Stage' ? node.keyword : node.$type.toLowerCase();
}

function factsOf(node: Declaration, model: OpenModel): string[] {
  switch (node.$type) {
    case 'Resource':
      return resourceFacts(node, model);
    case 'Stage':
      return stageFacts(node, model);
    case 'Process':
      return processFacts(node, model);
    case 'Param': {
      const value = model.reading.values.ofParam(node);
      return value ? [`**Value:** ${quantityText(value)}`] : [];
    }
  }
}

function wordHover({ scan }: OpenModel, position: Position): Hover | undefined {
  for (const statement of scan.statements) {
    const token = statement.findLast(
      (word) => (word.text === '&' || (word.role && word.kind !== 'sign')) && holds(rangeAt(word), position),
    );
    const text = token && wordHelp(token, statement[0]);
    if (text) return hoverOf(rangeAt(token), [text]);
  }
  return undefined;
}

function wordHelp(token: Token, first: Token): string | undefined {
  if (token.text === '&') return helpText(FORK_HELP);
  const word = readName(token.text);
  // A parameter of this name has its own hover.
  if (token.role === 'param' && word === WEEK) return 'The unit of weeks, each of 168 hours.';
  if (token.role === 'unit') {
    const name = UNIT_NAMES.get(word);
    return name && `The unit of ${name}. Either every time has a unit or none has. With units, throughput is per hour.`;
  }
  const help =
    token.role === 'distribution'
      ? DISTRIBUTION_HELP.get(word)
      : token.role === 'keyword' && statementOf(first.text).help[word];
  return help ? helpText(help) : undefined;
}
