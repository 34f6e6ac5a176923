import type { CompletionProvider } from 'langium/lsp';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionItem,
} from 'vscode-languageserver';
import type { Declaration } from '../../src/language/declarations.js';
import { DISTRIBUTIONS, signatureOf } from '../../src/language/distributions.js';
import { writeZones } from '../../src/language/fixes/paths.js';
import { isZone } from '../../src/language/layout.js';
import { writeName } from '../../src/language/names.js';
import { statementOf } from '../../src/language/statements/all.js';
import type { KeywordHelp } from '../../src/language/statements/statement.js';
import { isEntityReference, symbolsAfter } from '../../src/language/syntax/clauses.js';
import { KEYWORDS } from '../../src/language/syntax/keywords.js';
import { travelTime, zonesOf } from '../../src/model/trips.js';
import { durationText } from '../../src/wording/phrases.js';
import type { MentionKind } from '../mentions.js';
import { OpenModel } from '../open-model.js';
import { completionSiteAt, endsFinishedLine, type CompletionSite } from './completion/site.js';
import { DISTRIBUTION_HELP, helpText, UNIT_NAMES } from './help.js';
import { summaryOf } from './summary.js';

/** A completion item, with the text or snippet that it inserts. */
type Proposal = CompletionItem & { text: string };

const KINDS: Record<MentionKind, CompletionItemKind> = {
  Param: CompletionItemKind.Constant,
  Resource: CompletionItemKind.Struct,
  Process: CompletionItemKind.Class,
  Stage: CompletionItemKind.Function,
};

const ZONE_CLAUSES = new Set(['lane', 'oneway', 'from', 'to', 'pin', 'drop']);

const WHOLE_MODEL = [
  'resource ${1:Robot}, ${2:Mill}',
  '',
  'process ${3:Part} {',
  '\tstage ${4:load} uses $1 time ${5:20 s}',
  '\tstage ${6:mill} uses $2 time ${7:4 min}',
  '\troute $4 -> $6$0',
  '}',
  '',
].join('\n');

/**
 * With `auto`, the list behaves as if it had opened by itself. `editor.suggest.selectionMode` in package.json leaves
 * such a list without a selected item, so it never takes an Enter that was meant as a line break.
 */
const SUGGEST = { title: 'Suggest', command: 'editor.action.triggerSuggest', arguments: [{ auto: true }] };
const SHOW_ARGUMENTS = { title: 'Show the arguments', command: 'editor.action.triggerParameterHints' };

export const completion: CompletionProvider = {
  completionOptions: { triggerCharacters: [' ', '(', '"', '.'] },

  getCompletion(document, { position, context }) {
    const model = OpenModel.of(document);
    const site = completionSiteAt(model, position);
    const isUnasked = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    if (!site || (isUnasked && !isWordDue(site))) return { isIncomplete: false, items: [] };
    const words = site.isInQuotes ? [] : [...values(site), ...keywords(site), ...statements(site, model)];
    const proposals = [...paths(site, model), ...names(site, model), ...settings(site, model), ...words];
    // After a known word that finishes its line, there is nothing left to complete.
    const isFinished = proposals.some(({ label }) => label === site.typed) && endsFinishedLine(model, position);
    const items = (isFinished ? [] : proposals).map(({ text, ...item }, rank) => ({
      ...item,
      sortText: String(rank).padStart(6, '0'),
      textEdit: { range: site.range, newText: text },
    }));
    return { isIncomplete: false, items };
  },
};

/** The list opens by itself only where a word must follow. Elsewhere it would be in the way of Enter or of a number. */
function isWordDue({ isComplete, isInQuotes, expected, statements }: CompletionSite): boolean {
  return isInQuotes || (!isComplete && statements.length === 0 && !expected.has('<param>') && !expected.has('<unit>'));
}

function names(
  { expected, process, isInQuotes, keyword, clause }: CompletionSite,
  { reading: { declarations } }: OpenModel,
): Proposal[] {
  const byRole: Record<string, Declaration[]> = {
    '<resource>': declarations.resources.all.filter((resource) => {
      // The only resource in a route or a chance is its carrier.
      if (keyword === 'route' || keyword === 'chance') return resource.$container.$type === 'Carrier';
      return !ZONE_CLAUSES.has(clause) || isZone(resource);
    }),
    '<stage>': process?.stages ?? [],
    '<process>': declarations.processes.all,
    '<param>': declarations.params.all,
  };
  return [...expected]
    .flatMap((role) => byRole[role] ?? [])
    .map((node) => ({ ...nameProposal(node.name, isInQuotes), kind: KINDS[node.$type], detail: summaryOf(node) }));
}

