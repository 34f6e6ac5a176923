import type { CompletionProvider } from 'langium/lsp';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionItem,
} from 'vscode-languageserver';
import type { Declaration } from '../../src/language/declarations.js';
import { DISTRIBUTIONS, signatureOf } from '../../src/language/distributions.js';
import { writeName } from '../../src/language/names.js';
import type { MentionKind } from '../mentions.js';
import { OpenModel } from '../open-model.js';
import { statementSnippet, WHOLE_MODEL } from './completion/snippets.js';
import { spotAt, type Spot } from './completion/spot.js';
import { DISTRIBUTION_HELP, helpText, KEYWORD_HELP, MEASURE_HELP, UNIT_NAMES, type Help } from './help.js';
import { summaryOf } from './summary.js';

/** An item, and the text or snippet that it writes. */
type Proposal = CompletionItem & { text: string };

const KINDS: Record<MentionKind, CompletionItemKind> = {
  Param: CompletionItemKind.Constant,
  Resource: CompletionItemKind.Struct,
  Process: CompletionItemKind.Class,
  Stage: CompletionItemKind.Function,
};

/** After these, a name or a keyword must follow, so the list opens again. */
const LEADING_ON = new Set(['uses', 'route', 'pin', 'drop', 'supervisor', '->']);
const SUGGEST = { title: 'Suggest', command: 'editor.action.triggerSuggest' };
const SHOW_ARGUMENTS = { title: 'Show the arguments', command: 'editor.action.triggerParameterHints' };

export const completion: CompletionProvider = {
  completionOptions: { triggerCharacters: [' ', '(', '"'] },

  getCompletion(document, { position, context }) {
    const model = OpenModel.of(document);
    const spot = spotAt(model, position);
    const isUnasked = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    if (!spot || (isUnasked && !isWordDue(spot))) return { isIncomplete: false, items: [] };
    const words = spot.isInQuotes ? [] : [...keywords(spot), ...values(spot), ...statements(spot, model)];
    const items = [...names(spot, model), ...words].map(({ text, ...item }, rank) => ({
      ...item,
      sortText: String(rank).padStart(6, '0'),
      textEdit: { range: spot.range, newText: text },
    }));
    return { isIncomplete: false, items };
  },
};

/** A list that opened by itself would swallow the Enter at the end of a statement, and be in the way of a number. */
function isWordDue({ isComplete, isInQuotes, expected, statements }: Spot): boolean {
  return isInQuotes || (!isComplete && statements.length === 0 && !expected.has('<param>') && !expected.has('<unit>'));
}

function names({ expected, process, isInQuotes }: Spot, { reading: { declarations } }: OpenModel): Proposal[] {
  const byRole: Record<string, Declaration[]> = {
    '<resource>': declarations.resources.all,
    '<stage>': process?.stages ?? [],
    '<process>': declarations.processes.all,
    '<param>': declarations.params.all,
  };
  return [...expected]
    .flatMap((role) => byRole[role] ?? [])
    .map((node) => {
      const text = writeName(node.name);
      const filterText = isInQuotes ? (text.startsWith('"') ? text : `"${text}"`) : node.name;
      return { label: text, text, filterText, kind: KINDS[node.$type], detail: summaryOf(node) };
    });
}

function keywords({ expected }: Spot): Proposal[] {
  const isMeasure = expected.has('edges');
  return [...expected].flatMap((word) => {
    const help = (isMeasure ? MEASURE_HELP : KEYWORD_HELP).get(word);
    if (!help && word !== '->') return [];
    const isLast = isMeasure || expected.has('optimal');
    return [{ ...keywordItem(word, help), text: isLast ? word : `${word} ` }];
  });
}

function values({ expected }: Spot): Proposal[] {
  const units = [...UNIT_NAMES].map(([unit, detail]) => ({
    label: unit,
    text: unit,
    kind: CompletionItemKind.Unit,
    detail,
  }));
  const distributions = [...DISTRIBUTIONS].map(([kind, form]) => ({
    label: kind,
    text: `${kind}(${form.parameters.map(({ name }, index) => `\${${index + 1}:${name}}`).join(', ')})`,
    insertTextFormat: InsertTextFormat.Snippet,
    kind: CompletionItemKind.Function,
    detail: signatureOf(kind, form),
    documentation: documentationOf(DISTRIBUTION_HELP.get(kind)),
    command: SHOW_ARGUMENTS,
  }));
  return [...(expected.has('<unit>') ? units : []), ...(expected.has('<distribution>') ? distributions : [])];
}

function statements(spot: Spot, model: OpenModel): Proposal[] {
  const proposals: Proposal[] = spot.statements.map((keyword) => ({
    ...keywordItem(keyword, KEYWORD_HELP.get(keyword)),
    text: statementSnippet(keyword, model),
  }));
  if (proposals.length > 0 && model.scan.statements.length === 0)
    proposals.push({
      label: 'model',
      text: WHOLE_MODEL,
      kind: CompletionItemKind.Snippet,
      detail: 'a small, whole model',
    });
  return proposals.map((proposal) => ({ ...proposal, insertTextFormat: InsertTextFormat.Snippet }));
}

function keywordItem(label: string, help: Help | undefined): CompletionItem {
  return {
    label,
    kind: CompletionItemKind.Keyword,
    documentation: documentationOf(help),
    ...(LEADING_ON.has(label) && { command: SUGGEST }),
  };
}

function documentationOf(help: Help | undefined): CompletionItem['documentation'] {
  return help && { kind: 'markdown', value: helpText(help) };
}