/** After `pin out(` or `drop out(`, the trip's candidates are offered whole. */
function paths(site: CompletionSite, { reading, unit }: OpenModel): Proposal[] {
  if (!site.isAfterOpening || site.isInQuotes || (site.clause !== 'pin' && site.clause !== 'drop')) return [];
  const trips = reading.processes.find(({ node }) => node === site.process)?.trips.values() ?? [];
  return ([...trips].find(({ node }) => node.name === site.owner)?.paths ?? []).map((path) => {
    const label = writeZones(zonesOf(path), reading);
    const detail = `a candidate, ${durationText(travelTime(path), unit)}`;
    return { label, text: site.isBeforeClosing ? label : `${label})`, kind: CompletionItemKind.Value, detail };
  });
}

/** Settings have no declaration, so these are the ones that the rest of the model names for the resource. */
function settings(
  { expected, owner, isInQuotes, range }: CompletionSite,
  { reading, mentions }: OpenModel,
): Proposal[] {
  const resource = expected.has('<setting>') ? reading.declarations.resources.indexOf(owner) : undefined;
  const known = resource === undefined ? [] : [...(reading.settings.get(resource)?.indexes.keys() ?? [])];
  // The word that is being typed is a setting too, but is no proposal unless it also stands elsewhere.
  const typed = mentions.alike(range.start);
  return known
    .filter((name) => typed.length !== 1 || typed[0].name !== name)
    .map((name) => ({
      ...nameProposal(name, isInQuotes),
      kind: CompletionItemKind.EnumMember,
      detail: `a setting of ${writeName(owner)}`,
    }));
}

function nameProposal(name: string, isInQuotes: boolean): Proposal {
  const text = writeName(name);
  return { label: text, text, filterText: isInQuotes ? (text.startsWith('"') ? text : `"${text}"`) : name };
}

function keywords({ expected, keyword }: CompletionSite): Proposal[] {
  return [...expected].flatMap((word) => {
    if (word === '->' || word === '<->')
      return [{ label: word, text: `${word} `, kind: CompletionItemKind.Keyword, command: SUGGEST }];
    return keyword && KEYWORDS.has(word) ? [keywordProposal(keyword, word)] : [];
  });
}

function values({ expected, keyword }: CompletionSite): Proposal[] {
  // A week stands only by itself, where a parameter could.
  const weeks = keyword === 'demand' && expected.has('<param>') ? [['week', 'weeks of 168 hours']] : [];
  const units = [...UNIT_NAMES, ...weeks].map(([unit, detail]) => ({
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

function statements(site: CompletionSite, model: OpenModel): Proposal[] {
  const context = { declarations: model.reading.declarations, hasUnits: model.unit !== null };
  const proposals = site.statements.map((keyword) =>
    keywordProposal(keyword, keyword, statementOf(keyword).snippet?.(context)),
  );
  if (proposals.length > 0 && model.scan.statements.length === 0)
    proposals.push({
      label: 'model',
      text: WHOLE_MODEL,
      kind: CompletionItemKind.Snippet,
      detail: 'a small, whole model',
    });
  return proposals.map((proposal) => ({ ...proposal, insertTextFormat: InsertTextFormat.Snippet }));
}

function keywordProposal(statement: string, keyword: string, snippet?: string): Proposal {
  const next = symbolsAfter(statement, keyword);
  const text = snippet ?? (next.includes('END') ? keyword : `${keyword} `);
  // The list opens again where a known name or a keyword must follow, unless the snippet has filled that in.
  const needsWord = next.some((symbol) => isEntityReference(symbol) || KEYWORDS.has(symbol));
  return {
    label: keyword,
    text,
    kind: CompletionItemKind.Keyword,
    documentation: documentationOf(statementOf(statement).help[keyword]),
    ...(needsWord && !text.includes('${') && { command: SUGGEST }),
  };
}

function documentationOf(help: KeywordHelp | undefined): CompletionItem['documentation'] {
  return help && { kind: 'markdown', value: helpText(help) };
}
